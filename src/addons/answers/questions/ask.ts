import { job, PleachError, type Site } from '../../../index.ts';
import { demandEnabled } from '../config.ts';
import { digestOf } from '../digest.ts';
import { anonymousLimit, errorMessage, settings } from '../settings.ts';
import type { Question } from './question.ts';
import {
  type Answer,
  checked,
  lookUp,
  type QuestionRecord,
  questionStore,
  rightsOf,
  type ServedAnswer,
  type Standing,
} from './records.ts';

const MINUTE_MS = 60_000;
const ANSWER_KEPT_MS = 5 * MINUTE_MS;
const QUESTION_KEPT_MS = 15 * MINUTE_MS;

/** It answers with the rights that the asker has by then. */
export const askJob = job<string>({
  name: 'pleach.answers.ask',
  async run(id, system) {
    const record = await system.store(questionStore).get(id);
    if (!record || record.result) return;
    const user = record.asker === null ? null : await system.users.get(record.asker);
    if (user === undefined) return system.store(questionStore).delete(id);

    const site = system.as(user);
    const rights = await rightsOf(site);
    const answer = await write(site, record).catch((error: unknown): Answer => {
      site.log('error', "A question can't be answered", { err: error });
      return { kind: 'error', text: site.settings.get(errorMessage), sources: [] };
    });
    await keep(site, id, { ...record, result: { rights, answer } });
  },
});

/** Gives a recent answer to the same question, or else queues it. `client` is the address that it came from. */
export async function ask(site: Site, question: Question, client: string): Promise<Standing> {
  const id = idOf(site, question);
  const known = await lookUp(site, id);
  if (known && known.answer?.kind !== 'error') return known;

  if (site.userId === null) await countQuestion(site, client);
  await site.transaction(async (inner) => {
    await keep(inner, id, { ...question, asker: site.userId });
    await inner.jobs.enqueue(askJob, id);
  });
  return { ...question, id };
}

/** Past the queue. Call it outside a transaction, since models are slow. */
export async function askNow(site: Site, question: Question): Promise<ServedAnswer> {
  const id = idOf(site, question);
  const known = (await lookUp(site, id))?.answer;
  if (known && known.kind !== 'error') return known;

  const rights = await rightsOf(site);
  const answer = await write(site, question);
  const served = rights === (await rightsOf(site)) && (await checked(site, answer));
  if (!served)
    throw new PleachError('Conflict', 'A source or your rights changed during the answer. Ask again.');
  await keep(site, id, { ...question, asker: site.userId, result: { rights, answer } });
  return served;
}

async function write(site: Site, question: Question): Promise<Answer> {
  demandEnabled();
  const { answer } = await import('./answer.ts');
  return answer(site, question);
}

function idOf(site: Site, { question, paths }: Question): string {
  const values = settings.map((setting) => site.settings.get(setting));
  return `ragask_${digestOf(site.userId, question, paths, values)}`;
}

function keep(site: Site, id: string, record: QuestionRecord): Promise<void> {
  const expires = new Date(site.now().getTime() + (record.result ? ANSWER_KEPT_MS : QUESTION_KEPT_MS));
  return site.store(questionStore).set(id, record, { expires });
}

async function countQuestion(site: Site, client: string): Promise<void> {
  const allowance = site.settings.get(anonymousLimit);
  const { isAllowed, resetsInMs } = await site.limit({
    key: `answers ${client}`,
    allowance,
    windowMs: 60 * MINUTE_MS,
  });
  if (isAllowed) return;
  throw new PleachError(
    'TooManyRequests',
    `A visitor can ask ${allowance} questions an hour. Log in, or wait ${Math.ceil(resetsInMs / MINUTE_MS)} min.`,
  );
}
