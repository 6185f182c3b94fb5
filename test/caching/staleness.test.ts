import { join } from 'node:path';
import { defineAddon, defineStore, service, view, viewlet } from 'pleach';
import { expect, test } from 'vitest';
import { backUp } from '../../src/maintenance/backup.ts';
import { restore, withVerifiedBackup } from '../../src/maintenance/restore.ts';
import { startSite } from '../harness.ts';
import { assign } from '../portlets/portlets.ts';

const MINUTE = 60_000;
const NOW = Date.UTC(2030, 2, 10, 12);
const PUBLISH = { publish: true };
const now = () => NOW;

const cached = (name, handle) =>
  service({ name, method: 'GET', permission: 'View', cacheable: true, handle });
const withAddon = (parts) =>
  startSite({ now, logLevel: 'silent', addons: [defineAddon({ name: 'a', ...parts })] });

test('a listing ends with a date that passes while it is being made', async () => {
  const slow = cached('@slow', async ({ site: reader }) => {
    const { total } = await reader.content.search({ id: 'brief' });
    site.advanceClock(2 * MINUTE);
    return total;
  });
  const site = await withAddon({ services: [slow] });
  await site.admin.add('/brief', { expires: new Date(NOW + MINUTE).toISOString() }, PUBLISH);

  expect([await site.visitor.read('/@slow'), await site.visitor.read('/@slow')]).toEqual([1, 0]);
});

test("the search page's periods move with the day", async () => {
  const { visitor, advanceClock } = await startSite({ now });
  const hasYesterday = async () =>
    (await visitor.page('/@@search?SearchableText=a')).text.includes('2030-03-09');

  expect(await hasYesterday()).toBe(true);
  advanceClock(24 * 60 * MINUTE);
  expect(await hasYesterday()).toBe(false);
});

test('a random portlet is drawn again each minute', async () => {
  const site = await startSite({ now, profile: 'classic' });
  const query = [{ i: 'portal_type', o: 'plone.app.querystring.operation.selection.any', v: ['Document'] }];
  await site.admin.add('/page', {}, PUBLISH);
  await site.admin.add('/all', { '@type': 'Collection', query }, PUBLISH);
  await assign(site, '/', 'plone.portlet.collection.Collection', { uid: '/all', random: true });
  const source = async () => (await site.visitor.page('/page')).headers['x-cache'];

  expect([await source(), await source()]).toEqual(['miss', 'hit']);
  site.advanceClock(MINUTE);
  expect(await source()).toBe('miss');
});

test("a count of a store's entries ends when one of them does", async () => {
  const seats = defineStore('seats');
  const { admin, visitor, advanceClock } = await withAddon({
    services: [
      cached('@seats', ({ site }) => site.store(seats).count()),
      service({
        name: '@seats',
        method: 'POST',
        permission: 'View',
        handle: ({ site }) => site.store(seats).set('one', true, { expires: new Date(NOW + MINUTE) }),
      }),
    ],
  });
  await admin.post('/@seats');

  expect(await visitor.read('/@seats')).toBe(1);
  advanceClock(MINUTE);
  expect(await visitor.read('/@seats')).toBe(0);
});

test('a passing fault in a piece of a page, or in an inner request, is not kept', async () => {
  let isBroken = true;
  const render = (text) => () => {
    if (isBroken) throw new Error('Not now');
    return text;
  };
  const { admin, visitor } = await withAddon({
    viewlets: [
      viewlet({
        name: 'weather',
        manager: 'plone.portalheader',
        render: ({ context }) => context.id === 'page' && render('Sunny')(),
      }),
    ],
    views: [view({ name: 'tide', permission: 'View', cacheable: true, render: render('Rising') })],
  });
  await admin.add('/page', {}, PUBLISH);
  const shown = async () => [
    (await visitor.page('/page')).text.includes('Sunny'),
    (await visitor.page('/@@ajax-nav?_given_url=/Plone/@@tide')).text.includes('Rising'),
  ];

  expect(await shown()).toEqual([false, false]);
  isBroken = false;
  expect(await shown()).toEqual([true, true]);
});

test('a server that runs through a restore forgets what it had', async () => {
  const { admin, visitor, instance, storage } = await startSite();
  const file = join(storage.data, 'site.zip');
  await admin.add('/page');
  await backUp(instance, file);
  await admin.publish('/page');
  await visitor.read('/page');

  await withVerifiedBackup(file, (backup) => restore(instance, backup, { overwrite: true }));
  expect((await visitor.get('/page')).status).toBe(401);
});

test("a visitor's words don't become tags", async () => {
  const { visitor } = await startSite();
  const query = [{ i: 'path', o: 'plone.app.querystring.operation.string.absolutePath', v: '図書館' }];
  const reply = await visitor.get(
    `/@querystring-search?query=${encodeURIComponent(JSON.stringify({ query }))}`,
  );

  expect(reply).toMatchObject({ status: 200, body: { items_total: 0 } });
  expect(reply.headers['surrogate-key']).toMatch(/^[\w -]+$/);
});

test('a download keeps its lifetime when it is asked for again, or in part', async () => {
  const { admin, visitor } = await startSite({ cache: { rules: { file: { browserSeconds: 60 } } } });
  await admin.add('/file', {
    '@type': 'File',
    file: { data: btoa('text'), encoding: 'base64', filename: 'a.txt' },
  });
  const ask = (headers) => visitor.get('/file/@@download/file', headers);
  const { etag } = (await ask({})).headers;
  const tags = expect.stringContaining((await admin.read('/file')).UID);
  const headers = { 'cache-control': 'public, max-age=60, s-maxage=0', 'surrogate-key': tags };

  expect(await ask({ 'if-none-match': etag })).toMatchObject({ status: 304, headers });
  expect(await ask({ range: 'bytes=0-1' })).toMatchObject({ status: 206, headers });
});

test("a reply with more tags than a proxy takes isn't shared", async () => {
  const tags = Array.from({ length: 300 }, (_, index) => `tag-${index}`);
  const { visitor } = await withAddon({
    services: [cached('@many', ({ site }) => site.cache.tag(...tags) ?? 1)],
  });
  const { headers } = await visitor.get('/@many');

  expect([headers['cache-control'], headers['surrogate-key']]).toEqual(['private, no-cache', undefined]);
});
