import { afterEach, describe, expect, test, vi } from 'vitest';
import { paragraphs, pathsOf, SITE_URL, startSite, UNCACHED } from '../harness.ts';

const upload = (text, filename = 'Notes 2.TXT') => ({
  data: Buffer.from(text).toString('base64'),
  encoding: 'base64',
  filename,
  'content-type': 'text/plain',
});

afterEach(() => vi.unstubAllEnvs());

describe('adding', () => {
  test('answers 201 with the new item and its place', async () => {
    const { admin } = await startSite();
    const reply = await admin.post('/', { '@type': 'Document', title: 'My Page', subjects: ['a'] });

    expect(reply.status).toBe(201);
    expect(reply.headers.location).toBe(`${SITE_URL}/my-page`);
    expect(reply.body).toMatchObject({
      '@id': `${SITE_URL}/my-page`,
      type_title: 'Page',
      creators: ['admin'],
      description: '',
      effective: null,
      subjects: ['a'],
      blocks_layout: { items: [] },
      parent: { '@id': SITE_URL, '@type': 'Plone Site' },
    });
    expect(await admin.read('/my-page')).toEqual(reply.body);
  });

  test('the classic profile has rich text and folders, and volto has blocks and pages in pages', async () => {
    const classic = await startSite({ profile: 'classic' });
    const page = await classic.admin.add('/page', { text: '<p>Hello</p>' });
    expect(page).toMatchObject({
      is_folderish: false,
      text: { data: '<p>Hello</p>', 'content-type': 'text/html' },
    });
    expect(page).not.toHaveProperty('blocks');
    expect((await classic.admin.post('/page', { '@type': 'Document', title: 'x' })).status).toBe(403);

    const volto = await startSite();
    expect(await volto.admin.add('/page')).not.toHaveProperty('text');
    await volto.admin.add('/page/folder', { '@type': 'Folder' });
    expect(pathsOf(await volto.admin.read('/page'))).toEqual(['/page/folder']);
  });

  test('a file takes its id and title from its name', async () => {
    const { admin } = await startSite();
    const first = await admin.post('/', { '@type': 'File', file: upload('hi') });
    const second = await admin.post('/', { '@type': 'File', file: upload('ho') });

    expect(first.body).toMatchObject({
      id: 'notes-2.txt',
      title: 'Notes 2.TXT',
      review_state: null,
      file: { size: 2 },
    });
    expect(second.body.id).toBe('notes-2-1.txt');
  });

  test('a 20 MB file arrives as base64', async () => {
    const { admin } = await startSite();
    const file = await admin.add('/big', { '@type': 'File', file: upload('x'.repeat(20_000_000)) });
    expect(file.file.size).toBe(20_000_000);
  });

  test('only a Manager chooses the UID, and only an unused one', async () => {
    const site = await startSite({ users: { author: ['Contributor'] } });
    const body = { '@type': 'Document', title: 'x', UID: 'abc123' };
    expect((await site.as('author').post('/', body)).status).toBe(401);
    expect((await site.admin.post('/', body)).body.UID).toBe('abc123');
    expect((await site.admin.post('/', body)).body.message).toContain('belongs to /x');
  });

  test('T7: 50 parallel posts of one title get distinct ids and positions', async () => {
    const site = await startSite();
    await site.admin.add('/folder');
    const posts = Array.from({ length: 50 }, () =>
      site.admin.post('/folder', { '@type': 'Document', title: 'Same' }),
    );
    const replies = await Promise.all(posts);

    expect(replies.map((reply) => reply.status)).toEqual(Array(50).fill(201));
    expect(new Set(replies.map((reply) => reply.body.id)).size).toBe(50);
    const rows = await site.instance.database.reader.execute(
      'select distinct position from items where depth = 2',
    );
    expect(rows).toHaveLength(50);
  });
});

describe('bad input names its cause and changes nothing', () => {
  const page = { '@type': 'Document', title: 'x' };
  test.each([
    ['malformed JSON', '{"title": ', 400, 'not valid JSON'],
    ['a list for a body', '[]', 400, 'must be a JSON object, not a list'],
    ['deep nesting', `{"a":${'['.repeat(200)}${']'.repeat(200)}}`, 400, 'nested more than 100'],
    ['no type', { title: 'x' }, 400, "'@type' is required"],
    ['an unknown type', { '@type': 'Nope' }, 403, "There is no type 'Nope'. Allowed: Document, Event"],
    ['a type not allowed here', { '@type': 'Plone Site' }, 403, "'Plone Site' can't be added in /"],
    ['no title', { '@type': 'Document' }, 400, 'Required input is missing'],
    ['a number for a title', { ...page, title: 3 }, 400, 'Expected text, but got a number'],
    ['a NUL', { ...page, title: 'a\0b' }, 400, 'NUL'],
    ['30 February', { ...page, effective: '2030-02-30T10:00' }, 400, 'is not a date'],
    ['a list for blocks', { ...page, blocks: [] }, 400, 'an object of blocks'],
    ['an unknown language', { ...page, language: 'xx' }, 400, 'not one of the choices'],
    ['a missing relation', { ...page, relatedItems: ['/nope'] }, 400, "There is no item '/nope'"],
    ['bad base64', { '@type': 'File', file: { data: '%%%', encoding: 'base64' } }, 400, 'is not base64'],
    ['a blob by its hash', { '@type': 'File', file: { blob: 'a'.repeat(64) } }, 400, 'is not a file'],
    [
      'an end before the start',
      { '@type': 'Event', title: 'x', start: '2030-01-02', end: '2030-01-01' },
      400,
      'after start',
    ],
  ])('%s', async (_name, body, status, cause) => {
    const { admin } = await startSite();
    const reply = await admin.post('/', body, { 'content-type': 'application/json' });

    expect(reply.status).toBe(status);
    expect(reply.body.error?.message ?? reply.text).toContain(cause);
    expect((await admin.read('/')).items).toEqual([]);
  });

  test('all faults come at once, also in the form that Volto parses', async () => {
    const { admin } = await startSite();
    const { body } = await admin.post('/', { '@type': 'Document', subjects: 'a', effective: `it's "soon"` });

    expect(body.errors.map(({ field, code }) => `${field} ${code}`).sort()).toEqual([
      'effective InvalidValue',
      'subjects WrongType',
      'title RequiredMissing',
    ]);
    expect(JSON.parse(body.message.replaceAll("'", '"'))).toHaveLength(3);
  });

  test('a change with one bad part changes none of the others', async () => {
    const { admin } = await startSite();
    await admin.add('/taken');
    const before = await admin.add('/page');
    expect((await admin.patch('/page', { title: 'New', id: 'taken' })).status).toBe(400);
    expect(await admin.read('/page')).toEqual(before);
  });
});

describe('ids', () => {
  test.each([
    ['Test?', 'test'],
    ['béret français', 'beret-francais'],
    ['be\u0301ret', 'beret'],
    ['Привет мир', 'privet-mir'],
    ['中文', 'zhong-wen'],
    ['🌳', 'deciduous_tree'],
    ['???', 'document'],
    ['__init__', 'init'],
    ['View', 'view-1'],
    ['@search', 'search'],
  ])('L1: the title %s gives the reachable id %s', async (title, id) => {
    const { admin } = await startSite();
    expect((await admin.post('/', { '@type': 'Document', title })).body.id).toBe(id);
    expect((await admin.read(`/${id}`)).title).toBe(title);
  });

  test('L1: renaming to the current id changes nothing', async () => {
    const { admin } = await startSite();
    await admin.add('/page');
    const before = await admin.get('/page');
    expect((await admin.patch('/page', { id: 'page' })).status).toBe(204);
    expect((await admin.get('/page')).headers.etag).toBe(before.headers.etag);
  });

  test.each([
    ['a/b', 'a slash'],
    ['..', 'not a name'],
    ['_x', 'underscore'],
    ['@x', "begins with '@'"],
    ['a?b', "contains '?'"],
    ['view', 'reserved'],
    ['taken', 'already in use'],
    ['x'.repeat(256), 'longer than 255'],
  ])('L2: the id %s is refused', async (id, cause) => {
    const { admin } = await startSite();
    await admin.add('/taken');
    const reply = await admin.post('/', { '@type': 'Document', title: 'x', id });
    expect([reply.status, reply.body.message]).toEqual([400, expect.stringContaining(cause)]);
  });

  test('L2: an id with spaces, capitals and accents can be read, ordered and moved', async () => {
    const { admin } = await startSite();
    await admin.add('/first');
    const { body } = await admin.post('/', { '@type': 'Document', title: 'x', id: 'Über Uns' });
    expect(body['@id']).toBe(`${SITE_URL}/%C3%9Cber%20Uns`);

    await admin.patch('/', { ordering: { obj_id: 'Über Uns', delta: 'top' } });
    expect(pathsOf(await admin.read('/'))).toEqual(['/Über Uns', '/first']);
    const moved = await admin.post('/first/@move', { source: body['@id'] });
    expect((await admin.read(moved.body[0].target)).UID).toBe(body.UID);
  });
});

describe('changing', () => {
  test('PATCH changes what it names, clears with null, and returns the item on request', async () => {
    const { admin } = await startSite();
    await admin.add('/page', { description: 'Old', subjects: ['a'], rights: 'Mine' });

    expect((await admin.patch('/page', { description: null, subjects: null })).status).toBe(204);
    const reply = await admin.patch('/page', { title: 'New' }, { prefer: 'return=representation' });
    expect(reply.body).toMatchObject({ title: 'New', description: '', subjects: [], rights: 'Mine' });
    expect((await admin.patch('/page', { title: null })).body.errors[0].code).toBe('RequiredMissing');
  });

  test('PUT resets what it leaves out, but not the authors', async () => {
    const { admin } = await startSite();
    await admin.add('/page', { description: 'Old', exclude_from_nav: true });

    expect((await admin.send('PUT', '/page', { description: 'No title' })).status).toBe(400);
    expect((await admin.send('PUT', '/page', { title: 'New' })).status).toBe(204);
    expect(await admin.read('/page')).toMatchObject({
      title: 'New',
      description: '',
      exclude_from_nav: false,
      creators: ['admin'],
    });
  });

  test('If-Match lets one of two stale writers through', async () => {
    const { admin } = await startSite();
    await admin.add('/page');
    const ifMatch = { 'if-match': (await admin.get('/page')).headers.etag };

    const replies = await Promise.all(['A', 'B'].map((title) => admin.patch('/page', { title }, ifMatch)));
    expect(replies.map((reply) => reply.status).sort()).toEqual([204, 412]);
    expect((await admin.delete('/page', ifMatch)).status).toBe(412);
    expect((await admin.delete('/page', { 'if-match': '*' })).status).toBe(204);
  });

  test('a layout must be one of the type', async () => {
    const { admin } = await startSite();
    await admin.add('/folder', { '@type': 'Folder' });
    expect((await admin.patch('/folder', { layout: 'nope' })).body.message).toContain('album_view');
    await admin.patch('/folder', { layout: 'album_view' });
    expect((await admin.read('/folder')).layout).toBe('album_view');
  });

  test.each(['UTC', 'Asia/Kolkata', 'America/Los_Angeles'])(
    'D2: sending back what was read changes nothing on a server in %s',
    async (zone) => {
      vi.stubEnv('TZ', zone);
      const site = await startSite({ settings: { 'plone.portal_timezone': 'Europe/Berlin' } });
      const { admin } = site;
      await admin.add('/file', { '@type': 'File', file: upload('hi') });
      const event = await admin.add('/event', {
        '@type': 'Event',
        start: '2030-07-01T10:00',
        end: '2030-07-01T22:00:00+05:30',
        effective: '2030-01-01',
        language: 'en',
        relatedItems: ['/file'],
        ...paragraphs([{ type: 'link', data: { url: '/file' }, children: [{ text: 'x' }] }]),
      });
      expect(event).toMatchObject({
        start: '2030-07-01T08:00:00+00:00',
        end: '2030-07-01T16:30:00+00:00',
        effective: '2029-12-31T23:00:00+00:00',
      });

      site.advanceClock(60_000);
      for (const path of ['/event', '/file', '/']) {
        const before = await admin.get(path);
        expect((await admin.patch(path, before.body)).status).toBe(204);
        expect((await admin.get(path)).headers.etag).toBe(before.headers.etag);
        expect(await admin.read(path)).toEqual(before.body);
      }
    },
  );
});

describe('order', () => {
  async function siteWithChildren() {
    const { admin } = await startSite();
    for (const [id, title] of [
      ['a', 'Part 10'],
      ['b', 'part 2'],
      ['c', 'Ábaco'],
      ['d', 'Zoo'],
    ]) {
      await admin.add(`/${id}`, { title });
    }
    const after = async (body) => {
      const reply = await admin.patch('/', body);
      return reply.status === 204 ? pathsOf(await admin.read('/')).join('') : reply.body.message;
    };
    return { admin, after };
  }

  test.each([
    [{ ordering: { obj_id: 'c', delta: 'top' } }, '/c/a/b/d'],
    [{ ordering: { obj_id: 'a', delta: 'bottom' } }, '/b/c/d/a'],
    [{ ordering: { obj_id: 'a', delta: 2 } }, '/b/c/a/d'],
    [{ ordering: { obj_id: 'c', delta: -9 } }, '/c/a/b/d'],
    [{ ordering: { obj_id: 'd', delta: -1, subset_ids: ['a', 'd'] } }, '/d/b/c/a'],
    [{ ordering: { obj_id: 'd', delta: -1, subset_ids: ['d', 'a'] } }, 'Client/server ordering mismatch'],
    [{ ordering: { obj_id: 'z', delta: 1 } }, "There is no item 'z' here to reorder."],
    [{ sort: { on: 'sortable_title', order: 'ascending' } }, '/c/b/a/d'],
    [{ sort: { on: 'id', order: 'descending' } }, '/d/c/b/a'],
  ])('%j gives %s', async (body, expected) => {
    expect(await (await siteWithChildren()).after(body)).toBe(expected);
  });

  test('children come in batches', async () => {
    const { admin } = await siteWithChildren();
    const page = await admin.read('/?b_size=1&b_start=1');
    expect([pathsOf(page), page.items_total]).toEqual([['/b'], 4]);
    expect(pathsOf(await admin.read(page.batching.next))).toEqual(['/c']);
    expect(pathsOf(await admin.read(page.batching.last))).toEqual(['/d']);
    expect(await admin.read('/?include_items=false')).not.toHaveProperty('items');
    expect((await admin.get('/?b_size=x')).status).toBe(400);
  });
});

test('a Collection lists what its query finds for the caller', async () => {
  const { admin, visitor } = await startSite({ profile: 'classic' });
  await admin.add('/b', { '@type': 'News Item' }, { publish: true });
  await admin.add('/a', { '@type': 'News Item' });
  const query = [{ i: 'portal_type', o: 'plone.app.querystring.operation.selection.any', v: ['News Item'] }];
  await admin.add('/news', { '@type': 'Collection', query, sort_on: 'id' }, { publish: true });

  expect(pathsOf(await admin.read('/news'))).toEqual(['/a', '/b']);
  expect(pathsOf(await visitor.read('/news'))).toEqual(['/b']);
});

test('reading a page takes two statements, and writes nothing', async () => {
  const site = await startSite(UNCACHED);
  await site.admin.add('/folder', {}, { publish: true });
  await site.admin.add('/folder/page', paragraphs('Text'), { publish: true });

  for (const client of [site.visitor, site.admin]) {
    await client.read('/folder/page');
    site.statements.length = 0;
    await client.read('/folder/page');
    expect(site.statements).toEqual([expect.stringMatching(/^select/), expect.stringMatching(/^select/)]);
  }
});
