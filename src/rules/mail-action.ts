import { isAddress } from '../mail/message.ts';
import { sendMail } from '../mail/send-mail.ts';
import { field } from '../schema/field-builders.ts';
import { loadUser } from '../users/principal.ts';
import { defineAction } from './definitions.ts';
import { substitute } from './substitute.ts';

export const mailAction = defineAction({
  name: 'plone.actions.Mail',
  title: 'Send email',
  description: 'Sends a message about the item',
  fields: {
    subject: field.textLine({ title: 'Subject', required: true }),
    source: field.textLine({ title: 'Email source', description: 'Where replies go.' }),
    recipients: field.textLine({
      title: 'Email recipients',
      description: 'Addresses, with commas between them.',
      required: true,
    }),
    exclude_actor: field.bool({ title: 'Exclude actor from recipients' }),
    message: field.text({ title: 'Message', required: true }),
  },
  summary: ({ recipients }) => `Email report to ${recipients}`,

  async perform(values, run) {
    const { scope } = run;
    const actor = values.exclude_actor && scope.actor.id ? await loadUser(scope, scope.actor.id) : undefined;
    const excluded = String(actor?.properties.email ?? '').toLowerCase();
    const recipients = addressesIn(await substitute(values.recipients, run));
    const [replyAddress] = addressesIn(await substitute(values.source ?? '', run));
    const message = {
      subject: await substitute(values.subject, run),
      text: await substitute(values.message, run),
      replyTo: replyAddress ? { address: replyAddress } : undefined,
    };
    // One message each, so that recipients don't learn one another's addresses.
    for (const address of recipients) {
      if (address.toLowerCase() !== excluded) await sendMail(scope, { ...message, to: [address] });
    }
  },
});

/** Takes `Name <address>` too. What is no address, such as a variable with no value, is left out. */
function addressesIn(text: string): string[] {
  return [...new Set(text.split(/[\s,;<>]+/).filter(isAddress))];
}
