import { expect, test, vi } from 'vitest';
import { SITE_URL } from '../../harness.ts';
import { KEY, setVariables, sourcesOf, startAnswering } from './site.ts';

const question = 'What are the opening hours?';
const HOURS = 'Opening hours: Monday to Friday.';

test('a question is queued, polled for, and then kept for five minutes', async () => {
  const { admin, visitor, models, work, write, advanceClock } = await startAnswering();
  await write('/contact', HOURS, { title: 'Contact' });
  await write('/parking', 'Bicycles stand behind our library.');
  await admin.patch('/@controlpanels/answers', {
    rag_system_prompt: 'Be brief.',
    rag_llm_temperature: 0.7,
    rag_llm_max_tokens: 50,
  });
  await work();

  const { body: pending } = await visitor.post('/@rag-ask', { question, sync: true });
  const job_id = expect.stringMatching(/^ragask_\w+$/);
  expect(pending).toEqual({ '@id': `${SITE_URL}/@rag-ask`, status: 'pending', job_id, question });
  const poll = `/@rag-ask?job_id=${pending.job_id}`;
  expect(await visitor.read(poll)).toEqual(pending);

  await work();
  const done = await visitor.read(poll);
  expect(done).toMatchObject({
    status: 'completed',
    kind: 'written',
    answer: expect.stringContaining(HOURS),
  });
  expect(done.sources).toMatchObject([
    { title: 'Contact', path: '/contact', portal_type: 'Document', chunk_index: 0, snippet: HOURS },
  ]);
  expect(models.requests.at(-1)).toMatchObject({
    authorization: `Bearer ${KEY}`,
    body: {
      model: 'echo',
      temperature: 0.7,
      max_tokens: 50,
      messages: [{ content: 'Be brief.' }, { role: 'user' }],
    },
  });

  expect((await visitor.post('/@rag-ask', { question })).body).toEqual(done);
  expect(models.prompts()).toHaveLength(1);
  advanceClock(301_000);
  expect((await visitor.get(poll)).status).toBe(404);

  const { body: direct } = await admin.post('/@rag-ask', { question, sync: true });
  expect([direct.status, sourcesOf(direct)]).toEqual([undefined, ['/contact']]);
});

test('the page of a question that waits too long links to itself, and later has the answer', async () => {
  const { visitor, write, work, advanceClock } = await startAnswering();
  await write('/shed', 'Bicycles.');
  await work();
  const { body } = await visitor.post('/@rag-ask', { question: 'Bicycles?' });
  const path = `/@@ask?job_id=${body.job_id}`;

  const hurry = setInterval(() => advanceClock(13_000), 200);
  const { text } = await visitor.page(path).finally(() => clearInterval(hurry));
  expect(text).toContain(`still waiting. <a href="${SITE_URL}${path}">`);
  await work();
  expect((await visitor.page(path)).text).toContain('ask-answer');
});

test('words, meaning, titles, thresholds and paths decide the sources', async () => {
  const { admin, visitor, models, write, ask, work } = await startAnswering({
    variables: { LLM_BASE_URL: '' },
    settings: { 'plone.available_languages': ['en', 'de'] },
  });
  const set = async (values) =>
    expect((await admin.patch('/@controlpanels/answers', values)).status).toBe(204);
  const found = async (text, more) => sourcesOf(await ask(admin, text, more));
  await write('/news', 'Bicycles.');
  await write('/news/zoo', 'Gnu and elk.');
  await write('/newsletter', 'Gnu and elk.', { title: 'Gnu' });
  await write('/de', 'Die Häuser am Fluss.', { language: 'de' });
  await write('/ja', '図書館は月曜日に休館します。');

  const passages = await ask(visitor, 'bike');
  expect(passages).toMatchObject({ kind: 'passages', confidence: 'medium', sources: [{ path: '/news' }] });
  expect(passages.answer).toMatch(/no chat model.*Bicycles/s);
  await set({ rag_score_high_threshold: 0.3 });
  expect((await ask(admin, 'bike')).confidence).toBe('high');

  await set({ rag_boost_knn: 0, rag_no_answer_message: 'No idea.' });
  expect(await ask(admin, 'bike')).toMatchObject({
    kind: 'none',
    confidence: 'low',
    answer: 'No idea.',
    sources: [],
  });
  expect(await found('Haus')).toEqual(['/de']);
  expect(await found('図書館')).toEqual(['/ja']);
  expect(await found('Gnu')).toEqual(['/newsletter', '/news/zoo']);
  for (const path of ['/news', 'news/', '/Plone/news', '/plone/news', `${SITE_URL}/news`])
    expect(await found('gnu', { path }), path).toEqual(['/news/zoo']);
  expect(await found('gnu', { path: '/Plone' })).toHaveLength(2);
  expect(await found('gnu', { path: '/nowhere' })).toEqual([]);
  await work();
  expect(sourcesOf((await admin.post('/news/@rag-ask', { question: 'elk', sync: true })).body)).toEqual([
    '/news/zoo',
  ]);

  await set({ rag_title_boost_factor: 0 });
  const [first, second] = (await ask(admin, 'gnu')).sources;
  expect(first.score).toBe(second.score);
  setVariables({ RAG_TOP_K: '1' });
  expect(await found('gnu elk')).toHaveLength(1);
  await set({ rag_boost_knn: 1, rag_boost_bm25: 0 });
  expect(await found('Haus')).toEqual([]);
  expect(models.prompts()).toEqual([]);
});

test('a failing model is tried again, and its key reaches no reply or log', async () => {
  const { admin, instance, models, write, ask, work } = await startAnswering();
  const logged = [vi.spyOn(instance.log, 'error'), vi.spyOn(instance.log, 'warn')];
  const chatFaults = models.faults['/v1/chat/completions'];
  await write('/contact', HOURS);
  await work();

  chatFaults.push(429);
  expect((await ask(admin, question)).kind).toBe('written');

  await admin.patch('/@controlpanels/answers', { rag_error_message: 'Sorry.' });
  const replies = [];
  for (const fault of [401, 302, '<html>', '{}']) {
    chatFaults.push(fault);
    replies.push(await ask(admin, question));
    expect(replies.at(-1)).toMatchObject({
      kind: 'error',
      answer: 'Sorry.',
      sources: [{ path: '/contact' }],
    });
  }
  models.faults['/v1/embeddings'].push(401);
  expect(sourcesOf(await ask(admin, question))).toEqual(['/contact']);

  setVariables({ LLM_TIMEOUT_MS: '20' });
  chatFaults.push('silence', 'silence', 'silence');
  expect((await ask(admin, 'Opening hours?')).kind).toBe('error');

  const errors = logged
    .flatMap((spy) => spy.mock.calls)
    .map(([{ err }]) => err.stack)
    .join();
  expect(errors).toMatch(
    /LLM_BASE_URL answered with the status 401.*not JSON.*without text.*no reply within 20 ms/s,
  );
  expect(errors + JSON.stringify([replies, await admin.read('/@rag-status')])).not.toContain(KEY);
});

test('bad questions, too many, bad variables and the switch are refused with their cause', async () => {
  const { admin, visitor, advanceClock } = await startAnswering();
  const refusal = async (pending) => pending.then(({ status, body }) => `${status} ${body.message}`);
  for (const body of [{}, { question: ' \0' }, { question: 7 }, { question: 'x'.repeat(1001) }])
    expect(await refusal(visitor.post('/@rag-ask', body))).toMatch(/^400 'question' is a text of 1 to 1000/);
  for (const path of [7, '/a\0', '/a'.repeat(101), `${SITE_URL}/%zz`])
    expect(await refusal(visitor.post('/@rag-ask', { question, path }))).toMatch(/^400 'path'/);
  expect(await refusal(visitor.get('/@rag-ask'))).toMatch(/^400 'job_id'/);

  await admin.patch('/@controlpanels/answers', { rag_anonymous_limit: 2 });
  const statuses = async (client) => {
    const replies = [];
    for (const number of [1, 2, 3])
      replies.push(await client.post('/@rag-ask', { question: `Room ${number}?` }));
    return replies.map(({ status }) => status);
  };
  expect([await statuses(visitor), await statuses(admin)]).toEqual([
    [200, 200, 429],
    [200, 200, 200],
  ]);
  advanceClock(3_600_001);
  expect((await visitor.post('/@rag-ask', { question })).status).toBe(200);

  setVariables({ LLM_BASE_URL: `http://user:${KEY}@127.0.0.1/v1` });
  expect(await refusal(admin.get('/@rag-status'))).toBe(
    '500 LLM_BASE_URL is an http or https URL without a login in it.',
  );
  setVariables({ LLM_BASE_URL: '', RAG_TOP_K: 'five' });
  expect(await refusal(admin.get('/@rag-status'))).toMatch(/RAG_TOP_K is a whole number/);
  setVariables({ RAG_TOP_K: '', RAG_ENABLED: '' });
  expect(await refusal(admin.post('/@rag-ask', { question }))).toMatch(/^400 .*RAG_ENABLED=true/);
  expect((await admin.read('/@rag-status')).enabled).toBe(false);
  expect((await visitor.page('/@@search')).text).not.toContain('@@ask');
});
