import { createHash, randomBytes } from 'node:crypto';
import type { Scope } from '../site/scope.ts';
import { readCredentials } from '../store/logins.ts';
import {
  deleteExpiredResets,
  insertReset,
  type ResetKey,
  readResetExpiry,
} from '../store/password-resets.ts';
import { loadUser, type User } from './principal.ts';

export const RESET_DAYS = 7;
const DAY_MS = 86_400_000;

/** People know their login name, and clients their id. Checks no permission. */
export async function userNamed(scope: Scope, name: string): Promise<User | undefined> {
  const byId = await loadUser(scope, name);
  if (byId) return byId;
  const credentials = await readCredentials(scope.db, scope.site.id, name);
  return credentials && loadUser(scope, credentials.userId);
}

/** A step inside a transaction. Earlier tokens stay good, so that a stranger's request can't void one. */
export async function issueResetToken(scope: Scope, user: User): Promise<string> {
  const { db, site } = scope;
  const now = site.instance.now();
  const token = randomBytes(24).toString('hex');
  await deleteExpiredResets(db, site.id, now);
  await insertReset(db, site.id, await keyOf(scope, user, token), now + RESET_DAYS * DAY_MS);
  return token;
}

export async function judgeResetToken(
  scope: Scope,
  user: User,
  token: string,
): Promise<'good' | 'expired' | 'unknown'> {
  const expires = await readResetExpiry(scope.db, scope.site.id, await keyOf(scope, user, token));
  if (expires === undefined) return 'unknown';
  return expires > scope.site.instance.now() ? 'good' : 'expired';
}

/** The digest covers the password and the email address, so a change of either, by any way, voids the token. */
async function keyOf({ db, site }: Scope, user: User, token: string): Promise<ResetKey> {
  const credentials = await readCredentials(db, site.id, user.login);
  const parts = [token, credentials?.passwordHash, user.properties.email];
  return { userId: user.id, digest: createHash('sha256').update(JSON.stringify(parts)).digest('hex') };
}
