import { randomBytes } from 'node:crypto';
import { PleachError } from '../kernel/errors.ts';
import { emit } from '../site/events.ts';
import { type Scope, transactBriefly } from '../site/scope.ts';
import { deleteExpiredLogins, deleteLogin, readLogin, writeLogin, writePassword } from '../store/logins.ts';
import { raiseVersion } from '../store/sites.ts';
import { actorOf } from './actors.ts';
import { checkCredentials, isStillStored, type PasswordAttempt } from './credentials.ts';
import { announce, userLoggedIn, userLoggedOut } from './events.ts';
import { needsRehash, rehashPassword } from './passwords.ts';
import { loadUser, type User } from './principal.ts';
import { existingUser } from './read.ts';
import { trustClient } from './throttle.ts';
import { signToken, TOKEN_SECONDS } from './tokens.ts';

/** Which of the actor's logins a request came by. None where it came with a password. */
export interface CurrentLogin {
  readonly loginId?: string;
}

/** Gives a token, or undefined for a wrong name or password. An old kind of hash is replaced on the way. */
export async function logIn(outer: Scope, attempt: PasswordAttempt): Promise<string | undefined> {
  const verified = await checkCredentials(outer, attempt);
  if (!verified) return undefined;
  const newHash = needsRehash(verified.passwordHash) ? await rehashPassword(attempt.password) : undefined;

  return transactBriefly(outer, async (scope) => {
    const { db, site } = scope;
    if (!(await isStillStored(scope, attempt, verified))) return undefined;
    if (newHash) {
      await writePassword(db, site.id, verified.userId, newHash);
      await raiseVersion(db, site.id, 'principals_version');
    }
    const user = await existingUser(scope, verified.userId);
    const token = await issueToken(scope, user);
    await trustClient(scope, attempt);
    // No cache holds a login that didn't exist, so the version can stay.
    await emit({ ...scope, actor: actorOf(user) }, userLoggedIn, { user });
    return token;
  });
}

/** A fresh token for the same login, so that one logout ends the earlier tokens too. */
export async function renewLogin(outer: Scope, { loginId }: CurrentLogin): Promise<string> {
  const userId = outer.actor.id;
  if (userId === null) throw noLogin();

  return transactBriefly(outer, async (scope) => {
    const user = await loadUser(scope, userId);
    if (!user || (loginId !== undefined && !(await isOwnLogin(scope, loginId)))) throw noLogin();
    return issueToken(scope, user, loginId);
  });
}

/** Voids every token of this login. The user's other logins go on. */
export async function logOut(outer: Scope, { loginId }: CurrentLogin): Promise<void> {
  const userId = outer.actor.id;
  if (userId === null || loginId === undefined) return;

  await transactBriefly(outer, async (scope) => {
    if (!(await isOwnLogin(scope, loginId))) return;
    await deleteLogin(scope.db, scope.site.id, loginId);
    await announce(scope, userLoggedOut, { user: await existingUser(scope, userId) });
  });
}

async function issueToken(
  { db, site }: Scope,
  user: User,
  id = randomBytes(18).toString('base64url'),
): Promise<string> {
  const now = site.instance.now();
  const login = { id, userId: user.id, expires: (Math.floor(now / 1000) + TOKEN_SECONDS) * 1000 };
  await writeLogin(db, site.id, login);
  await deleteExpiredLogins(db, site.id, now);
  return signToken(site, user, login);
}

async function isOwnLogin({ db, site, actor }: Scope, loginId: string): Promise<boolean> {
  return (await readLogin(db, site.id, loginId))?.userId === actor.id;
}

function noLogin(): PleachError {
  return new PleachError('Unauthorized', 'There is no login to renew. Log in again.');
}
