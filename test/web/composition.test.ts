import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { defineAddon, view, viewlet } from 'pleach';
import { h } from 'preact';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ORIGIN, SITE_URL, startSite } from '../harness.ts';
import { wordsOf } from './html.ts';

const PUBLISH = { publish: true };
const withAddon = (parts, options = {}) =>
  startSite({ addons: [defineAddon({ name: 'extra', ...parts })], ...options });
const saying = (name, options = {}) =>
  viewlet({ name, manager: 'plone.belowcontent', render: () => `[${options.text ?? name}]`, ...options });
const said = ({ text }) => [...text.matchAll(/\[(\w+)\]/g)].map(([, word]) => word);

describe('viewlets', () => {
  test('come in the order that they wish for, which a site can overrule', async () => {
    const viewlets = [saying('a'), saying('b', { before: '*' }), saying('c', { before: 'a' }), saying('d')];
    expect(said(await (await withAddon({ viewlets })).visitor.page('/'))).toEqual(['b', 'c', 'a', 'd']);

    const viewletOrders = [{ manager: 'plone.belowcontent', order: ['d', 'gone'], hidden: ['c'] }];
    const { visitor } = await withAddon({ viewlets, viewletOrders });
    expect(said(await visitor.page('/'))).toEqual(['d', 'b', 'a']);
  });

  test('the most specific counts, a permission hides one, and one that fails costs only itself', async () => {
    const { admin, visitor } = await withAddon({
      viewlets: [
        saying('broken', { render: () => Promise.reject(new Error('no')) }),
        saying('a'),
        saying('a', { for: 'Document', text: 'page' }),
        saying('staff', { permission: 'Modify portal content' }),
      ],
    });
    await admin.add('/page', {}, PUBLISH);
    expect(said(await visitor.page('/'))).toEqual(['a']);
    expect(said(await visitor.page('/page'))).toEqual(['page']);
    expect(said(await admin.page('/page'))).toEqual(['page', 'staff']);
  });

  test('T6: one that is shown on a refusal learns nothing of the closed item', async () => {
    const render = async ({ context, show }) => ['[shown]', JSON.stringify(context), await show.heading()];
    const { admin, visitor } = await withAddon({ viewlets: [saying('a', { permission: 'Public', render })] });
    await admin.add('/closed', { title: 'Secret', description: 'Secret' });
    const { text } = await visitor.page('/closed');
    expect(text).toContain('[shown]');
    expect(text).not.toContain('Secret');
  });
});

test("an add-on's form writes in a transaction, and the next page says so once", async () => {
  const { admin } = await withAddon({
    views: [
      view({ name: 'retitle', permission: 'View', render: ({ context }) => h('p', null, context.title) }),
      view({
        name: 'retitle',
        method: 'POST',
        permission: 'Modify portal content',
        async render({ context, site, request, seeOther }) {
          await site.content.update(context, { title: (await request.form()).get('title') });
          return seeOther(context.url, 'Done <b>');
        },
      }),
    ],
  });
  await admin.add('/page');
  const sent = await admin.post('/page/@@retitle', 'title=%3Ci%3ENew', {
    origin: ORIGIN,
    accept: 'text/html',
  });
  expect([sent.status, sent.headers.location]).toEqual([303, `${SITE_URL}/page`]);

  const next = await admin.page('/page/@@retitle', {
    cookie: String(sent.headers['set-cookie']).split(';')[0],
  });
  expect(wordsOf(next)).toBe('<i>New');
  expect(next.text).toContain('Done &lt;b>');
  expect(next.headers['set-cookie']).toMatch(/^statusmessages=; Max-Age=0/);
});

describe('resources', () => {
  const id = (file) => `++resource++extra/${file}`;
  const loadedBy = ({ text }) =>
    [...text.matchAll(/<(?:link rel="stylesheet" href|script defer src)="([^"]+)"/g)]
      .map(([, url]) => url)
      .filter((url) => !url.includes('pleach.'));

  async function withFiles(files, resources, parts = {}) {
    const root = await mkdtemp(join(tmpdir(), 'pleach-resources-'));
    onTestFinished(() => rm(root, { recursive: true }));
    for (const [name, text] of Object.entries(files)) {
      await mkdir(dirname(join(root, 'public', name)), { recursive: true });
      await writeFile(join(root, 'public', name), text);
    }
    return withAddon(
      { resourceDirectory: join(root, 'public'), resources, ...parts },
      { logLevel: 'silent' },
    );
  }

  test('neighbours are joined, minified and named by their hash, without a file that is broken', async () => {
    const { visitor } = await withFiles(
      {
        'a.js': '\uFEFFvar first = 1 // no end',
        'b.js': '(function () { window.second = 2 })()',
        'bad.js': 'if (',
        'css/a.css': '.a {\r\n background: url(../dot.png?v=1); mask: url(data:,x) }',
      },
      [
        { id: id('b.js'), kind: 'script' },
        { id: id('bad.js'), kind: 'script' },
        { id: id('missing.js'), kind: 'script' },
        { id: id('css/a.css'), kind: 'stylesheet' },
        { id: id('a.js'), kind: 'script', before: id('b.js') },
      ],
    );
    const urls = loadedBy(await visitor.page('/'));
    expect(urls).toEqual([expect.stringMatching(/\/\w{12}\.css$/), expect.stringMatching(/\/\w{12}\.js$/)]);

    const styles = await visitor.page(urls[0], { 'accept-encoding': 'gzip;q=0.5, br' });
    expect(styles.headers['cache-control']).toContain('immutable');
    expect(String(brotliDecompressSync(styles.bytes))).toContain('url(../++resource++extra/dot.png?v=1)');
    const window = {};
    const first = new Function('window', `${(await visitor.page(urls[1])).text}; return first`)(window);
    expect([first, window]).toEqual([1, { second: 2 }]);
  });

  test('a page loads only those whose conditions hold', async () => {
    const { admin, visitor } = await withFiles({ 'a.js': 'a()', 'b.js': 'b()', 'c.js': 'c()' }, [
      { id: id('a.js'), kind: 'script', merge: false, authenticated: true },
      {
        id: id('b.js'),
        kind: 'script',
        merge: false,
        expression: "python:context.portal_type == 'Document'",
      },
      { id: id('c.js'), kind: 'script', merge: false, enabled: false },
    ]);
    await admin.add('/page', {}, PUBLISH);
    const names = async (client, path) =>
      loadedBy(await client.page(path)).map((url) => /(\w)\.js/.exec(url)[1]);
    expect(await names(visitor, '/')).toEqual([]);
    expect(await names(visitor, '/page')).toEqual(['b']);
    expect(await names(admin, '/page')).toEqual(['a', 'b']);
  });

  test('X14: a path stays inside the directory, and hidden files are not served', async () => {
    const { visitor } = await withFiles({ 'a.txt': 'open', '.env': 'closed', '../b.txt': 'closed' }, []);
    const file = await visitor.page(`/${id('a.txt')}`);
    expect([file.text, file.headers['cache-control']]).toEqual(['open', 'public, no-cache']);
    expect((await visitor.page(`/${id('a.txt')}`, { 'if-none-match': file.headers.etag })).status).toBe(304);
    for (const path of ['.env', '..%2Fb.txt', 'x%2F..%2F..%2Fb.txt', '..%5Cb.txt', 'a.txt/x', '']) {
      expect((await visitor.page(`/${id(path)}`)).status, path).toBe(404);
    }
  });

  test("X2: a setting can't end its script, and an add-on can widen the policy", async () => {
    const value = '</script><script>alert(1)</script><!--';
    const { visitor } = await withAddon({
      scriptSettings: [{ name: 'extra', value: () => value }],
      contentSecurityPolicy: { 'script-src': ['https://stats.example.org'] },
    });
    const { text, headers } = await visitor.page('/');
    expect(JSON.parse(/id="pleach-settings">(.*?)<\/script>/.exec(text)[1]).extra).toBe(value);
    expect(headers['content-security-policy']).toContain("script-src 'self' https://stats.example.org;");
  });
});

describe('the language of the interface', () => {
  const COUNT = '{count, plural, one {# tree} other {# trees}}';
  const parts = {
    views: [view({ name: 'trees', permission: 'View', render: ({ t }) => t(COUNT, { count: 1200 }) })],
    translations: [
      { language: 'de', messages: { [COUNT]: '{count, plural, one {# Baum} other {# Bäume}}' } },
      { language: 'ar', messages: { [COUNT]: '{count, plural, broken' } },
    ],
  };

  test("is the chosen one, then the browser's among those available, then the site's", async () => {
    const settings = { 'plone.available_languages': ['en', 'de-at'] };
    const { visitor } = await withAddon(parts, { settings });
    const read = async (headers) => wordsOf(await visitor.page('/@@trees', headers));
    expect(await read({})).toBe('1,200 trees');
    expect(await read({ 'accept-language': 'fr, de;q=0.8, en;q=0.5' })).toMatch(/^1.200 Bäume$/);
    expect(await read({ 'accept-language': 'fr' })).toBe('1,200 trees');
    expect(await read({ 'accept-language': 'de', cookie: 'I18N_LANGUAGE=en' })).toBe('1,200 trees');
    expect(await read({ cookie: 'I18N_LANGUAGE=%3Cb%3E' })).toBe('1,200 trees');
  });

  test('a broken translation gives way to English, and the direction follows the language', async () => {
    const reply = await (await withAddon(parts)).visitor.page('/@@trees', { cookie: 'I18N_LANGUAGE=ar' });
    expect(wordsOf(reply)).toBe('1,200 trees');
    expect(reply.text).toContain('<html lang="ar" dir="rtl"');
  });
});
