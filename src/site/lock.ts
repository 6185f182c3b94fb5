import type { FullItem, Lock } from '../store/item.ts';
import type { Scope } from './scope.ts';

/** The item's lock, unless that has run out. */
export function lockOn({ site }: Scope, { lock }: FullItem): Lock | undefined {
  return lock && site.instance.now() < lock.time + lock.seconds * 1000 ? lock : undefined;
}
