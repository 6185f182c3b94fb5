import { defineAnnotation, job, PleachError, subscriber } from 'pleach';
import { Talk } from './talk.ts';

export const ticket = defineAnnotation<{ code: string }>('conference.ticket');

/** A job runs after the commit, which makes it the place to call a ticket shop or send mail. */
export const issueTicket = job<{ uid: string }>({
  name: 'conference.issue-ticket',
  async run({ uid }, site) {
    const talk = await site.content.get({ uid });
    if (!talk || site.content.annotation(talk, ticket)) return;
    await site.content.annotate(talk, ticket, { code: crypto.randomUUID() });
  },
});

export const onAcceptance = subscriber({
  name: 'conference.accept',
  event: 'transitioned',
  for: Talk,
  async handle({ item }, site) {
    if (item.state !== 'published') return;
    if (!item.values.start) throw new PleachError('BadRequest', 'Give the talk a time before you accept it.');
    await site.jobs.enqueue(issueTicket, { uid: item.uid });
  },
});
