import { LRUCache } from 'lru-cache';
import { PleachError } from '../kernel/errors.ts';
import type { Site } from '../site/site.ts';

/** How often one process lets something happen in an hour, on one site. */
export interface Quota {
  /** In the plural, for the refusal. No two quotas share it. */
  readonly what: string;
  readonly perHour: number;
}

type Tallies = LRUCache<string, { readonly count: number; readonly ends: number }>;

const HOUR_MS = 3_600_000;

/** Counts one use by `key`, or refuses. A refusal doesn't extend the wait. */
export function spend({ id, instance }: Site, { what, perHour }: Quota, key: string): void {
  const tallies = instance.shared(createTallies);
  const name = `${id} ${what} ${key}`;
  const now = instance.now();
  const known = tallies.get(name);
  const { count, ends } = known && known.ends > now ? known : { count: 0, ends: now + HOUR_MS };
  if (count >= perHour) {
    const minutes = Math.ceil((ends - now) / 60_000);
    throw new PleachError('TooManyRequests', `Too many ${what}. Try again in ${minutes} min.`);
  }
  tallies.set(name, { count: count + 1, ends });
}

function createTallies(): Tallies {
  return new LRUCache({ max: 50_000 });
}
