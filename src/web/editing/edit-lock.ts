import { isLockable, lockItem, refreshLock, unlockItem } from '../../content/lock.ts';
import { lockOn } from '../../site/lock.ts';
import type { Lock } from '../../store/item.ts';
import type { EditTarget } from './edit-target.ts';

/** The lock that keeps the actor from saving. */
export function foreignLock({ call: { scope }, context, newType }: EditTarget): Lock | undefined {
  const lock = newType === undefined ? lockOn(scope, context) : undefined;
  return lock && (lock.creator !== scope.actor.id || lock.workingCopy) ? lock : undefined;
}

/** Takes the lock or starts it anew, unless someone else has it. */
export async function holdLock(target: EditTarget): Promise<void> {
  const { call, context: item, newType } = target;
  if (newType !== undefined || foreignLock(target) || !isLockable(call.scope, item)) return;
  await (lockOn(call.scope, item) ? refreshLock : lockItem)(call.scope, { item });
}

export async function releaseLock(target: EditTarget): Promise<void> {
  const { call, context: item, newType } = target;
  if (newType === undefined && item.lock && !foreignLock(target)) await unlockItem(call.scope, { item });
}
