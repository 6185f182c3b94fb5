import { PleachError } from '../kernel/errors.ts';
import type { Scope } from '../site/scope.ts';
import { readSetting } from '../site/settings.ts';
import { writePrincipal } from '../store/principals.ts';
import { checkNewLogin } from './names.ts';
import type { User } from './principal.ts';
import { emailAsLogin } from './settings.ts';

/** Where users log in by email address, a new address is a new login name. It runs in the update's transaction. */
export async function followEmail(
  { user, previous }: { user: User; previous: User },
  scope: Scope,
): Promise<void> {
  const { email } = user.properties;
  if (!readSetting(scope.site, emailAsLogin) || email === previous.properties.email || email === user.login)
    return;
  if (typeof email !== 'string' || email === '') {
    throw new PleachError('BadRequest', "The email address is the login name, so it can't be empty.");
  }
  await checkNewLogin(scope, email);
  await writePrincipal(scope.db, scope.site.id, { ...user, login: email });
}
