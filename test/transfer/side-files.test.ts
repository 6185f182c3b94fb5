import { expect, test } from 'vitest';
import { locate } from '../../src/content/locate.ts';
import { updatePortlet } from '../../src/portlets/assign.ts';
import { pathsOf, startSite } from '../harness.ts';
import { at, LEFT } from '../portlets/portlets.ts';
import { exportOf, filesIn, notesOf, run, writeExport } from './exports.ts';

test("Plone's versions arrive with the newest after them, once, and a revert keeps the relations", async () => {
  const old = (title, year) => ({
    title,
    changeActor: 'author',
    changeNote: title,
    modified: `${year}-01-01T00:00:00Z`,
  });
  const directory = await writeExport(
    {
      '/page': {
        ...old('Third', 2022),
        'exportimport.versions': { 1: old('Second', 2021), 0: old('First', 2020) },
      },
      '/other': {},
    },
    {
      files: { 'relations.json': [{ from_uuid: 'page', from_attribute: 'relatedItems', to_uuid: 'other' }] },
    },
  );
  const site = await startSite();
  await run(site, directory);
  await run(site, directory);

  const history = await site.admin.read('/page/@history');
  expect(history.map(({ version, comments }) => [version, comments])).toEqual([
    [2, 'Third'],
    [1, 'Second'],
    [0, 'First'],
  ]);
  await site.admin.patch('/page/@history', { version: 0 });
  expect(await site.admin.read('/page')).toMatchObject({ title: 'First', relatedItems: [{ UID: 'other' }] });
});

test('comments arrive in their threads and switch discussion on, and odd ones are mended or named', async () => {
  const comment = (id, data, more = {}) => ({
    comment_id: id,
    text: { data, 'mime-type': 'text/plain' },
    ...more,
  });
  const items = [
    comment('11', 'Reply', { in_reply_to: '10' }),
    comment('10', '1 < 2'),
    comment('12', 'Spam', { review_state: 'spam' }),
    comment('13', 'Orphan', { in_reply_to: '9' }),
    comment('14', 'Circle', { in_reply_to: '15' }),
    comment('15', 'Round', { in_reply_to: '14' }),
    comment('first', '', { text: { data: '<p>Marked <b>up</b></p>', 'mime-type': 'text/html' } }),
  ];
  const directory = await writeExport(
    { '/news': { '@type': 'News Item', allow_discussion: null } },
    { files: { 'discussions.json': { news: { items }, gone: { items } } } },
  );
  const site = await startSite();
  const report = await run(site, directory);
  await run(site, directory);

  const shown = (await site.visitor.read('/news/@comments')).items;
  expect(shown.map((each) => [each.comment_id, each.in_reply_to, each.text.data])).toEqual([
    ['1', null, 'Marked up'],
    ['10', null, expect.stringMatching(/^1 (<|&lt;) 2$/)],
    ['11', '10', 'Reply'],
    ['13', null, 'Orphan'],
    ['14', null, 'Circle'],
    ['15', '14', 'Round'],
  ]);
  expect((await site.admin.read('/news/@comments')).items_total).toBe(7);
  expect(notesOf(report.skipped)).toEqual(['conversation gone: Its item is not in the export.']);
  expect(notesOf(report.warnings).join('\n')).toMatch(/stand by themselves: 2[\s\S]*comments: Switched on/);
});

test('portlets arrive sanitised, and one of an unknown type is kept and reported', async () => {
  const text = { data: '<p>Opening hours</p><script>x()</script>', 'content-type': 'text/html' };
  const weather = { type: 'portlets.Weather', visible: true, assignment: { town: 'Bonn' } };
  const places = [
    {
      UID: 'top',
      portlets: {
        'plone.leftcolumn': [{ type: 'plone.portlet.static.Static', assignment: { text } }, weather],
      },
    },
    {
      UID: 'bare',
      blacklist_status: [{ manager: 'plone.leftcolumn', category: 'context', status: 'block' }],
    },
  ];
  const site = await startSite();
  const report = await run(
    site,
    await writeExport(
      { '/top': {}, '/top/below': {}, '/top/bare': {} },
      { files: { 'portlets.json': places } },
    ),
  );

  const { text: page } = await site.visitor.page('/top/below');
  expect(page).toContain('Opening hours');
  expect(page).not.toContain('x()');
  expect((await site.visitor.page('/top/bare')).text).not.toContain('Opening hours');
  expect(notesOf(report.warnings)).toEqual([expect.stringContaining('portlets.Weather is kept')]);
  const [exported] = JSON.parse((await filesIn(await exportOf(site)))['portlets.json']);
  expect(exported.portlets['plone.leftcolumn'][1]).toEqual(weather);
});

test('a relation that belongs to no field arrives as a relation', async () => {
  const site = await startSite();
  const files = { 'relations.json': [{ from_uuid: 'a', from_attribute: 'cites', to_uuid: 'b' }] };
  const report = await run(site, await writeExport({ '/a': {}, '/b': {} }, { files }));

  expect(report).toMatchObject({ skipped: [], warnings: [], counts: { relations: 1 } });
  const { items } = (await site.admin.read('/@relations?relation=cites')).relations.cites;
  expect(pathsOf({ items: items.flatMap(({ source, target }) => [source, target]) })).toEqual(['/a', '/b']);
});

test('values that fit no field are out of sight, and leave again with an export', async () => {
  const members = [{ username: 'clerk', email: 'clerk@example.org', phone: '555', listed: false }];
  const site = await startSite();
  await run(
    site,
    await writeExport({ '/a': { subjects: 7, wide: false } }, { files: { 'principals.json': { members } } }),
  );
  await site.admin.patch('/@users/clerk', { fullname: 'Clerk' });
  await site.admin.patch('/a', { subjects: ['mended'] });

  expect((await site.admin.get('/@users/clerk')).text).not.toContain('555');
  const files = await filesIn(await exportOf(site));
  expect(JSON.parse(files['principals.json']).members[1]).toMatchObject({ ...members[0], fullname: 'Clerk' });
  expect(JSON.parse(files['content/a/data.json'])).toMatchObject({ subjects: ['mended'], wide: false });
  expect((await locate(await site.scope(), '/a')).item.values).not.toHaveProperty('wide');
});

test.each([
  ['volto', false],
  ['classic', true],
])(
  "Plone's stock portlets are exported as they came, and on a %s site are shown: %s",
  async (profile, isShown) => {
    const portlets = {
      [LEFT]: [
        { type: 'portlets.Navigation', visible: true, assignment: { name: 'Stock tree', topLevel: 0 } },
      ],
      'plone.footerportlets': [
        { type: 'portlets.Classic', visible: true, assignment: { template: '@@footer' } },
      ],
    };
    const items = {
      '/Plone': { '@type': 'Plone Site', UID: 'plone_site_root', review_state: null },
      '/page': {},
    };
    const site = await startSite({ profile });
    await run(
      site,
      await writeExport(items, { files: { 'portlets.json': [{ UID: 'plone_site_root', portlets }] } }),
    );
    const shows = async () => (await site.admin.page('/page')).text.includes('Stock tree');
    const exported = async () =>
      JSON.parse((await filesIn(await exportOf(site)))['portlets.json'])[0].portlets;
    expect(await shows()).toBe(isShown);
    expect(await exported()).toMatchObject(portlets);

    const navigation = { place: at('/'), manager: LEFT, id: 'navigation' };
    await updatePortlet(await site.scope(), { ...navigation, visible: true });
    expect(await shows()).toBe(true);
    await updatePortlet(await site.scope(), { ...navigation, visible: false });
    expect((await exported())[LEFT][0].visible).toBe(false);
  },
);
