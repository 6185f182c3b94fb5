import fc from 'fast-check';
import { defineAddon, service, viewlet } from 'pleach';
import { describe, expect, test } from 'vitest';
import { paragraphs, startSite } from '../harness.ts';

const HOUR = 3_600_000;
const linkTo = (uid) =>
  paragraphs([{ type: 'link', data: { url: `../resolveuid/${uid}` }, children: [{ text: 'There' }] }]);

async function siteWithPages(options = {}) {
  const site = await startSite(options);
  for (const path of ['/news', '/news/one', '/news/two', '/about', '/about/team'])
    await site.admin.add(path, paragraphs(`Text of ${path}`), { publish: true });
  return site;
}

/** Asks for all, as JSON and as HTML, makes the change, and gives those that had to be made anew. */
async function droppedBy({ visitor }, paths, change) {
  const askAll = async () => {
    const missed = [];
    for (const path of paths) {
      if ((await visitor.get(path)).headers['x-cache'] !== 'hit') missed.push(`${path} json`);
      if ((await visitor.page(path)).headers['x-cache'] !== 'hit') missed.push(`${path} html`);
    }
    return missed;
  };
  await askAll();
  expect(await askAll()).toEqual([]);
  await change();
  return askAll();
}

describe('the response cache', () => {
  test('answers a second visitor with one statement and the same bytes', async () => {
    const { visitor, statements } = await siteWithPages();
    const first = await visitor.page('/news/one');
    statements.length = 0;
    const second = await visitor.page('/news/one', { cookie: '_statistics=1' });

    expect([first.headers['x-cache'], second.headers['x-cache']]).toEqual(['miss', 'hit']);
    expect(second.text).toBe(first.text);
    expect(statements).toHaveLength(1);
  });

  test('drops what shows a change, and keeps the rest', async () => {
    const site = await siteWithPages();
    const { admin } = site;
    const paths = ['/news', '/news/one', '/about/team'];
    const dropped = (change) => droppedBy(site, paths, change);
    const inNews = ['/news json', '/news html', '/news/one json', '/news/one html'];

    expect(await dropped(() => admin.patch('/news/one', paragraphs('New')))).toEqual(inNews);
    expect(await dropped(() => admin.add('/news/draft'))).toEqual(['/news json', '/news html']);
    // Every page has the menu.
    expect(await dropped(() => admin.patch('/news/one', { title: 'First' }))).toEqual([
      ...inNews,
      '/about/team html',
    ]);
    expect(await dropped(() => admin.post('/@login', { login: 'admin', password: 'correct horse' }))).toEqual(
      [],
    );
    expect(await dropped(() => admin.patch('/@registry', { 'plone.site_title': 'Other' }))).toHaveLength(6);
  });

  test('follows dates that pass, in listings and menus', async () => {
    const { admin, visitor, advanceClock } = await siteWithPages();
    const inHours = (hours) => new Date(Date.now() + hours * HOUR).toISOString();
    await admin.patch('/news/two', { title: 'Passing', effective: inHours(1), expires: inHours(2) });
    const showing = async () =>
      [await visitor.get('/news'), await visitor.page('/about'), await visitor.get('/@search')].map(
        ({ text }) => text.includes('Passing'),
      );

    expect(await showing()).toEqual([false, false, false]);
    advanceClock(HOUR / 2);
    expect((await visitor.get('/news')).headers['x-cache']).toBe('hit');
    advanceClock(HOUR);
    expect(await showing()).toEqual([true, true, true]);
    advanceClock(HOUR);
    expect(await showing()).toEqual([false, false, false]);
  });

  test('obeys at once what another process has revoked, however many changes it has missed', async () => {
    const first = await siteWithPages();
    const second = await startSite({ storage: first.storage });
    for (const path of ['/news/one', '/news/two']) await second.visitor.read(path);

    await first.admin.post('/news/one/@workflow/retract');
    expect((await second.visitor.get('/news/one')).status).toBe(401);

    await first.admin.post('/news/two/@workflow/retract');
    const { database } = first.instance;
    await database.write((db) => db.execute('update sites set changes = changes + 999'));
    await first.admin.patch('/about/team', paragraphs('It takes the place of the retraction in the ring.'));
    expect((await second.visitor.get('/news/two')).status).toBe(401);
  });

  test('keeps nothing of a logged-in reader, and gives them nothing of a visitor', async () => {
    const { admin, visitor, withHeaders } = await siteWithPages();
    await admin.add('/news/secret', { title: 'Marker' });
    const { token } = (await visitor.post('/@login', { login: 'admin', password: 'correct horse' })).body;
    const readers = [
      admin,
      withHeaders({ cookie: `a=b; __ac=${token}` }),
      withHeaders({ cookie: `auth_token=${token}` }),
    ];

    for (const reader of readers) {
      const own = await reader.get('/news');
      expect(own.text).toContain('Marker');
      expect(own.headers['cache-control']).toBe('private, no-cache');
      expect(own.headers).not.toHaveProperty('surrogate-key');
      expect((await visitor.get('/news')).text).not.toContain('Marker');
    }
  });

  test('keeps hosts and languages apart', async () => {
    const { visitor } = await siteWithPages({ settings: { 'plone.available_languages': ['en', 'de'] } });
    await visitor.page('/news');

    expect((await visitor.page('/news', { host: 'other.example' })).text).not.toContain('localhost');
    expect((await visitor.page('/news')).text).not.toContain('other.example');
    expect((await visitor.page('/news', { cookie: 'I18N_LANGUAGE=de' })).text).toContain('<html lang="de"');
  });

  test("keeps an add-on's reply only where it allows that, and never one that looked at headers", async () => {
    const reader = (name, cacheable, handle) =>
      service({ name, method: 'GET', permission: 'View', cacheable, handle });
    const greeting = viewlet({
      name: 'greeting',
      manager: 'plone.portalheader',
      render: ({ context, request }) => context.id === 'news' && request.headers['user-agent'],
    });
    const services = [reader('@plain', undefined, () => 1), reader('@shared', true, () => 1)];
    const { visitor } = await siteWithPages({
      addons: [defineAddon({ name: 'a', services, viewlets: [greeting] })],
    });
    const again = async (ask) => (await ask().then(ask)).headers['x-cache'];

    expect(await again(() => visitor.get('/@plain'))).toBeUndefined();
    expect(await again(() => visitor.get('/@shared'))).toBe('hit');
    expect(await again(() => visitor.page('/news'))).toBeUndefined();
    expect(await again(() => visitor.page('/about'))).toBe('hit');
  });

  test('gives what a server without a cache gives, after any sequence of changes', async () => {
    const cached = await siteWithPages();
    const plain = await startSite({ storage: cached.storage, cache: { megabytes: 0 } });
    const { admin } = cached;
    const paths = ['/news', '/news/one', '/news/two', '/about', '/about/team', '/about/one', '/news/three'];
    await admin.patch('/about/team', linkTo((await admin.read('/news/one')).UID));
    await admin.patch('/news', { nextPreviousEnabled: true });

    let count = 0;
    const changes = [
      (path) => admin.patch(path, { title: `Title ${count++}` }),
      (path) => admin.patch(path, { subjects: [`tag${count++}`] }),
      (path) => admin.patch(path, { exclude_from_nav: count++ % 2 === 0 }),
      (path) => admin.patch(path, { sort: { on: 'id', order: count++ % 2 ? 'ascending' : 'descending' } }),
      (path) => admin.post(`${path}/@workflow/retract`),
      (path) => admin.post(`${path}/@workflow/publish`),
      (path) => admin.post(`${path}/@lock`),
      (path) => admin.delete(`${path}/@lock`),
      (path) => admin.post(`${path}/@sharing`, { inherit: count++ % 2 === 0 }),
      (path) => path.lastIndexOf('/') > 0 && admin.post('/about/@move', { source: path }),
      (path) => path.lastIndexOf('/') > 0 && admin.post('/news/@move', { source: path }),
      (path) => path.endsWith('three') && admin.delete(path),
      () => admin.post('/news', { '@type': 'Document', id: 'three', title: 'Three' }),
    ];
    const steps = fc.sample(fc.tuple(fc.constantFrom(...changes), fc.constantFrom(...paths)), {
      seed: 8,
      numRuns: 60,
    });

    let hits = 0;
    for (const [change, target] of steps) {
      await change(target);
      for (const path of ['/', ...paths]) {
        for (const ask of [
          (client) => client.get(path),
          (client) => client.get(`${path}?expand=navigation,breadcrumbs`),
          (client) => client.page(path),
        ]) {
          const reply = await ask(cached.visitor);
          if (reply.headers['x-cache'] !== 'hit') continue;
          hits += 1;
          expect(reply.text, `${path} after ${change} on ${target}`).toBe((await ask(plain.visitor)).text);
        }
      }
    }
    expect(hits).toBeGreaterThan(200);
  });
});

describe('validators and lifetimes', () => {
  test('a reader who has the reply gets a 304, until anything in it changes', async () => {
    const { admin, visitor } = await siteWithPages();
    for (const [index, reader] of [visitor, admin].entries()) {
      for (const ask of [reader.get, reader.page]) {
        const known = { 'if-none-match': (await ask('/news')).headers.etag };
        expect(await ask('/news', known)).toMatchObject({ status: 304, text: '' });
        await admin.patch('/news/one', { title: `A child's title ${index} ${ask === reader.get}` });
        expect((await ask('/news', known)).status).toBe(200);
      }
    }
  });

  test('a rule gives the lifetime, which ends with the next date that passes', async () => {
    const rules = { page: { browserSeconds: 60, proxySeconds: 86_400 }, file: { proxySeconds: 500 } };
    const now = Date.UTC(2030, 0, 1);
    const { admin, visitor, advanceClock } = await siteWithPages({ cache: { rules }, now: () => now });
    const file = { data: btoa('text'), encoding: 'base64', filename: 'a.txt', 'content-type': 'text/plain' };
    await admin.add('/about/file', { '@type': 'File', file });
    const lifetime = async (pending) => (await pending).headers['cache-control'];

    expect(await lifetime(visitor.page('/news'))).toBe('public, max-age=60, s-maxage=86400');
    expect(await lifetime(visitor.get('/news'))).toBe('public, no-cache');
    expect(await lifetime(visitor.get('/about/file/@@download/file'))).toBe(
      'public, max-age=0, s-maxage=500',
    );
    expect(await lifetime(visitor.page('/missing'))).toBe('private, no-cache');

    await admin.patch('/news/two', { effective: new Date(now + HOUR).toISOString() });
    expect(await lifetime(visitor.page('/news'))).toBe('public, max-age=60, s-maxage=3600');
    advanceClock(HOUR - 10_000);
    expect(await lifetime(visitor.page('/news'))).toBe('public, max-age=10, s-maxage=10');
  });
});
