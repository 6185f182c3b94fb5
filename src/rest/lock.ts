import { z } from 'zod';
import { isLockable, lockItem, mayLift, refreshLock, unlockItem } from '../content/lock.ts';
import { lockOnEdit } from '../content/lock-setting.ts';
import type { Call, Method, Service } from '../http/route.ts';
import { parseInput } from '../kernel/input.ts';
import type { JsonObject } from '../kernel/json.ts';
import { formatInstant } from '../kernel/time.ts';
import { can } from '../security/check.ts';
import { MODIFY, VIEW } from '../security/permissions.ts';
import { lockOn } from '../site/lock.ts';
import type { Scope } from '../site/scope.ts';
import { readSetting } from '../site/settings.ts';
import type { FullItem, Lock } from '../store/item.ts';
import { loadUser } from '../users/principal.ts';

const Locking = z.object({ stealable: z.boolean().optional(), timeout: z.number().optional() });
const Unlocking = z.object({ force: z.boolean().optional() });

export const lockServices: readonly Service[] = [
  lockService('GET', VIEW, async ({ scope, context }) => lockOn(scope, context.item)),
  lockService('POST', MODIFY, async ({ scope, context: { item }, request }) => {
    const { stealable, timeout } = parseInput(Locking, await request.json());
    if (!readSetting(scope.site, lockOnEdit)) return lockOn(scope, item);
    return lockItem(scope, { item, stealable, seconds: timeout });
  }),
  lockService('PATCH', MODIFY, ({ scope, context }) => refreshLock(scope, context)),
  lockService('DELETE', MODIFY, async ({ scope, context: { item }, request }) =>
    unlockItem(scope, { item, ...parseInput(Unlocking, await request.json()) }),
  ),
];

/** Only editors learn who holds a lock, and only its holder gets the token. A promise only where there is one. */
export function serializeLock(
  scope: Scope,
  item: FullItem,
  lock: Lock | undefined,
): JsonObject | Promise<JsonObject> {
  if (!isLockable(scope, item)) return {};
  if (!lock) return { locked: false, stealable: true };
  return can(scope, MODIFY, item) ? describe(scope, lock) : { locked: true, stealable: false };
}

export async function describeCreator(scope: Scope, creator: string | null): Promise<JsonObject> {
  return {
    creator_name: (creator !== null && (await loadUser(scope, creator))?.title) || creator,
    creator_url: `${scope.address.url}/author/${encodeURIComponent(creator ?? '')}`,
  };
}

function lockService(
  method: Method,
  permission: string,
  act: (call: Call) => Promise<Lock | undefined>,
): Service {
  return {
    name: '@lock',
    method,
    permission,
    handle: async (call) => serializeLock(call.scope, call.context.item, await act(call)),
  };
}

async function describe(scope: Scope, lock: Lock): Promise<JsonObject> {
  const { creator, time, seconds, token } = lock;
  return {
    locked: true,
    name: lock.workingCopy ? 'iterate.lock' : 'plone.locking.stealable',
    stealable: mayLift(scope, lock),
    creator,
    ...(await describeCreator(scope, creator)),
    created: formatInstant(time),
    time: time / 1000,
    timeout: seconds,
    ...(creator === scope.actor.id && { token }),
  };
}
