import { afterAll, describe, expect, test } from 'vitest';
import { OPERATOR_PREFIX } from '../../src/catalog/operator.ts';
import { ORIGIN, pathsOf, SITE_URL, startSite } from '../harness.ts';

const site = await startSite({
  keep: true,
  profile: 'classic',
  settings: { 'plone.types_not_searched': ['Plone Site', 'Folder'], 'plone.sort_on': 'effective' },
});
const add = (path, values) => site.admin.add(path, values, { publish: true });
await add('/trees', { '@type': 'Folder' });
await add('/trees/ash', {
  title: 'Ash tree',
  subjects: ['tall', 'old'],
  effective: '2001-01-01T00:00:00Z',
});
await add('/trees/box', { title: 'Box tree', subjects: ['old'], effective: '2003-01-01T00:00:00Z' });
await add('/walls', { '@type': 'News Item', title: 'Walls', effective: '2002-01-01T00:00:00Z' });
afterAll(() => site.close());

const found = async (url) => pathsOf(await site.visitor.read(url)).join(' ');

describe('@search', () => {
  test('gives summaries, and an @id without the order', async () => {
    expect(await site.visitor.read('/@search?SearchableText=ash&sort_on=path')).toEqual({
      '@id': `${SITE_URL}/@search?SearchableText=ash`,
      items: [
        {
          '@id': `${SITE_URL}/trees/ash`,
          '@type': 'Document',
          description: '',
          review_state: 'published',
          title: 'Ash tree',
          type_title: 'Page',
        },
      ],
      items_total: 1,
    });
  });

  test.each([
    ['/@search', '/ /trees /trees/ash /trees/box /walls'],
    ['/trees/@search', '/trees /trees/ash /trees/box'],
    ['/trees/@search?path.depth=1', '/trees/ash /trees/box'],
    ['/trees/@search?path=/Plone/walls', '/walls'],
    ['/trees/@search?path=/walls', '/walls'],
    [`/trees/@search?path=${SITE_URL}/walls`, '/walls'],
    ['/@search?path.depth:int=1&path=/Plone', '/trees /walls'],
    ['/@search?path.query=/Plone/trees&path.query=/Plone/walls&path.depth=0', '/trees /walls'],
    ['/@search?path.not=/Plone/trees', '/ /walls'],
    ['/@search?portal_type=Folder&portal_type:list=News+Item', '/trees /walls'],
    ['/@search?Subject.query=old&Subject.query=tall&Subject.operator=and', '/trees/ash'],
    ['/@search?Subject=old&Subject.not=tall', '/trees/box'],
    ['/@search?id:tokens=ash+walls', '/trees/ash /walls'],
    ['/trees/@search?is_folderish:boolean=True&Title:ignore_empty=', '/trees'],
    [
      '/@search?effective.query:record:list:date=2002/06/01&effective.range:record=min&Subject=old',
      '/trees/box',
    ],
    ['/@search?Title="tree"&sort_on=portal_type&sort_on=id&sort_order=descending', '/trees/box /trees/ash'],
    ['/@search?SearchableText=Box+tr*', '/trees/box'],
    ['/@search?SearchableText=', ''],
    ['/walls/@search?nothing=1&sort_on=nothing&__proto__.query=1&Title.__proto__=1&Title=walls', '/walls'],
    ['/trees/@search?use_site_search_settings=1', '/trees/box /walls /trees/ash'],
    ['/@search?use_site_search_settings=1&portal_type=Folder', ''],
    ['/@search?use_site_search_settings=1&path=/Plone/trees&sort_on=id', '/trees/ash /trees/box'],
    ['/trees/@search?use_site_search_settings=0', '/trees /trees/ash /trees/box'],
  ])('%s finds "%s"', async (url, expected) => {
    expect(await found(url)).toBe(expected);
  });

  test("behind a virtual host, paths run from the host's root", async () => {
    const host = `${ORIGIN}/VirtualHostBase/https/example.org/Plone/trees/VirtualHostRoot`;
    const { items } = await site.visitor.read(`${host}/@search?path=/ash`);
    expect(items.map((item) => item['@id'])).toEqual(['https://example.org/ash']);
  });

  test('following the links to the next batch gives each item once', async () => {
    const batches = [];
    for (let url = '/@search?b_size=2&sort_on=path'; url; ) {
      const batch = await site.visitor.read(url);
      batches.push([batch.items_total, ...pathsOf(batch)]);
      url = batch.batching.next;
    }
    expect(batches).toEqual([
      [5, '/', '/trees'],
      [5, '/trees/ash', '/trees/box'],
      [5, '/walls'],
    ]);
  });

  test('metadata_fields adds columns, and fullobjects gives whole items', async () => {
    const first = async (query) => (await site.visitor.read(`/trees/box/@search?${query}`)).items[0];
    expect(await first('metadata_fields=Subject&metadata_fields:list=getId')).toMatchObject({
      Subject: ['old'],
      getId: 'box',
    });
    expect(await first('metadata_fields=_all')).toMatchObject({ getPath: '/Plone/trees/box' });
    expect(await first('fullobjects=1')).toEqual(await site.visitor.read('/trees/box'));
  });

  test.each([
    ['created=yesterday', "'created' needs a date"],
    ['path.depth=deep', "'path.depth' needs a whole number"],
    ['id:int=ash', "'id' needs a whole number"],
    ['sort_on=Title', "Can't sort on 'Title'"],
    ['sort_on.x=id', "'sort_on' needs text"],
    ['b_size=-1', "'b_size' must be a whole number"],
  ])('%s is a 400 that names the cause', async (query, cause) => {
    const { status, body } = await site.visitor.get(`/@search?${query}`);
    expect([status, body.message]).toEqual([400, expect.stringContaining(cause)]);
  });
});

describe('@querystring-search', () => {
  const pages = [{ i: 'portal_type', o: `${OPERATOR_PREFIX}selection.any`, v: ['Document', 'News Item'] }];
  const post = async (path, body) => (await site.visitor.post(`${path}/@querystring-search`, body)).body;

  test('sorts, limits and batches as the body says', async () => {
    const body = { query: pages, sort_on: 'effective', sort_order: 'descending', limit: '2', b_size: 1 };
    const listing = await post('', { ...body, b_start: 1, metadata_fields: ['getId'] });
    expect(listing).toMatchObject({
      '@id': `${SITE_URL}/@querystring-search`,
      items: [{ getId: 'walls' }],
      items_total: 2,
      batching: { prev: `${SITE_URL}/@querystring-search?b_start=0` },
    });
  });

  test('leaves out the page that it is called on, and takes empty options as editors send them', async () => {
    const listing = await post('/trees/ash', { query: pages, limit: '', sort_on: null, fullobjects: 1 });
    expect(pathsOf(listing)).toEqual(['/trees/box', '/walls']);
    expect(listing.items[0].subjects).toEqual(['old']);
  });

  test('GET takes the body as a parameter, encoded once or twice, and its links lead on', async () => {
    const once = encodeURIComponent(JSON.stringify({ query: pages, b_start: 0, b_size: 2 }));
    const first = await site.visitor.read(`/@querystring-search?query=${once}`);
    expect(pathsOf(first)).toEqual(['/trees/ash', '/trees/box']);
    expect(await found(first.batching.next)).toBe('/walls');
    expect(await found(`/@querystring-search?query=${encodeURIComponent(once)}`)).toBe(
      '/trees/ash /trees/box',
    );
  });

  test.each([
    [{}, 'No query supplied'],
    [{ query: [] }, 'No query supplied'],
    [{ query: [{ i: 'Title', o: 'guess' }] }, "no query operator 'guess'"],
    [{ query: pages, limit: 'few' }, "'limit' must be a whole number"],
    [{ query: pages, sort_on: 3 }, "'sort_on'"],
  ])('%j is a 400 that names the cause', async (body, cause) => {
    const reply = await site.visitor.post('/@querystring-search', body);
    expect([reply.status, reply.body.message]).toEqual([400, expect.stringContaining(cause)]);
  });

  test('a parameter that is not JSON is a 400', async () => {
    const { status, body } = await site.visitor.get('/@querystring-search?query=%25zz');
    expect([status, body.message]).toEqual([400, expect.stringContaining("'query' is not valid JSON")]);
  });
});

test.each([
  ['/trees/@search?b_size=0', 3],
  ['/trees/@search?b_size=0&b_start=1', 3],
  ['/trees?b_size=0', 2],
])('%s gives the total and no items', async (url, total) => {
  const { items, items_total, batching } = await site.visitor.read(url);
  expect([items, items_total, batching]).toEqual([[], total, undefined]);
});

test.each([
  ['fullobjects', 'an object', { toString: 1 }],
  ['metadata_fields', 'a list of objects', [{ toString: 1 }]],
  ['metadata_fields', 'too many names', Array.from({ length: 201 }, (_, index) => `column${index}`)],
])('%s as %s is a 400 that names it', async (name, _what, value) => {
  const query = [{ i: 'portal_type', o: `${OPERATOR_PREFIX}selection.any`, v: ['Document'] }];
  const { status, body } = await site.visitor.post('/@querystring-search', { query, [name]: value });
  expect([status, body.message]).toEqual([400, expect.stringContaining(name)]);
});
