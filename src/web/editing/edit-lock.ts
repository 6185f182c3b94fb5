import { tryLocate } from '../../content/locate.ts';
import { isLockable, mayLift, unlockItem } from '../../content/lock.ts';
import { lockOnEdit } from '../../content/lock-setting.ts';
import { lengthenLock } from '../../drafts/lengthen-lock.ts';
import { can } from '../../security/check.ts';
import { MODIFY } from '../../security/permissions.ts';
import { lockOn } from '../../site/lock.ts';
import { type Scope, transact } from '../../site/scope.ts';
import { readSetting } from '../../site/settings.ts';
import type { FullItem, Lock } from '../../store/item.ts';
import type { EditTarget } from './edit-target.ts';

/** The lock that keeps the actor from saving. */
export function foreignLock(scope: Scope, item: FullItem): Lock | undefined {
  const lock = lockOn(scope, item);
  return lock && (lock.creator !== scope.actor.id || lock.workingCopy) ? lock : undefined;
}

export function takesLock({ call: { scope }, context, newType }: EditTarget): boolean {
  return newType === undefined && isLockable(scope, context) && readSetting(scope.site, lockOnEdit);
}

/** Takes the lock or keeps it, unless someone else has it. */
export async function holdLock(target: EditTarget): Promise<void> {
  if (!takesLock(target)) return;
  await withItem(target, async (scope, item) => {
    if (!foreignLock(scope, item)) await lengthenLock(scope, item);
  });
}

/** A lock that the actor has made unstealable is not the form's to give up. */
export async function releaseLock(target: EditTarget): Promise<void> {
  if (target.newType !== undefined) return;
  await withItem(target, async (scope, item) => {
    const isOwn = item.lock?.stealable && item.lock.creator === scope.actor.id;
    if (isOwn && can(scope, MODIFY, item)) await unlockItem(scope, { item });
  });
}

export async function takeOverLock(target: EditTarget): Promise<void> {
  if (target.newType !== undefined) return;
  await withItem(target, async (scope, item) => {
    const lock = foreignLock(scope, item);
    if (lock && mayLift(scope, lock)) await unlockItem(scope, { item });
  });
  await holdLock(target);
}

/** The lock may have changed hands since the request began, and a save may have taken the item away. */
function withItem(
  { call, context }: EditTarget,
  work: (scope: Scope, item: FullItem) => Promise<void>,
): Promise<void> {
  return transact(call.scope, async (scope) => {
    const found = await tryLocate(scope, context);
    if (found) await work(scope, found.item);
  });
}
