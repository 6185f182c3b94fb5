import { replyFootprint } from '../store/footprint.ts';
import type { FullItem, Lock } from '../store/item.ts';
import type { Scope } from './scope.ts';

/** The item's lock, unless that has run out. */
export function lockOn({ site, db }: Scope, { lock }: FullItem): Lock | undefined {
  if (!lock) return undefined;
  const end = lock.time + lock.seconds * 1000;
  if (end <= site.instance.now()) return undefined;
  replyFootprint(db)?.endBy(end);
  return lock;
}
