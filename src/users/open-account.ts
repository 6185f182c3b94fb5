import { PleachError } from '../kernel/errors.ts';
import { checkAddress } from '../mail/message.ts';
import { type Scope, transact } from '../site/scope.ts';
import { readSetting } from '../site/settings.ts';
import { writePassword } from '../store/logins.ts';
import { handleAnswers } from './account-questions.ts';
import { demandOnSite, MANAGE_USERS } from './authority.ts';
import { createUser, type NewUser } from './create-user.ts';
import { hashPassword } from './passwords.ts';
import type { User } from './principal.ts';
import { queueResetMail } from './reset-mail.ts';
import { emailAsLogin } from './settings.ts';

export interface NewAccount extends Omit<NewUser, 'passwordHash' | 'tolerate'> {
  /** Whether to mail a link to set the password. */
  readonly mailLink?: boolean;
  /** The user is registering. */
  readonly isSelf?: boolean;
}

/** Adds a user under the site's rules for login names, and with their welcome mail or not at all. */
export async function openAccount(scope: Scope, account: NewAccount): Promise<User> {
  const write = await prepareAccount(scope, account);
  return transact(scope, write);
}

/** Does the slow part, and gives the step to run inside a transaction. */
export async function prepareAccount(
  outer: Scope,
  { password, mailLink, isSelf = false, ...input }: NewAccount,
): Promise<(scope: Scope) => Promise<User>> {
  await demandOnSite(outer, MANAGE_USERS);
  const email = input.properties?.email;
  const usesEmail = readSetting(outer.site, emailAsLogin);
  if (usesEmail || mailLink) {
    if (typeof email !== 'string')
      throw new PleachError('BadRequest', `The user '${input.id}' needs an 'email'.`);
    checkAddress(email);
  }
  const hash = password === undefined ? undefined : await hashPassword(password);

  return async (scope) => {
    const user = await createUser(scope, usesEmail ? { ...input, login: String(email) } : input);
    if (hash) await writePassword(scope.db, scope.site.id, user.id, hash);
    if (mailLink) await queueResetMail(scope, { name: user.id, occasion: 'welcome' });
    await handleAnswers(scope, { user, values: input.properties ?? {}, isSelf });
    return user;
  };
}
