import { PleachError } from '../kernel/errors.ts';
import { takeAllowance } from '../site/rate-limit.ts';
import type { Scope } from '../site/scope.ts';

/** How often a site lets something happen in an hour. */
export interface Quota {
  /** In the plural, for the refusal. No two quotas share it. */
  readonly what: string;
  readonly perHour: number;
}

const HOUR_MS = 3_600_000;

/** Counts one use by `key`, or refuses. A refusal doesn't extend the wait. */
export async function spend(scope: Scope, { what, perHour }: Quota, key: string): Promise<void> {
  const limit = { key: `quota ${what} ${key}`, allowance: perHour, windowMs: HOUR_MS };
  const { isAllowed, resetsInMs } = await takeAllowance(scope, limit);
  if (isAllowed) return;
  const minutes = Math.ceil(resetsInMs / 60_000);
  throw new PleachError('TooManyRequests', `Too many ${what}. Try again in ${minutes} min.`);
}
