import { messageOf, PleachError } from '../kernel/errors.ts';
import { demand, type Guarded } from '../security/check.ts';
import type { Scope } from '../site/scope.ts';
import { readSetting, siteTitle } from '../site/settings.ts';
import { deliver } from './deliver.ts';
import { demandSender } from './settings.ts';

/** Mails the site's own address at once, past the outbox, so that the one who set mail up sees the server's answer. */
export async function sendTestMail(scope: Scope, root: Guarded): Promise<string> {
  const { site, t } = scope;
  demand(scope, 'Plone Site Setup: Mail', root);
  const to = demandSender(site);
  const subject = t('A test from {site}', { site: readSetting(site, siteTitle) });
  await deliver(site, { to: [to], subject, text: `${t('Mail from this site works.')}\n` }).catch(
    (cause: unknown) => {
      throw new PleachError(
        'BadRequest',
        t("The message wasn't sent: {reason}", { reason: messageOf(cause) }),
        { cause },
      );
    },
  );
  return to;
}
