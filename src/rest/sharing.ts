import { z } from 'zod';
import { delegableRoles, type ShareEntry, share } from '../content/share.ts';
import type { Call, Service } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseInput } from '../kernel/input.ts';
import type { JsonObject } from '../kernel/json.ts';
import { LIMITS } from '../kernel/limits.ts';
import { can, demand } from '../security/check.ts';
import { DELEGATE_ROLES, MODIFY, VIEW } from '../security/permissions.ts';
import type { Actor } from '../site/actor.ts';
import { readSharing, type SharingEntry } from '../users/sharing.ts';

export const sharingServices: readonly Service[] = [
  { name: '@sharing', method: 'GET', permission: VIEW, handle: read },
  { name: '@sharing', method: 'POST', permission: VIEW, handle: change },
];

const Entry = z.object({
  id: z.string(),
  roles: z.record(z.string(), z.union([z.boolean(), z.enum(['acquired', 'global'])])),
});
const Change = z.object({
  entries: z.array(Entry).max(LIMITS.batchSize).nullish(),
  inherit: z.boolean().nullish(),
});

async function read(call: Call): Promise<unknown> {
  demandDelegation(call);
  const { scope, context, request } = call;
  const search = request.query.get('search') ?? undefined;
  const { roles, entries, inherit } = await readSharing(scope, { item: context.item, search });
  return {
    available_roles: roles,
    entries: entries.map((each) => serializeEntry(scope.actor, each)),
    inherit,
  };
}

async function change(call: Call): Promise<void> {
  demandDelegation(call);
  const { scope, context, request } = call;
  const { entries, inherit } = parseInput(Change, await request.json());
  // Plone asks for this even where the switch stays as it is.
  if (typeof inherit === 'boolean') demand(scope, MODIFY, context.item);
  const offered = delegableRoles(scope, context.item).map((role) => role.id);
  await share(scope, {
    item: context.item,
    entries: entries?.map((entry) => toShareEntry(entry, offered)),
    inherit: inherit ?? undefined,
  });
}

/** Plone answers 403 here, where a missing permission is otherwise 401. */
function demandDelegation({ scope, context }: Call): void {
  if (can(scope, DELEGATE_ROLES, context.item)) return;
  throw new PleachError('Forbidden', `Sharing needs the permission '${DELEGATE_ROLES}'.`);
}

/**
 * As in Plone, an entry revokes the offered roles that it leaves out. 'acquired' and 'global' come back from
 * GET, and ask for no change. Nor does false for a role that the actor isn't offered.
 */
function toShareEntry({ id, roles }: z.infer<typeof Entry>, offered: readonly string[]): ShareEntry {
  const wishes = new Map(offered.map((role) => [role, false]));
  for (const [role, wish] of Object.entries(roles)) {
    if (wish === true) wishes.set(role, true);
    else if (wish !== false) wishes.delete(role);
  }
  return { id, roles: Object.fromEntries(wishes) };
}

function serializeEntry(
  actor: Actor,
  { id, kind, title, login, roles, isCandidate }: SharingEntry,
): JsonObject {
  const entry = { id, type: kind, title, roles };
  if (isCandidate) return { ...entry, login };
  // Clients grey out the actor's own row, so that nobody locks themselves out by a slip.
  return { ...entry, disabled: id === actor.id, ...(login !== title && { login }) };
}
