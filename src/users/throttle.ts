import { LRUCache } from 'lru-cache';
import { PleachError } from '../kernel/errors.ts';
import type { Instance } from '../site/instance.ts';

/** Wrong passwords that one process takes within a window. */
export const LOGIN_LIMITS = {
  windowMs: 5 * 60_000,
  perNameAndClient: 10,
  perName: 100,
  perClient: 100,
} as const;

/** Who tries which account. `account` is the same for the same site and login name, whether or not it exists. */
export interface Attempt {
  readonly account: string;
  readonly client: string;
}

interface Tally {
  count: number;
  readonly ends: number;
}

export function createThrottle(instance: Instance): Throttle {
  return new Throttle(instance.now);
}

/**
 * Limits guessing without letting a stranger lock anyone out: a window ends by itself, refused attempts don't
 * extend it, and a client that has logged in to an account answers only for its own failures there.
 */
export class Throttle {
  readonly #now: () => number;
  readonly #tallies = new LRUCache<string, Tally>({ max: 50_000 });
  readonly #familiar = new LRUCache<string, true>({ max: 10_000 });

  constructor(now: () => number) {
    this.#now = now;
  }

  /** Refuses where a limit is reached. Even a right password must pass, or the refusal would judge guesses. */
  admit({ account, client }: Attempt): void {
    const pair = `pair ${account} ${client}`;
    this.#check(pair, LOGIN_LIMITS.perNameAndClient);
    if (this.#familiar.get(pair)) return;
    this.#check(`name ${account}`, LOGIN_LIMITS.perName);
    this.#check(`client ${client}`, LOGIN_LIMITS.perClient);
  }

  /** An attempt counts against its pair while it runs, so guessing in parallel gains nothing. */
  async count({ account, client }: Attempt, verify: () => Promise<boolean>): Promise<boolean> {
    const tally = this.#raise(`pair ${account} ${client}`);
    const isRight = await verify();
    if (isRight) {
      tally.count -= 1;
    } else {
      this.#raise(`name ${account}`);
      this.#raise(`client ${client}`);
    }
    return isRight;
  }

  trust({ account, client }: Attempt): void {
    this.#familiar.set(`pair ${account} ${client}`, true);
  }

  #check(key: string, limit: number): void {
    const tally = this.#open(key);
    if (!tally || tally.count < limit) return;
    const seconds = Math.ceil((tally.ends - this.#now()) / 1000);
    throw new PleachError('TooManyRequests', `Too many failed logins. Try again in ${seconds} seconds.`);
  }

  #raise(key: string): Tally {
    const tally = this.#open(key) ?? { count: 0, ends: this.#now() + LOGIN_LIMITS.windowMs };
    tally.count += 1;
    this.#tallies.set(key, tally);
    return tally;
  }

  #open(key: string): Tally | undefined {
    const tally = this.#tallies.get(key);
    return tally && tally.ends > this.#now() ? tally : undefined;
  }
}
