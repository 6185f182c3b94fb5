import { LRUCache } from 'lru-cache';
import { PleachError } from '../kernel/errors.ts';
import { type RateLimit, type Standing, standingsOf, takeAllowance } from '../site/rate-limit.ts';
import type { Scope } from '../site/scope.ts';

/** Wrong passwords that a site takes within a window. */
export const LOGIN_LIMITS = {
  windowMs: 5 * 60_000,
  perNameAndClient: 10,
  perName: 100,
  perClient: 100,
} as const;

const FAMILIAR_MS = 30 * 24 * 3_600_000;

/** Who tries which login name, whether or not it exists. */
export interface Attempt {
  readonly login: string;
  readonly client: string;
}

type Where = Pick<Scope, 'site' | 'db'>;

/**
 * Runs `verify` unless a limit is reached, and counts its failure. A right password writes nothing.
 *
 * No stranger can lock anyone out: a window ends by itself, refused attempts don't extend it, and a client that has
 * logged in to an account answers only for its own failures there.
 */
export function throttled(scope: Where, attempt: Attempt, verify: () => Promise<boolean>): Promise<boolean> {
  const { pair, name, client, familiar } = limitsOf(attempt);
  return inTurn(scope, attempt, async () => {
    refuseIfClosed(scope, attempt);
    const [own, known, ...wide] = await standingsOf(scope, [pair, familiar, name, client]);
    noteStanding(scope, attempt, own);
    const isFamiliar = known?.remaining === 0;
    const spent = [own, ...(isFamiliar ? [] : wide)].find((standing) => standing?.remaining === 0);
    if (spent) throw tooMany(spent.resetsInMs);

    if (await verify()) return true;
    noteStanding(scope, attempt, await takeAllowance(scope, pair));
    await takeAllowance(scope, name);
    await takeAllowance(scope, client);
    return false;
  });
}

/**
 * Costs no statement, so it can guard a password that is already known to be right. That must be refused too, or the
 * refusals would judge guesses.
 */
export function refuseIfClosed(scope: Where, attempt: Attempt): void {
  const { instance } = scope.site;
  const wait = (instance.shared(createClosed).get(pairOf(scope, attempt)) ?? 0) - instance.now();
  if (wait > 0) throw tooMany(wait);
}

export async function trustClient(scope: Where, attempt: Attempt): Promise<void> {
  await takeAllowance(scope, limitsOf(attempt).familiar);
}

function limitsOf({ login, client }: Attempt): Record<'pair' | 'name' | 'client' | 'familiar', RateLimit> {
  const { windowMs, perNameAndClient, perName, perClient } = LOGIN_LIMITS;
  return {
    pair: { key: `login pair ${client} ${login}`, allowance: perNameAndClient, windowMs },
    name: { key: `login name ${login}`, allowance: perName, windowMs },
    client: { key: `login client ${client}`, allowance: perClient, windowMs },
    // A mark that expires: it is set while its one use is spent.
    familiar: { key: `login familiar ${client} ${login}`, allowance: 1, windowMs: FAMILIAR_MS },
  };
}

/** Until when this process has seen a pair to be closed. A window never ends early, so this is never stale. */
function createClosed(): LRUCache<string, number> {
  return new LRUCache({ max: 50_000, maxSize: 5_000_000, sizeCalculation: (_ends, pair) => pair.length });
}

function noteStanding(scope: Where, attempt: Attempt, standing: Standing | undefined): void {
  if (standing?.remaining !== 0) return;
  const { instance } = scope.site;
  instance.shared(createClosed).set(pairOf(scope, attempt), instance.now() + standing.resetsInMs);
}

function createTurns(): Map<string, Promise<unknown>> {
  return new Map();
}

/** A process takes a pair's attempts one by one, so each sees the failures before it, however many come at once. */
async function inTurn<T>(scope: Where, attempt: Attempt, work: () => Promise<T>): Promise<T> {
  const turns = scope.site.instance.shared(createTurns);
  const pair = pairOf(scope, attempt);
  const turn = (turns.get(pair) ?? Promise.resolve()).then(work, work);
  turns.set(pair, turn);
  try {
    return await turn;
  } finally {
    if (turns.get(pair) === turn) turns.delete(pair);
  }
}

function pairOf({ site }: Where, { login, client }: Attempt): string {
  return `${site.id} ${client} ${login}`;
}

function tooMany(waitMs: number): PleachError {
  const seconds = Math.ceil(waitMs / 1000);
  return new PleachError('TooManyRequests', `Too many failed logins. Try again in ${seconds} seconds.`);
}
