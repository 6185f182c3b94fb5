import { PleachError } from '../kernel/errors.ts';
import { type Scope, transact } from '../site/scope.ts';
import { deleteLoginsOf, writePassword } from '../store/logins.ts';
import { demandOnSite, SET_OWN_PASSWORD } from './authority.ts';
import { checkCredentials, isStillStored } from './credentials.ts';
import { announce, passwordChanged } from './events.ts';
import type { CurrentLogin } from './login.ts';
import { hashPassword } from './passwords.ts';
import type { User } from './principal.ts';
import { existingUser } from './read.ts';

export interface PasswordChange extends CurrentLogin {
  readonly oldPassword: string;
  readonly newPassword: string;
  /** A wrong old password counts as a failed login from this address. */
  readonly client: string;
}

/** Changes the actor's own password. Gives false, and changes nothing, where the old one is wrong. */
export async function changeOwnPassword(outer: Scope, change: PasswordChange): Promise<boolean> {
  await demandOnSite(outer, SET_OWN_PASSWORD);
  if (outer.actor.id === null) throw new PleachError('Unauthorized', 'Log in to change your password.');
  const user = await existingUser(outer, outer.actor.id);

  const attempt = { login: user.login, password: change.oldPassword, client: change.client };
  const verified = await checkCredentials(outer, attempt);
  if (verified?.userId !== user.id) return false;
  const hash = await hashPassword(change.newPassword);

  return transact(outer, async (scope) => {
    if (!(await isStillStored(scope, attempt, verified))) return false;
    await storePassword(scope, user, hash, change);
    return true;
  });
}

/** The one way in which a password changes. It ends the user's logins, but for the one that asks. */
export async function storePassword(
  scope: Scope,
  user: User,
  hash: string,
  { loginId }: CurrentLogin,
): Promise<void> {
  await writePassword(scope.db, scope.site.id, user.id, hash);
  await deleteLoginsOf(scope.db, scope.site.id, user.id, loginId);
  await announce(scope, passwordChanged, { user });
}
