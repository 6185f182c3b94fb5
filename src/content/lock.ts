import { randomUUID } from 'node:crypto';
import { PleachError } from '../kernel/errors.ts';
import { typeOf } from '../schema/content-type.ts';
import { MODIFY } from '../security/permissions.ts';
import { lockOn } from '../site/lock.ts';
import { type Scope, transactBriefly } from '../site/scope.ts';
import type { FullItem, Lock } from '../store/item.ts';
import { writeLock } from '../store/locks.ts';
import { writingLock } from './cache-tags.ts';
import { type ItemRef, locateWith } from './locate.ts';

const DEFAULT_SECONDS = 600;
const MOST_SECONDS = 366 * 24 * 3600;

export interface LockInput {
  readonly item: ItemRef;
  /** Whether another editor may lift it without force. True unless given. */
  readonly stealable?: boolean;
  readonly seconds?: number;
}

export function isLockable({ site }: Scope, item: FullItem): boolean {
  return typeOf(site.registry, item).provides.includes('plone.locking');
}

/**
 * Refuses a change to an item that someone else has locked. Where the client works with tokens, `token` is the one
 * that it sent or null, and the holder needs the right one too: they may have the item open twice.
 */
export function demandUnlocked(scope: Scope, item: FullItem, token?: string | null): void {
  const lock = lockOn(scope, item);
  if (lock?.workingCopy)
    throw new PleachError('Forbidden', `${item.path} is checked out. Edit its working copy, or cancel that.`);
  if (!lock || scope.actor.isSystem) return;
  if (lock.creator === scope.actor.id && (token === undefined || token === lock.token)) return;
  throw new PleachError('Forbidden', 'Resource is locked.');
}

/** Takes the lock, or gives the one that the actor already holds. */
export function lockItem(
  scope: Scope,
  { item, stealable = true, seconds = DEFAULT_SECONDS }: LockInput,
): Promise<Lock | undefined> {
  if (!(seconds > 0 && seconds <= MOST_SECONDS)) {
    throw new PleachError('BadRequest', `A lock lasts from 1 to ${MOST_SECONDS} seconds, not ${seconds}.`);
  }
  return changeLock(scope, item, (held, now) => {
    if (held && held.creator !== scope.actor.id) throw heldBy(held);
    return held ?? { token: randomUUID(), creator: scope.actor.id, time: now, seconds, stealable };
  });
}

/** Starts the actor's lock anew. Another's lock stays as it is. */
export function refreshLock(scope: Scope, { item }: { readonly item: ItemRef }): Promise<Lock | undefined> {
  return changeLock(scope, item, (held, now) =>
    held?.creator === scope.actor.id ? { ...held, time: now } : held,
  );
}

/** Gives the lock that remains: another's that isn't stealable, unless `force` lifts that too. */
export function unlockItem(
  scope: Scope,
  { item, force }: { readonly item: ItemRef; readonly force?: boolean },
): Promise<Lock | undefined> {
  return changeLock(scope, item, (held) => (force || !held || mayLift(scope, held) ? undefined : held));
}

export function mayLift({ actor }: Scope, lock: Lock): boolean {
  return lock.stealable || (lock.creator === actor.id && !lock.workingCopy);
}

function changeLock(
  outer: Scope,
  ref: ItemRef,
  change: (held: Lock | undefined, now: number) => Lock | undefined,
): Promise<Lock | undefined> {
  return transactBriefly(outer, async (scope) => {
    const { item } = await locateWith(scope, MODIFY, ref);
    if (item.lock?.workingCopy)
      throw new PleachError(
        'Conflict',
        `${item.path} stays locked until its working copy is checked in or cancelled.`,
      );
    if (!isLockable(scope, item)) return undefined;
    const lock = change(lockOn(scope, item), scope.site.instance.now());
    await writeLock(writingLock(scope, item), item.id, lock);
    return lock;
  });
}

function heldBy({ creator }: Lock): PleachError {
  return new PleachError(
    'Conflict',
    `${creator ?? 'The system'} has locked this item. Unlock it first, or wait.`,
  );
}
