import { setTimeout as pause } from 'node:timers/promises';
import {
  type Markup,
  PleachError,
  type Reply,
  type Site,
  type ViewCall,
  type ViewDefinition,
  view,
} from '../../../index.ts';
import { demandEnabled } from '../config.ts';
import { ask } from '../questions/ask.ts';
import { LONGEST_QUESTION, parsePaths, parseQuestion } from '../questions/question.ts';
import { lookUp, type Standing } from '../questions/records.ts';
import { AnswerSection } from './answer.tsx';
import { AskForm } from './form.tsx';

interface Entries {
  readonly question?: string;
  readonly path?: string;
  readonly problem?: string;
}

/** The page waits for the answer itself, so it needs neither script nor reloads. Proxies commonly wait 60 s. */
const LONGEST_WAIT_MS = 25_000;
const LOOK_EVERY_MS = 200;

export const askViews: readonly ViewDefinition[] = [
  view({ name: 'ask', permission: 'View', title: 'Ask a question', render: show }),
  view({ name: 'ask', method: 'POST', permission: 'View', title: 'Ask a question', render: submit }),
];

async function show(call: ViewCall): Promise<Markup> {
  demandEnabled();
  const { site, request, t } = call;
  const entries = entriesIn(request.query);
  const id = request.query.get('job_id');
  if (!id) return renderPage(call, entries);

  const standing = await waitFor(site, id);
  if (!standing) {
    const notice = <p class="portalMessage warning">{t('This answer is out of date. Please ask again.')}</p>;
    return renderPage(call, entries, notice);
  }
  const { question, answer } = standing;
  const result = answer ? (
    <AnswerSection t={t} answer={answer} />
  ) : (
    <p class="portalMessage">
      {t('Your question is still waiting.')} <a href={`${request.url}?${request.query}`}>{t('Look again')}</a>
    </p>
  );
  return renderPage(call, { ...entries, question }, result);
}

async function submit(call: ViewCall): Promise<Markup | Reply> {
  demandEnabled();
  const { site, context, request, t } = call;
  const entries = entriesIn(await request.form());
  try {
    const { id } = await ask(site, parseQuestion(site, context, entries), request.client);
    const query = new URLSearchParams({ job_id: id, ...(entries.path && { path: entries.path }) });
    return call.seeOther(`${context.url}/@@ask?${query}`);
  } catch (error) {
    const code = error instanceof PleachError && error.code;
    if (code !== 'BadRequest' && code !== 'TooManyRequests') throw error;
    const problem =
      code === 'BadRequest'
        ? t('Type a question of up to {count, number} characters.', { count: LONGEST_QUESTION })
        : t('You have asked many questions. Please try again later, or log in.');
    return renderPage(call, { ...entries, problem });
  }
}

async function renderPage(
  { site, context, t }: ViewCall,
  entries: Entries,
  result?: Markup,
): Promise<Markup> {
  const [path = '/'] = parsePaths(site, context, entries.path);
  const title = (await site.content.get(path))?.title || path;
  return (
    <div class="ask">
      <h1 class="documentFirstHeading">{t('Ask a question')}</h1>
      <p class="ask-note">
        {path === '/'
          ? t('Answers come from the pages and files of this site.')
          : t('Answers come from “{title}” and all that it holds.', { title })}
      </p>
      <AskForm t={t} at={context.url} {...entries} />
      {result}
    </div>
  );
}

async function waitFor(site: Site, id: string): Promise<Standing | undefined> {
  const end = site.now().getTime() + LONGEST_WAIT_MS;
  while (true) {
    const standing = await lookUp(site, id);
    if (!standing || standing.answer || site.now().getTime() >= end) return standing;
    await pause(LOOK_EVERY_MS);
  }
}

function entriesIn(given: URLSearchParams): Entries {
  return { question: given.get('question') ?? undefined, path: given.get('path') ?? undefined };
}
