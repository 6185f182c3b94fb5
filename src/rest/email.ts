import { z } from 'zod';
import { errorEnvelope } from '../http/errors.ts';
import type { Reply } from '../http/reply.ts';
import type { Call, Service } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseInput } from '../kernel/input.ts';
import { contactSite, messageFor, USE_MAIL } from '../mail/contact.ts';
import { sendMail } from '../mail/send-mail.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import { can, notAllowed } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';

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
    await sendMail(scope, messageFor(scope.site, letter, letter.to.split(',')));
    return undefined;
  } catch (error) {
    if (!(error instanceof PleachError && error.code === 'BadRequest')) throw error;
    return errorEnvelope(400, error.code, error.message);
  }
}

async function notify({ scope, context, request }: Call): Promise<void> {
  await contactSite(scope, context.item, parseInput(Note, await request.json()), request.client);
}
