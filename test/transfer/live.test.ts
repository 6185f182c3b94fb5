import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pathsOf, startSite } from '../harness.ts';
import { LOGIN, listen, mockPlone } from './mock-plone.ts';
import { directoryOf, importFrom, linesOf } from './sources.ts';

const OPTIONS = { credentials: LOGIN, patience: { retryMs: [1, 1] } };
const fail =
  (status, headers = {}) =>
  (response) =>
    response.writeHead(status, headers).end();
const fileAt = (download) => ({
  '@type': 'File',
  review_state: null,
  file: { download, filename: 'a.txt', 'content-type': 'text/plain' },
});

test('a run that an outage stops goes on where it was, and fetches again what has changed', async () => {
  const site = await startSite();
  const plone = await mockPlone({ '/a': {}, '/b': {}, '/c': {} });
  plone.faults.set('/c', fail(503));
  await expect(importFrom(site, plone.url, OPTIONS)).rejects.toThrow(/Can't get .*\/c.* 503/);
  expect((await site.admin.get('/a')).status).toBe(404);

  plone.faults.clear();
  plone.requests.length = 0;
  plone.items['/b'] = { title: 'Edited', modified: '2020-01-01T00:00:00+00:00' };
  expect(await importFrom(site, plone.url, OPTIONS)).toMatchObject({ added: 3, lost: 0 });
  expect(plone.requests).not.toContain('/Plone/a/');
  expect(plone.requests).toContain('/Plone/a/@sharing');
  expect((await site.admin.read('/b')).title).toBe('Edited');
  expect(await readdir(join(site.storage.data, 'imports'))).toEqual([]);
});

test('a download that breaks off is fetched again, whole', async () => {
  const site = await startSite();
  const plone = await mockPlone({}, { answers: { '/f/@@download/file': Buffer.from('all of it') } });
  plone.items['/f'] = fileAt(`${plone.url}/f/@@download/file`);
  plone.faults.set('/f/@@download/file', (response) => {
    plone.faults.clear();
    response.writeHead(200, { 'content-length': 9 }).write('all', () => response.destroy());
  });
  await importFrom(site, plone.url, OPTIONS);
  expect((await site.admin.page('/f/@@download/file')).text).toBe('all of it');
});

test('an export that was cut short is not kept for the next run', async () => {
  const site = await startSite();
  const plone = await mockPlone({ '/a': {} });
  plone.faults.set('/@export', (response) => response.end('PK\x03\x04 and no more'));
  await expect(importFrom(site, plone.url, OPTIONS)).rejects.toThrow('@export failed');
  plone.faults.clear();
  expect(await importFrom(site, plone.url, OPTIONS)).toMatchObject({ added: 1 });
});

test('a server that stays silent is given up', async () => {
  const { origin } = await listen(() => {});
  const patience = { silenceMs: 20, retryMs: [1] };
  await expect(importFrom(await startSite(), `${origin}/Plone`, { ...OPTIONS, patience })).rejects.toThrow(
    'No answer for',
  );
});

test('an item whose sharing cannot be read is left out, with what is in it', async () => {
  const site = await startSite();
  const plone = await mockPlone({ '/a': {}, '/a/b': {}, '/c': {} });
  plone.faults.set('/a/@sharing', fail(500));
  expect(await importFrom(site, plone.url, OPTIONS)).toMatchObject({ added: 1, lost: 2 });
  expect((await site.admin.get('/a')).status).toBe(404);
});

test('what Plone hides from visitors stays hidden, whatever its state is called', async () => {
  const site = await startSite();
  const items = { '/open': {}, '/members': {}, '/open/file': { '@type': 'File', review_state: null } };
  const plone = await mockPlone(items, { hidden: ['/members', '/open/file'] });
  expect(linesOf(await importFrom(site, plone.url, OPTIONS))).toContain(
    '/members: Plone hides it from visitors',
  );
  for (const path of ['/members', '/open/file']) {
    expect((await site.visitor.get(path)).status).toBe(401);
    expect((await site.admin.get(path)).status).toBe(200);
  }
  expect((await site.visitor.get('/open')).status).toBe(200);
});

test('order, default pages, constraints and comments arrive', async () => {
  const site = await startSite({ profile: 'classic' });
  const type = (id, addable) => ({ '@id': `/@types/${id}`, addable });
  const comment = (id) => ({ comment_id: id, text: { data: `Comment ${id}`, 'mime-type': 'text/plain' } });
  const items = {
    '/f': { '@type': 'Folder', is_folderish: true },
    '/f/z': { title: 'Front' },
    '/f/a': { allow_discussion: true },
    '/f/a/++conversation++default/1': { '@type': 'Discussion Item' },
    '/f/a/++conversation++default/2': { '@type': 'Discussion Item', review_state: 'pending' },
  };
  const answers = {
    '/@types': [type('Document', true), type('Event', true)],
    '/f/@types': [type('Document', true), type('Event', false)],
    '/f/@@default_page/getDefaultPage': Buffer.from('z'),
    '/f/a/@comments': { items: [comment('1'), comment('2')] },
  };
  const outcome = await importFrom(site, (await mockPlone(items, { answers })).url, OPTIONS);

  expect(pathsOf(await site.admin.read('/f'))).toEqual(['/f/z', '/f/a']);
  expect((await site.admin.page('/f')).text).toMatch(/<h1[^>]*>Front/);
  expect((await site.admin.read('/f/@types')).filter(({ addable }) => addable).map(({ id }) => id)).toEqual([
    'Document',
  ]);
  expect(outcome.counts.comments).toBe(2);
  expect((await site.visitor.read('/f/a/@comments')).items.map(({ text }) => text.data)).toEqual([
    expect.stringContaining('Comment 1'),
  ]);
});

test('translations arrive', async () => {
  const site = await startSite();
  const root = (language) => ({ '@type': 'LRF', language: { token: language, title: language } });
  const plone = await mockPlone({
    '/en': root('en'),
    '/de': root('de'),
    '/en/a': { language: 'en' },
    '/de/b': { language: 'de' },
  });
  plone.answers['/en/a/@translations'] = { items: [{ '@id': `${plone.url}/de/b`, language: 'de' }] };
  await importFrom(site, plone.url, OPTIONS);
  expect(pathsOf(await site.admin.read('/de/b/@translations'))).toEqual(['/en/a']);
});

test('no request goes to another server, and no message has the password', async () => {
  const site = await startSite();
  const other = await listen((_url, _request, response) => response.end('elsewhere'));
  const plone = await mockPlone({ '/named': fileAt(`${other.origin}/a.txt`) });
  plone.items['/moved'] = fileAt(`${plone.url}/moved/@@download/file`);
  plone.faults.set('/moved/@@download/file', fail(302, { location: `${other.origin}/a.txt` }));
  const withLogin = (password) => plone.url.replace('//', `//${LOGIN.user}:${password}@`);

  const report = linesOf(await importFrom(site, withLogin(encodeURIComponent(LOGIN.password))));
  for (const path of ['/named', '/moved']) expect(report).toContain(`${path}: The file 'a.txt' is missing`);
  expect(other.requests).toEqual([]);

  const messageFor = (password) => importFrom(site, withLogin(password)).catch((error) => error.message);
  const messages = [await messageFor('wrong-word'), await messageFor('un/escaped-word')];
  expect(messages).toEqual([
    expect.stringContaining('no Manager'),
    expect.stringContaining('Percent-encode'),
  ]);
  expect([report, ...messages].join()).not.toMatch(/-word|ss.{1,3}word@|p@ss/);
});

test('a missing login, a page in place of the site, and a failing @export are named', async () => {
  const site = await startSite();
  const plone = await mockPlone({ '/a': {} });
  await expect(importFrom(site, plone.url)).rejects.toThrow("needs a Manager's login");
  await expect(importFrom(site, `${plone.url}/a`, OPTIONS)).rejects.toThrow(
    'Give the URL of the site itself',
  );
  plone.faults.set('/@export', fail(500));
  await expect(importFrom(site, plone.url, OPTIONS)).rejects.toThrow('--via api');
  expect(await importFrom(site, plone.url, { ...OPTIONS, via: 'api' })).toMatchObject({ added: 1 });
});

test("an export's download addresses are fetched only from the site that --source-blobs names", async () => {
  const site = await startSite();
  const plone = await mockPlone({}, { answers: { '/f/@@download/file': Buffer.from('fetched') } });
  const item = { '@id': `${plone.url}/f`, UID: 'f', title: 'F', ...fileAt(`${plone.url}/f/@@download/file`) };
  const source = await directoryOf({ 'Plone.json': [item] });

  expect(linesOf(await importFrom(site, source, OPTIONS))).toContain('--source-blobs');
  expect(plone.requests).toEqual([]);
  await importFrom(site, source, { ...OPTIONS, blobs: plone.url });
  expect((await site.admin.page('/f/@@download/file')).text).toBe('fetched');
});

test('the API is found behind Volto', async () => {
  const plone = await mockPlone({ '/a': {} }, { behindVolto: true });
  expect(await importFrom(await startSite(), plone.url, OPTIONS)).toMatchObject({ added: 1, lost: 0 });
});
