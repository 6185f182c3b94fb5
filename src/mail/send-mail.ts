import { enqueue, type JobDefinition } from '../jobs/outbox.ts';
import type { Scope } from '../site/scope.ts';
import { deliver } from './deliver.ts';
import { checkMessage, type Message } from './message.ts';
import { demandSender } from './settings.ts';

export const mailJob: JobDefinition<Message> = {
  name: 'pleach.mail',
  run: (message, { site }) => deliver(site, message),
};

/** Queues a message in the caller's transaction. It checks no permission. The outbox stores the text, so keep secrets out. */
export async function sendMail(scope: Scope, message: Message): Promise<void> {
  demandSender(scope.site);
  await enqueue(scope, mailJob.name, checkMessage(message));
}
