import { describe, expect, test } from 'vitest';
import { runDueJobs } from '../../src/jobs/worker.ts';
import { paragraphs, SITE_URL, startSite } from '../harness.ts';
import { wordsOf } from '../web/html.ts';
import { formOn, submit } from './forms.ts';

const DAY = 24 * 3_600_000;
const withEditor = () => startSite({ users: { editor: ['Editor', 'Reader', 'Contributor'] } });
const titleIn = async (client, path) => formOn(await client.page(path)).data.get('title');

test('the add form stores nothing until it is valid, and keeps what was typed', async () => {
  const { admin } = await startSite();
  const refused = await submit(admin, await admin.page('/++add++News%20Item'), { description: 'Kept <b>' });
  expect(refused.status).toBe(400);
  expect(wordsOf(refused)).toContain('Title: Required input is missing.');
  expect((await admin.read('/')).items).toEqual([]);

  const saved = await submit(admin, refused, { title: 'Planted' });
  expect(saved.headers.location).toBe(`${SITE_URL}/planted`);
  expect(await admin.read('/planted')).toMatchObject({ description: 'Kept <b>', creators: ['admin'] });
  expect(await titleIn(admin, '/++add++News%20Item')).toBe('');
});

test('a form that is saved untouched changes nothing, and a touched field changes alone', async () => {
  const site = await startSite();
  const { admin } = site;
  const values = { description: '\nOne\r\ntwo', effective: '2030-01-01T10:00:59Z', ...paragraphs('Text') };
  await admin.add('/page', values);
  const before = await admin.read('/page');
  site.advanceClock(5000);

  expect((await submit(admin, await admin.page('/page/edit'))).status).toBe(303);
  expect(await admin.read('/page')).toEqual(before);

  await submit(admin, await admin.page('/page/edit'), { title: 'New', id: 'renamed' });
  const { description, effective, blocks } = before;
  expect(await admin.read('/renamed')).toMatchObject({ title: 'New', description, effective, blocks });
});

test('a stale save overwrites nothing, and saving again keeps what only the other changed', async () => {
  const { admin, as } = await withEditor();
  await admin.add('/page');
  const stale = await as('editor').page('/page/edit');
  await admin.patch('/page', { title: 'Theirs', description: 'Their summary' });

  const conflict = await submit(as('editor'), stale, { title: 'Mine' });
  expect(conflict.status).toBe(409);
  expect(wordsOf(conflict)).toContain('Theirs');
  expect((await admin.read('/page')).title).toBe('Theirs');

  await submit(as('editor'), conflict);
  expect(await admin.read('/page')).toMatchObject({ title: 'Mine', description: 'Their summary' });
});

describe('a draft', () => {
  test('is private, unchecked and unindexed, locks the item, and goes with Cancel', async () => {
    const { admin, as } = await withEditor();
    const editor = as('editor');
    await admin.add('/page');
    await submit(editor, await editor.page('/page/edit'), {
      _action: 'draft',
      title: '',
      description: 'Quince',
    });

    const reopened = await editor.page('/page/edit');
    expect([...['title', 'description'].map((name) => formOn(reopened).data.get(name))]).toEqual([
      '',
      'Quince',
    ]);
    expect((await admin.page('/page/edit')).text).not.toContain('Quince');
    expect((await editor.read('/@search?SearchableText=Quince')).items).toEqual([]);
    expect((await submit(admin, await admin.page('/page/edit'), { title: 'Other' })).status).toBe(400);

    const question = await submit(editor, reopened, { _action: 'cancel' });
    expect(wordsOf(question)).toContain('Discard your changes?');
    await submit(editor, question, { _action: 'discard' });
    expect(await titleIn(editor, '/page/edit')).toBe('page');
    expect((await admin.read('/page/@lock')).locked).toBe(false);
  });

  test('T3: follows a move, and expires 30 days after its last change', async () => {
    const site = await startSite();
    const { admin } = site;
    await admin.add('/page');
    await submit(admin, await admin.page('/page/++add++Document'), { _action: 'draft', title: 'First' });
    await admin.patch('/page', { id: 'moved' });
    site.advanceClock(20 * DAY);
    const form = await admin.page('/moved/++add++Document');
    expect(formOn(form).data.get('title')).toBe('First');
    await submit(admin, form, { _action: 'draft', title: 'Second' });

    const after = async (days) => {
      site.advanceClock(days * DAY);
      await runDueJobs(site.instance);
      return titleIn(admin, '/moved/++add++Document');
    };
    expect([await after(29), await after(2)]).toEqual(['Second', '']);
  });

  test('T4: does not pass to a new user with the same id', async () => {
    const { admin, as, addUser } = await withEditor();
    await submit(as('editor'), await as('editor').page('/++add++Document'), {
      _action: 'draft',
      title: 'Mine',
    });
    await admin.delete('/@users/editor');
    await addUser('editor', ['Contributor']);
    expect(await titleIn(as('editor'), '/++add++Document')).toBe('');
  });
});

test('X11: the forms need the right, the origin, and a body that can be read', async () => {
  const { admin, visitor } = await startSite();
  await admin.add('/page', {}, { publish: true });
  expect((await visitor.page('/page/edit')).status).toBe(401);
  expect((await admin.page('/++add++Nothing')).status).toBe(403);

  const send = (body, headers) => admin.post('/page/@@edit', body, { accept: 'text/html', ...headers });
  expect((await send('title=New', { origin: 'https://elsewhere.example' })).status).toBe(403);
  const cutOff = '--x\r\nContent-Disposition: form-data; name="f"; filename="a"\r\n\r\nabc';
  expect((await send(cutOff, { 'content-type': 'multipart/form-data; boundary=x' })).status).toBe(400);
  expect((await send('', { 'content-type': 'multipart/form-data' })).status).toBe(400);
  expect((await admin.read('/page')).title).toBe('page');
});
