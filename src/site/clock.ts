import { readingOnly, replyFootprint } from '../store/footprint.ts';
import { nextPassingDate } from '../store/invalidations.ts';
import type { Scope } from './scope.ts';

const MINUTE_MS = 60_000;

interface Known {
  readonly state: string;
  readonly date: number;
}

const createMemory = (): Map<number, Known> => new Map();

/** The present, for code whose result depends on it. A reply that asks is cached until the next full minute. */
export function readClock({ site, db }: Pick<Scope, 'site' | 'db'>): number {
  const now = site.instance.now();
  replyFootprint(db)?.endBy((Math.floor(now / MINUTE_MS) + 1) * MINUTE_MS);
  return now;
}

/** When listings next change by themselves. It costs a statement only after a write, or once that date has passed. */
export async function nextChangeOfDates(scope: Scope): Promise<number> {
  const { site, db } = scope;
  const memory = site.instance.shared(createMemory);
  const [now, state] = [site.instance.now(), stateOfContent(scope)];
  const known = memory.get(site.id);
  if (known?.state === state && now < known.date) return known.date;

  const date = await nextPassingDate(readingOnly(db, []), site.id, now);
  memory.set(site.id, { state, date });
  return date;
}

/** Differs after any write: another process's before this request began, or this process's at any time. */
export function stateOfContent({ site }: Scope): string {
  return `${site.changes} ${site.instance.database.commits}`;
}
