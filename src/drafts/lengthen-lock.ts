import { writingLock } from '../content/cache-tags.ts';
import { type ItemRef, locateWith } from '../content/locate.ts';
import { lockItem } from '../content/lock.ts';
import { MODIFY } from '../security/permissions.ts';
import { type Scope, transactBriefly } from '../site/scope.ts';
import { writeLock } from '../store/locks.ts';

/** From the last sign of life of a form. */
const HELD_SECONDS = 600;

/** Takes the lock or lengthens the actor's. Unlike a refresh it keeps the lock's time, which tells others since when. */
export function lengthenLock(outer: Scope, ref: ItemRef): Promise<void> {
  return transactBriefly(outer, async (scope) => {
    const { item } = await locateWith(scope, MODIFY, ref);
    const lock = await lockItem(scope, { item, seconds: HELD_SECONDS });
    if (!lock) return;
    const seconds = Math.floor((scope.site.instance.now() - lock.time) / 1000) + HELD_SECONDS;
    if (seconds > lock.seconds) await writeLock(writingLock(scope, item), item.id, { ...lock, seconds });
  });
}
