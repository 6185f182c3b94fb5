import { createHmac } from 'node:crypto';
import { PleachError } from '../kernel/errors.ts';
import type { Db } from '../store/db.ts';
import { deleteTallies, raiseTally, readTallies, type Tally } from '../store/rate-limits.ts';
import type { Instance } from './instance.ts';
import type { Scope } from './scope.ts';
import type { Site } from './site.ts';

/** How often something may happen on a site, counted over all processes. A window opens with its first use. */
export interface RateLimit {
  /** What is counted, and for whom: `contact 192.0.2.1`. Only a keyed digest of it is stored. */
  readonly key: string;
  readonly allowance: number;
  readonly windowMs: number;
}

export interface Standing {
  /** Uses left in the window. */
  readonly remaining: number;
  /** Until the window ends. 0 where none is open. */
  readonly resetsInMs: number;
}

export interface RateVerdict extends Standing {
  readonly isAllowed: boolean;
}

type Where = Pick<Scope, 'site' | 'db'>;

/**
 * Counts one use, if the allowance has one left. A refusal doesn't extend the wait. Inside a transaction, the use is
 * rolled back with it. It is no change to the site, so it leaves cached replies alone.
 */
export async function takeAllowance(scope: Where, limit: RateLimit): Promise<RateVerdict> {
  // A flood that is refused anyway must not keep editors from writing.
  const [before] = await standingsOf(scope, [limit]);
  if (before?.remaining === 0) return { ...before, isAllowed: false };

  const { site, db } = scope;
  const now = site.instance.now();
  const raise = (writer: Db): Promise<Tally> =>
    raiseTally(writer, digestOf(site, limit), now, now + limit.windowMs);
  const tally = await (db.transaction ? raise(db) : site.instance.database.write(raise));
  return { ...standingFrom(limit, tally, now), isAllowed: tally.used <= limit.allowance };
}

/** Counts nothing, and costs one statement. */
export async function standingsOf({ site, db }: Where, limits: readonly RateLimit[]): Promise<Standing[]> {
  for (const limit of limits) demandSound(limit);
  const now = site.instance.now();
  const keys = limits.map((limit) => digestOf(site, limit));
  const tallies = new Map((await readTallies(db, keys, now)).map((tally) => [tally.key, tally]));
  return limits.map((limit) => standingFrom(limit, tallies.get(digestOf(site, limit)), now));
}

export function forgetEndedWindows({ database, now }: Instance): Promise<void> {
  return database.write((db) => deleteTallies(db, now()));
}

function standingFrom({ allowance }: RateLimit, tally: Tally | undefined, now: number): Standing {
  return { remaining: Math.max(allowance - (tally?.used ?? 0), 0), resetsInMs: tally ? tally.ends - now : 0 };
}

/** A key may hold a visitor's address, or a password that was typed in place of a name. */
function digestOf({ id, instance }: Site, { key }: RateLimit): string {
  return createHmac('sha256', instance.secret).update(`rate limit ${id} ${key}`).digest('base64url');
}

function demandSound({ allowance, windowMs }: RateLimit): void {
  if ([allowance, windowMs].every((number) => Number.isSafeInteger(number) && number > 0)) return;
  throw new PleachError(
    'Misconfigured',
    `A rate limit's allowance and windowMs are whole numbers above 0, not ${allowance} and ${windowMs}.`,
  );
}
