import { PleachError } from '../kernel/errors.ts';
import { LIMITS } from '../kernel/limits.ts';
import { type Quota, spend } from '../mail/quota.ts';
import { can } from '../security/check.ts';
import { type Scope, transact } from '../site/scope.ts';
import { deleteResetsOf } from '../store/password-resets.ts';
import { demandOnSite, MANAGE_USERS } from './authority.ts';
import { storePassword } from './change-password.ts';
import { hashPassword } from './passwords.ts';
import { demandResetMail, queueResetMail } from './reset-mail.ts';
import { judgeResetToken, userNamed } from './reset-tokens.ts';

const MAIL_FORGOTTEN_PASSWORD = 'Mail forgotten password';
const PER_CLIENT: Quota = { what: 'password resets from your address', perHour: 20 };
const PER_NAME: Quota = { what: 'password resets for this name', perHour: 5 };

export interface ResetRequest {
  /** An id or a login name. */
  readonly name: string;
  /** The network address that the request is counted against. */
  readonly client: string;
}

export interface TokenReset {
  readonly name: string;
  readonly token: string;
  readonly password: string;
}

/** Mails a link to set the password. Nothing tells the caller whether there is such a user. */
export async function requestPasswordReset(scope: Scope, { name, client }: ResetRequest): Promise<void> {
  const root = await demandOnSite(scope, MAIL_FORGOTTEN_PASSWORD);
  demandResetMail(scope.site);
  if (name.length > LIMITS.idLength) {
    throw new PleachError('BadRequest', `A login name has at most ${LIMITS.idLength} characters.`);
  }
  if (!can(scope, MANAGE_USERS, root)) {
    await spend(scope, PER_CLIENT, client);
    await spend(scope, PER_NAME, name);
  }
  await queueResetMail(scope, { name, occasion: 'forgotten' });
}

/** The token is the only authority needed. It ends all the user's logins and other tokens. */
export async function resetPasswordByToken(
  outer: Scope,
  { name, token, password }: TokenReset,
): Promise<'done' | 'expired' | 'unknown'> {
  // A guess must not cost a hash.
  const claimed = await userNamed(outer, name);
  const verdict = claimed ? await judgeResetToken(outer, claimed, token) : 'unknown';
  if (verdict !== 'good') return verdict;
  const hash = await hashPassword(password);

  return transact(outer, async (scope) => {
    const user = await userNamed(scope, name);
    if (!user || (await judgeResetToken(scope, user, token)) !== 'good') return 'unknown';
    await deleteResetsOf(scope.db, scope.site.id, user.id);
    await storePassword(scope, user, hash, {});
    return 'done';
  });
}
