import * as argon2 from '@node-rs/argon2';
import { PleachError } from '../kernel/errors.ts';
import { isPloneHash, matchesPloneHash } from './plone-hashes.ts';

export const PASSWORD_LENGTH = { min: 8, max: 1024 } as const;

/** OWASP's minimum for argon2id, which is the library's default algorithm. */
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 } as const;
const CURRENT = `$argon2id$v=19$m=${COST.memoryCost},t=${COST.timeCost},p=${COST.parallelism}$`;

/** Applies the one password policy, then hashes. It is slow by design, so call it outside a transaction. */
export async function hashPassword(password: string): Promise<string> {
  const { min, max } = PASSWORD_LENGTH;
  if (password.length > max) {
    throw new PleachError('BadRequest', `The password is too long. It can have at most ${max} characters.`);
  }
  if ([...password].length < min) {
    throw new PleachError('BadRequest', `The password is too short. It needs at least ${min} characters.`);
  }
  return rehashPassword(password);
}

/** For a password that is already in use, and may predate the policy. */
export function rehashPassword(password: string): Promise<string> {
  // Keyboards differ in how they compose accents.
  return argon2.hash(password.normalize('NFC'), COST);
}

/** Always does argon2's work, so the time doesn't tell whether there is such a user. */
export async function verifyPassword(hash: string | null | undefined, password: string): Promise<boolean> {
  if (hash && isArgon2Hash(hash)) return argon2.verify(hash, password.normalize('NFC'));
  await rehashPassword(password);
  return hash ? matchesPloneHash(hash, password) : false;
}

export function needsRehash(hash: string): boolean {
  return !hash.startsWith(CURRENT);
}

/** Whether a password could ever be verified against this. */
export function isPasswordHash(hash: string): boolean {
  return isArgon2Hash(hash) || isPloneHash(hash);
}

function isArgon2Hash(hash: string): boolean {
  try {
    return hash.startsWith('$argon2') && Boolean(argon2.parseOptions(hash));
  } catch {
    return false;
  }
}
