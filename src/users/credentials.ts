import { createHmac, randomBytes } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Scope } from '../site/scope.ts';
import { readCredentials } from '../store/logins.ts';
import { cachedLookup } from './cache.ts';
import { PASSWORD_LENGTH, verifyPassword } from './passwords.ts';
import { refuseIfClosed, throttled } from './throttle.ts';

export interface PasswordAttempt {
  readonly login: string;
  readonly password: string;
  /** The network address that failures are counted against. */
  readonly client: string;
}

export interface Verified {
  readonly userId: string;
  /** The stored hash that the password matched. */
  readonly passwordHash: string;
}

const cachedCredentials = cachedLookup((site, login, db) => readCredentials(db, site.id, login));

/**
 * Whose password this is, if anyone's. Only a failure writes, and a password costs neither a hash nor a statement
 * once it has proved right from this client. Throws `TooManyRequests` after too many failures.
 */
export async function checkCredentials(
  { site, db }: Pick<Scope, 'site' | 'db'>,
  { login, password, client }: PasswordAttempt,
): Promise<Verified | undefined> {
  if (password.length > PASSWORD_LENGTH.max) return undefined;
  const stored = await cachedCredentials(site, login, db);

  const attempt = { login, client };
  refuseIfClosed({ site, db }, attempt);
  const isRight = await site.instance
    .shared(createVerdicts)
    .once([site.id, login, client, stored?.passwordHash, password], () =>
      throttled({ site, db }, attempt, () => verifyPassword(stored?.passwordHash, password)),
    );
  if (!isRight || !stored?.passwordHash) return undefined;
  return { userId: stored.userId, passwordHash: stored.passwordHash };
}

/** For the transaction that acts on a verdict, as the password may have changed while it was being verified. */
export async function isStillStored(
  { site, db }: Pick<Scope, 'site' | 'db'>,
  { login, password }: PasswordAttempt,
  verified: Verified,
): Promise<boolean> {
  const stored = await readCredentials(db, site.id, login);
  if (stored?.userId !== verified.userId) return false;
  // Rarely, the hash is new and the password isn't: another login has just rehashed it.
  return stored.passwordHash === verified.passwordHash || verifyPassword(stored.passwordHash, password);
}

function createVerdicts(): Verdicts {
  return new Verdicts();
}

/** That a password matches a hash stays true, so this is never stale. It keeps only keyed digests. */
class Verdicts {
  readonly #key = randomBytes(32);
  readonly #known = new LRUCache<string, Promise<boolean>>({ max: 10_000 });

  #digest(parts: readonly unknown[]): string {
    return createHmac('sha256', this.#key).update(JSON.stringify(parts)).digest('base64url');
  }

  /** Requests that arrive together share one verification. Only a match is remembered afterwards. */
  async once(parts: readonly unknown[], verify: () => Promise<boolean>): Promise<boolean> {
    const key = this.#digest(parts);
    const known = this.#known.get(key);
    if (known) return known;

    const verdict = verify();
    this.#known.set(key, verdict);
    let isRight = false;
    try {
      isRight = await verdict;
      return isRight;
    } finally {
      if (!isRight) this.#known.delete(key);
    }
  }
}
