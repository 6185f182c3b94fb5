import { listChoices, PleachError } from '../kernel/errors.ts';
import { canonicalJson, own } from '../kernel/json.ts';
import { can, demand, rolesAt } from '../security/check.ts';
import { DELEGATE_ROLES, MODIFY, type RoleDefinition, rolePoint } from '../security/permissions.ts';
import { AUTHENTICATED_USERS } from '../site/actor.ts';
import { emit } from '../site/events.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { AccessRules, FullItem, Item } from '../store/item.ts';
import { principalExists } from '../store/principal-ids.ts';
import { readFullItems } from '../store/read-items.ts';
import { disownTrash } from '../store/trash.ts';
import { grantedItems, updateRules } from '../store/write-items.ts';
import { accessBelow, refreshAccess } from './access.ts';
import { writingPlace } from './cache-tags.ts';
import { sharingChanged } from './events.ts';
import { type ItemRef, locate, locateWith } from './locate.ts';

export interface ShareEntry {
  /** A user or a group. */
  readonly id: string;
  /** True grants a role and false revokes it. The roles that aren't named stay. */
  readonly roles: Readonly<Record<string, boolean>>;
}

export interface ShareInput {
  readonly item: ItemRef;
  readonly entries?: readonly ShareEntry[];
  /** False blocks the local roles from further up. */
  readonly inherit?: boolean;
}

/** The roles that the actor may grant and revoke on an item. */
export function delegableRoles(scope: Scope, item: Item): RoleDefinition[] {
  return scope.site.registry
    .all(rolePoint)
    .filter(({ sharing }) => sharing && can(scope, sharing.permission, item));
}

export function share(outer: Scope, input: ShareInput): Promise<void> {
  return transact(outer, async (scope) => {
    const { item, ancestors } = await locateWith(scope, DELEGATE_ROLES, input.item);
    const localRoles = new Map(Object.entries(item.rules.localRoles ?? {}));
    for (const entry of input.entries ?? []) {
      localRoles.set(entry.id, await rolesAfter(scope, item, entry, localRoles.get(entry.id) ?? []));
    }

    const wasBlocked = item.rules.blockInheritance ?? false;
    const blocked = input.inherit === undefined ? wasBlocked : !input.inherit;
    if (blocked !== wasBlocked) demand(scope, MODIFY, item);

    let rules = rulesWith(item.rules, localRoles, blocked);
    const { id: actorId } = scope.actor;
    const access = accessBelow(scope.site, ancestors.at(-1)?.access, { ...item, rules });
    if (blocked && !wasBlocked && actorId !== null && !can(scope, DELEGATE_ROLES, { access })) {
      // Blocking would lock the actor out, so they keep here the roles that they had from above.
      const kept = rolesAt(scope.actor, item).filter((role) => !scope.actor.roles.includes(role));
      rules = rulesWith(item.rules, localRoles.set(actorId, kept), blocked);
    }
    await applyRules(scope, item, rules);
  });
}

/** Takes away every local role of a user or group that is being deleted. Call it inside that transaction. */
export async function revokeAllGrants(scope: Scope, principalId: string): Promise<void> {
  const { db, site } = scope;
  await disownTrash(db, site.id, principalId);
  for (const { id, siteId } of await grantedItems(db, site.id, principalId)) {
    for (const item of await readFullItems(db, siteId, 'id', [id])) {
      const localRoles = new Map(Object.entries(item.rules.localRoles ?? {})).set(principalId, []);
      const rules = rulesWith(item.rules, localRoles, item.rules.blockInheritance ?? false);
      // An item in the trash gets its access list when it is restored.
      await (siteId === site.id ? applyRules(scope, item, rules) : updateRules(db, site.id, id, rules));
    }
  }
}

/** The local roles that any of these users or groups has on any item, also in the trash. It checks nothing. */
export async function rolesGrantedTo(
  { db, site }: Scope,
  principalIds: readonly string[],
): Promise<string[]> {
  const roles = new Set<string>();
  for (const principalId of principalIds) {
    for (const { id, siteId } of await grantedItems(db, site.id, principalId)) {
      const [item] = await readFullItems(db, siteId, 'id', [id]);
      for (const role of own(item?.rules.localRoles, principalId) ?? []) roles.add(role);
    }
  }
  return [...roles].sort();
}

/** The write that every change of sharing shares. It checks nothing. */
export async function applyRules(scope: Scope, item: FullItem, rules: AccessRules): Promise<void> {
  if (canonicalJson(rules) === canonicalJson(item.rules)) return;
  const writer = writingPlace(scope, item);
  await updateRules(writer.db, scope.site.id, item.id, rules);
  await refreshAccess(writer, item);
  await emit(scope, sharingChanged, { item: (await locate(scope, item)).item, previous: item });
}

async function rolesAfter(
  scope: Scope,
  item: Item,
  entry: ShareEntry,
  before: readonly string[],
): Promise<string[]> {
  const roles = new Set(before);
  for (const [role, granted] of Object.entries(entry.roles)) {
    if (granted === roles.has(role)) continue;
    demandDelegable(scope, item, role);
    if (granted) roles.add(role);
    else roles.delete(role);
  }

  // A grant to an unused id would pass to whoever takes that id later.
  const gains = [...roles].some((role) => !before.includes(role));
  if (
    gains &&
    entry.id !== AUTHENTICATED_USERS &&
    !(await principalExists(scope.db, scope.site.id, entry.id))
  ) {
    throw new PleachError('BadRequest', `There is no user or group '${entry.id}' to share with.`);
  }
  return [...roles].sort();
}

function demandDelegable(scope: Scope, item: Item, role: string): void {
  const definition = scope.site.registry.get(rolePoint, role);
  if (definition?.sharing) {
    demand(scope, definition.sharing.permission, item);
  } else if (!definition || !scope.actor.isSystem) {
    const choices = listChoices(delegableRoles(scope, item).map(({ id }) => id));
    throw new PleachError('BadRequest', `The role '${role}' can't be shared. You can share: ${choices}.`);
  }
}

function rulesWith(
  rules: AccessRules,
  localRoles: ReadonlyMap<string, readonly string[]>,
  blocked: boolean,
): AccessRules {
  const granted = [...localRoles].filter(([, roles]) => roles.length > 0);
  return {
    permissions: rules.permissions,
    localRoles: granted.length > 0 ? Object.fromEntries(granted) : undefined,
    blockInheritance: blocked || undefined,
  };
}
