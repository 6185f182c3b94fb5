import { enqueue, type JobDefinition } from '../jobs/outbox.ts';
import { deliver } from '../mail/deliver.ts';
import { isAddress, type Message } from '../mail/message.ts';
import { demandPublicUrl, demandSender } from '../mail/settings.ts';
import { type Scope, transact } from '../site/scope.ts';
import { readSetting, siteTitle } from '../site/settings.ts';
import type { Site } from '../site/site.ts';
import { translatorFor } from '../site/translations.ts';
import type { User } from './principal.ts';
import { issueResetToken, RESET_DAYS, userNamed } from './reset-tokens.ts';

export interface ResetMail {
  /** An id or a login name, which need not exist. */
  readonly name: string;
  readonly occasion: 'welcome' | 'forgotten';
}

/** The token is made only here, so the outbox never holds one. */
export const resetMailJob: JobDefinition<ResetMail> = {
  name: 'pleach.password-mail',
  async run({ name, occasion }, outer) {
    const message = await transact(outer, async (scope) => {
      const user = await userNamed(scope, name);
      const email = user?.properties.email;
      if (!user || !isAddress(email)) return undefined;
      return { to: [email], ...compose(scope.site, user, occasion, await issueResetToken(scope, user)) };
    });
    if (message) await deliver(outer.site, message);
  },
};

export function demandResetMail(site: Site): void {
  demandSender(site);
  demandPublicUrl(site);
}

/** Checks no permission, and does the same work whether or not there is such a user. */
export async function queueResetMail(scope: Scope, mail: ResetMail): Promise<void> {
  demandResetMail(scope.site);
  await enqueue(scope, resetMailJob.name, mail);
}

function compose(
  site: Site,
  user: User,
  occasion: ResetMail['occasion'],
  token: string,
): Omit<Message, 'to'> {
  const t = translatorFor(site);
  const values = { site: readSetting(site, siteTitle), login: user.login, days: RESET_DAYS };
  const isWelcome = occasion === 'welcome';
  const paragraphs = [
    isWelcome
      ? t('You have a new account on {site}.', values)
      : t('Someone asked to reset your password on {site}.', values),
    t('Your login name is {login}. Choose a password here:', values),
    `${demandPublicUrl(site)}/passwordreset/${token}?userid=${encodeURIComponent(user.id)}`,
    t(
      "The link works once, within {days} days. If you didn't expect this message, you can ignore it.",
      values,
    ),
  ];
  return {
    subject: isWelcome ? t('Your account on {site}', values) : t('Reset your password on {site}', values),
    text: `${paragraphs.join('\n\n')}\n`,
  };
}
