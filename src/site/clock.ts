import { readingOnly, replyFootprint } from '../store/footprint.ts';
import { type Lull, lullAround } from '../store/invalidations.ts';
import type { Scope } from './scope.ts';

const MINUTE_MS = 60_000;

interface Known {
  readonly state: string;
  readonly lull: Lull;
}

const createMemory = (): Map<number, Known> => new Map();

/** The present, for code whose result depends on it. A reply that asks is cached until the next full minute. */
export function readClock({ site, db }: Pick<Scope, 'site' | 'db'>): number {
  const now = site.instance.now();
  replyFootprint(db)?.endBy((Math.floor(now / MINUTE_MS) + 1) * MINUTE_MS);
  return now;
}

/** When listings last changed by themselves, and when they next do. It costs a statement only after that, or a write. */
export async function presentLull(scope: Scope): Promise<Lull> {
  const { site, db } = scope;
  const memory = site.instance.shared(createMemory);
  const [now, state] = [site.instance.now(), stateOfContent(scope)];
  const known = memory.get(site.id);
  if (known?.state === state && now < known.lull.until) return known.lull;

  const lull = await lullAround(readingOnly(db, []), site.id, now);
  memory.set(site.id, { state, lull });
  return lull;
}

/** Whether `stateOfContent` vouches for this scope. A job's counters may be old, and a transaction sees its own writes. */
export function mayRemember({ isRequest, db }: Scope): boolean {
  return isRequest && !db.transaction;
}

/** Differs after any write: another process's before this request began, or this process's at any time. */
export function stateOfContent({ site }: Scope): string {
  return `${site.changes} ${site.instance.database.commits}`;
}
