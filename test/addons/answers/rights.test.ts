import { expect, test } from 'vitest';
import { defineAddon, defineType, field } from '../../../src/index.ts';
import { runDueJobs } from '../../../src/jobs/worker.ts';
import { paragraphs, startSite } from '../../harness.ts';
import { sourcesOf, startAnswering } from './site.ts';

const question = 'What is the budget?';
const HOUR_MS = 3_600_000;

const grant = (admin, path, Reader) =>
  admin.post(`${path}/@sharing`, { entries: [{ id: 'member', type: 'user', roles: { Reader } }] });

test('private text reaches no answer, snippet, score or prompt of someone who may not view it', async () => {
  const { admin, visitor, as, models, write, ask, work } = await startAnswering({
    users: { member: ['Member'] },
  });
  await write('/public', 'The budget is printed in spring.');
  const alone = await ask(visitor, 'What is the budget');
  await write('/board', 'The budget is SECRET-PAGE.', { publish: false, title: 'SECRET-TITLE' });
  const file = {
    data: 'The budget is SECRET-FILE.',
    encoding: 'utf-8',
    filename: 'a.txt',
    'content-type': 'text/plain',
  };
  await admin.add('/board/minutes', { '@type': 'File', file });
  await write('/soon', 'The budget is SECRET-SOON.', { effective: '2999-01-01T00:00:00Z' });
  await write('/over', 'The budget is SECRET-OVER.', { expires: '2001-01-01T00:00:00Z' });

  const managers = await ask(admin, question);
  expect(
    managers.answer
      .match(/SECRET-\w+/g)
      .sort()
      .join(),
  ).toBe('SECRET-FILE,SECRET-OVER,SECRET-PAGE,SECRET-SOON,SECRET-TITLE');

  models.requests.length = 0;
  for (const client of [visitor, as('member')]) {
    const replies = [await ask(client, question), await ask(client, question, { path: '/board' })];
    expect(replies.map(({ sources }) => sources)).toEqual([alone.sources, []]);
    expect(JSON.stringify(replies)).not.toContain('SECRET');
    expect((await client.get(`/@rag-ask?job_id=${managers.job_id}`)).status).toBe(404);
    expect((await client.page(`/@@ask?job_id=${managers.job_id}`)).text).toContain('out of date');
    expect((await client.page('/board/@@ask')).text).not.toContain('SECRET');
    expect((await client.page('/@@ask?path=/board')).text).not.toContain('SECRET');
    for (const [method, name] of [
      ['GET', 'status'],
      ['POST', 'index'],
      ['POST', 'index-all'],
    ])
      expect([401, 403]).toContain((await client.send(method, `/@rag-${name}`)).status);
  }

  // The secret is edited out and the page is published, and the index has not caught up.
  await work();
  await admin.patch('/board', { title: 'Board', ...paragraphs('The budget is agreed.') });
  await admin.delete('/board/minutes');
  await admin.publish('/board');
  const { body: early } = await as('member').post('/@rag-ask', { question: 'Which budget?', sync: true });
  expect(sourcesOf(early)).toEqual(['/public']);
  expect(models.prompts()).toHaveLength(3);
  expect(JSON.stringify(models.requests)).not.toContain('SECRET');
});

test("an index that lags doesn't find a page by the title of its draft", async () => {
  const { admin, as, write, work } = await startAnswering({ users: { member: ['Member'] } });
  await write('/notice', 'More will follow.', { publish: false, title: 'Layoffs' });
  await work();
  await admin.patch('/notice', { title: 'Notice' });
  await admin.publish('/notice');
  const { body } = await as('member').post('/@rag-ask', { question: 'Layoffs', sync: true });
  expect(body).toMatchObject({ kind: 'none', sources: [] });
});

test('X3: a field that gets a read permission leaves the answers, and the rest of its item stays', async () => {
  const dossiers = (readPermission) => {
    const aside = field.text({ title: 'Aside', searchable: true, readPermission });
    const Dossier = defineType({ id: 'Dossier', behaviors: ['plone.basic'], fields: { aside } });
    return [defineAddon({ name: 'dossiers', types: [Dossier] })];
  };
  const { admin, visitor, ask, storage } = await startAnswering({ addons: dossiers(undefined) });
  const values = { '@type': 'Dossier', description: 'The budget is late.', aside: 'SECRET' };
  await admin.add('/case', values, { publish: true });
  const before = await ask(visitor, question);
  expect(before.answer).toContain('SECRET');

  const later = await startSite({ storage, addons: dossiers('Manage portal') });
  expect((await later.visitor.get(`/@rag-ask?job_id=${before.job_id}`)).status).toBe(404);
  await runDueJobs(later.instance);
  const { body } = await later.admin.post('/@rag-ask', { question, sync: true });
  expect(body.sources).toMatchObject([{ path: '/case', snippet: 'The budget is late.' }]);
});

test('a queued question runs with the rights that its asker has by then', async () => {
  const { admin, as, models, write, ask, work } = await startAnswering({ users: { member: ['Member'] } });
  const member = as('member');
  await write('/board', 'The budget is SECRET.', { publish: false });
  await grant(admin, '/board', true);
  await work();

  const { body: queued } = await member.post('/@rag-ask', { question });
  await grant(admin, '/board', false);
  await work();
  expect((await member.read(`/@rag-ask?job_id=${queued.job_id}`)).kind).toBe('none');

  await grant(admin, '/board', true);
  await member.post('/@rag-ask', { question: 'Which budget?' });
  await admin.delete('/@users/member');
  await work();
  expect(models.prompts()).toEqual([]);
  expect(sourcesOf(await ask(admin, question))).toEqual(['/board']);
});

test('an answer is not served once a source or the rights have changed', async () => {
  const site = await startAnswering({ users: { member: ['Member'] } });
  const { admin, models, write, ask } = site;
  const member = site.as('member');
  const changes = {
    retracted: (path) => admin.post(`${path}/@workflow/retract`),
    edited: (path) => admin.patch(path, paragraphs('The budget is open.')),
    retitled: (path) => admin.patch(path, { title: 'Other' }),
    deleted: (path) => admin.delete(path),
    moved: (path) => admin.patch(path, { id: 'elsewhere' }),
    expired: () => site.advanceClock(120_000),
    unshared: (path) => grant(admin, path, false),
    promoted: () => admin.patch('/@users/member', { roles: { Reviewer: true } }),
  };
  for (const [name, change] of Object.entries(changes)) {
    const path = `/${name}`;
    const expires = new Date(Date.now() + (name === 'expired' ? 100_000 : HOUR_MS)).toISOString();
    await write(path, 'The budget is small.', { expires, publish: name !== 'unshared' });
    await grant(admin, path, name === 'unshared');
    const done = await ask(member, question, { path });
    expect(sourcesOf(done), name).toEqual([path]);

    await change(path);
    expect((await member.get(`/@rag-ask?job_id=${done.job_id}`)).status, name).toBe(404);
    expect((await member.post('/@rag-ask', { question, path })).body.status, name).toBe('pending');
  }

  await write('/late', 'The budget is small.');
  await site.work();
  models.reply = async (prompt) => (await changes.deleted('/late')) && prompt;
  expect((await member.post('/@rag-ask', { question, path: '/late', sync: true })).status).toBe(409);
});
