import { z } from 'zod';
import { errorEnvelope } from '../http/errors.ts';
import type { Reply } from '../http/reply.ts';
import type { Call, Service } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseInput } from '../kernel/input.ts';
import { checkMessage, type Message } from '../mail/message.ts';
import { type Quota, spend } from '../mail/quota.ts';
import { sendMail } from '../mail/send-mail.ts';
import { demandSender } from '../mail/settings.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import { can, notAllowed } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { readSetting, siteTitle } from '../site/settings.ts';
import type { Site } from '../site/site.ts';

const USE_MAIL = 'Use mailhost services';
const CONTACT: Quota = { what: 'messages from your address', perHour: 10 };

export const emailServices: readonly Service[] = [
  { name: '@email-send', method: 'POST', for: ROOT_TYPE, permission: VIEW, handle: send },
  { name: '@email-notification', method: 'POST', for: ROOT_TYPE, permission: VIEW, handle: notify },
];

const Note = z.object({
  from: z.string().min(1),
  message: z.string().min(1),
  name: z.string().nullish(),
  subject: z.string().nullish(),
});
const Letter = Note.extend({ to: z.string().min(1) });

/** As in Plone, the body is checked before the right to send. */
async function send({ scope, context, request }: Call): Promise<Reply | undefined> {
  try {
    const letter = parseInput(Letter, await request.json());
    if (!can(scope, USE_MAIL, context.item)) {
      const { message } = notAllowed(USE_MAIL);
      return scope.actor.id === null
        ? errorEnvelope(401, 'Unauthorized', message)
        : errorEnvelope(403, 'Forbidden', message);
    }
    await sendMail(scope, compose(scope.site, letter, letter.to.split(',')));
    return undefined;
  } catch (error) {
    if (!(error instanceof PleachError && error.code === 'BadRequest')) throw error;
    return errorEnvelope(400, error.code, error.message);
  }
}

/** The contact form. It reaches only the site's own address. */
async function notify({ scope, context, request }: Call): Promise<void> {
  const { site } = scope;
  const note = parseInput(Note, await request.json());
  const message = checkMessage(compose(site, note, [demandSender(site)]));
  if (!can(scope, USE_MAIL, context.item)) spend(site, CONTACT, request.client);
  await sendMail(scope, message);
}

function compose(site: Site, { from, name, subject, message }: z.infer<typeof Note>, to: string[]): Message {
  const title = readSetting(site, siteTitle);
  return {
    to,
    replyTo: { address: from, name: name ?? undefined },
    subject: subject || `A message through ${title}`,
    text: `${message}\n\n-- \nSent through ${title} by ${name ? `${name}, ` : ''}${from}\n`,
  };
}
