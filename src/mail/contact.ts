import { can, type Guarded } from '../security/check.ts';
import type { Scope } from '../site/scope.ts';
import { readSetting, siteTitle } from '../site/settings.ts';
import type { Site } from '../site/site.ts';
import { translatorFor } from '../site/translations.ts';
import { checkMessage, type Message } from './message.ts';
import { type Quota, spend } from './quota.ts';
import { sendMail } from './send-mail.ts';
import { demandSender } from './settings.ts';

export const USE_MAIL = 'Use mailhost services';

const CONTACT: Quota = { what: 'messages from your address', perHour: 10 };

/** What someone writes through the site. */
export interface Note {
  readonly from: string;
  readonly message: string;
  readonly name?: string | null;
  readonly subject?: string | null;
}

/** The contact form. It reaches only the site's own address. `client` is the address that it is counted against. */
export async function contactSite(scope: Scope, root: Guarded, note: Note, client: string): Promise<void> {
  const { site } = scope;
  const message = checkMessage(messageFor(site, note, [demandSender(site)]));
  if (!can(scope, USE_MAIL, root)) await spend(scope, CONTACT, client);
  await sendMail(scope, message);
}

export function messageFor(site: Site, { from, name, subject, message }: Note, to: string[]): Message {
  const t = translatorFor(site);
  const values = { site: readSetting(site, siteTitle), sender: name ? `${name}, ${from}` : from };
  return {
    to,
    replyTo: { address: from, name: name ?? undefined },
    subject: subject || t('A message through {site}', values),
    text: `${message}\n\n-- \n${t('Sent through {site} by {sender}', values)}\n`,
  };
}
