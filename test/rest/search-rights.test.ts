import { expect, test } from 'vitest';
import { defineAddon } from '../../src/api/addon.ts';
import { OPERATOR_PREFIX } from '../../src/catalog/operator.ts';
import { share } from '../../src/content/share.ts';
import { field } from '../../src/schema/field-builders.ts';
import { pathsOf, startSite } from '../harness.ts';

const DAY = 24 * 60 * 60 * 1000;
const inDays = (days) => new Date(Date.now() + days * DAY).toISOString();
const EVERYTHING = { i: 'path', o: `${OPERATOR_PREFIX}string.absolutePath`, v: '/::1' };

const grant = async (site, item, id, role, held = true) =>
  share(await site.scope(), { item, entries: [{ id, roles: { [role]: held } }] });

/** The root's children, by each of the three ways to list them, which must agree. */
async function listed(client) {
  const listings = [
    await client.read('/'),
    await client.read('/@search?path.depth=1'),
    (await client.post('/@querystring-search', { query: [EVERYTHING] })).body,
  ].map((listing) => ({ paths: pathsOf(listing), total: listing.items_total }));

  const [{ paths }] = listings;
  expect(listings).toEqual(Array(3).fill({ paths, total: paths.length }));
  return paths;
}

test('T2: for every user and item, search lists it exactly when GET is allowed', async () => {
  const users = {
    author: ['Contributor'],
    reviewer: ['Reviewer'],
    member: ['Member'],
    guest: [],
    editor: [],
  };
  const site = await startSite({ users });
  const paths = ['/open', '/open/draft', '/closed', '/closed/public', '/closed/inner', '/closed/blocked'];
  for (const path of paths) await site.admin.add(path);
  for (const path of ['/open', '/closed/public']) await site.admin.publish(path);
  for (const path of ['/own', '/pending']) await site.as('author').add(path);
  await site.as('author').post('/pending/@workflow/submit');
  await grant(site, '/closed', 'guest', 'Reader');
  await grant(site, '/closed/blocked', 'editor', 'Editor');
  await grant(site, '/open/draft', 'AuthenticatedUsers', 'Reader');
  await share(await site.scope(), { item: '/closed/blocked', inherit: false });

  const views = new Set();
  for (const client of [site.visitor, site.admin, ...Object.keys(users).map((id) => site.as(id))]) {
    const allowed = [];
    for (const path of ['/', ...paths, '/own', '/pending']) {
      if ((await client.get(path)).status === 200) allowed.push(path);
    }
    const listing = await client.read('/@search');
    expect([pathsOf(listing), listing.items_total]).toEqual([allowed, allowed.length]);
    views.add(allowed.join());
  }
  expect(views.size).toBeGreaterThanOrEqual(6);
});

test('T1: the very next search obeys a grant and a revocation, at any depth', async () => {
  const site = await startSite({ users: { member: ['Member'] } });
  for (const path of ['/a', '/a/b', '/a/b/deep']) await site.admin.add(path);
  const found = async () => pathsOf(await site.as('member').read('/@search?SearchableText=deep'));

  expect(await found()).toEqual([]);
  await grant(site, '/a', 'member', 'Reader');
  expect(await found()).toEqual(['/a/b/deep']);
  await grant(site, '/a', 'member', 'Reader', false);
  expect(await found()).toEqual([]);
});

test('batches are full, and totals count only what the user may see', async () => {
  const site = await startSite();
  for (let number = 0; number < 10; number += 1) {
    await site.admin.add(`/p${number}`, { title: 'Pollard' }, { publish: number % 2 === 1 });
  }
  for (const url of ['/?', '/@search?SearchableText=pollard&', '/@search?portal_type=Document&sort_on=id&']) {
    const batch = await site.visitor.read(`${url}b_start=2&b_size=2`);
    expect([pathsOf(batch), batch.items_total]).toEqual([['/p5', '/p7'], 5]);
  }
});

test('S4: an item outside its dates is listed to those who may edit it, and to no visitor', async () => {
  const site = await startSite({ users: { member: ['Member'], local: ['Member'], editor: ['Editor'] } });
  await site.admin.add('/current', { expires: inDays(1) }, { publish: true });
  await site.admin.add('/expired', { effective: inDays(-2), expires: inDays(-1) }, { publish: true });
  await site.admin.add('/future', { effective: inDays(1) }, { publish: true });
  await grant(site, '/future', 'local', 'Editor');

  expect(await listed(site.visitor)).toEqual(['/current']);
  expect(await listed(site.as('member'))).toEqual(['/current']);
  expect(await listed(site.as('local'))).toEqual(['/current', '/future']);
  expect(await listed(site.as('editor'))).toEqual(['/current', '/expired', '/future']);

  site.advanceClock(2 * DAY);
  expect(await listed(site.visitor)).toEqual(['/future']);
});

test("S4: a site-wide role with 'Access inactive portal content' lifts the dates and not the rights", async () => {
  const permissions = [{ name: 'Access inactive portal content', roles: ['Member'], overrides: true }];
  const site = await startSite({ addons: [{ name: 'archive', permissions }], users: { member: ['Member'] } });
  await site.admin.add('/future', { effective: inDays(1) }, { publish: true });
  await site.admin.add('/private', { effective: inDays(1) });

  expect(await listed(site.as('member'))).toEqual(['/future']);
});

test('X3: no parameter reaches the filter on rights and dates', async () => {
  const site = await startSite();
  await site.admin.add('/private');
  await site.admin.add('/future', { effective: inDays(1) }, { publish: true });
  expect(await listed(site.admin)).toEqual(['/private', '/future']);

  for (const parameters of [
    'allowedRolesAndUsers=Manager',
    'allowedRolesAndUsers.not=Anonymous',
    'show_inactive=1',
    'show_inactive:boolean=True&show_all=1&includeInactive=true',
    `effectiveRange=${inDays(2)}`,
    'review_state=private&fullobjects=1',
  ]) {
    const listing = await site.visitor.read(`/@search?path.depth=1&${parameters}`);
    expect(listing, parameters).toMatchObject({ items: [], items_total: 0 });
  }

  const query = [
    EVERYTHING,
    { i: 'show_inactive', o: `${OPERATOR_PREFIX}string.showInactive`, v: ['Anonymous'] },
    { i: 'show_inactive', o: `${OPERATOR_PREFIX}boolean.isTrue` },
    { i: 'allowedRolesAndUsers', o: `${OPERATOR_PREFIX}selection.any`, v: ['Manager'] },
  ];
  const { body } = await site.visitor.post('/@querystring-search', { query, saved: true });
  expect(body).toMatchObject({ items: [], items_total: 0 });
  expect((await site.visitor.get('/private/@search')).status).toBe(401);
});

test('X3: a field with a read permission is in no index, no text and no metadata', async () => {
  const staff = defineAddon({
    name: 'staff',
    types: [
      {
        id: 'Post',
        behaviors: ['plone.basic'],
        fields: {
          grade: field.textLine({ searchable: true, readPermission: 'Manage portal' }),
          team: field.textLine({ searchable: true }),
        },
      },
    ],
    indexes: ['grade', 'team'].map((name) => ({ name, kind: 'field' })),
    metadata: [{ name: 'grade' }, { name: 'team' }],
  });
  const site = await startSite({ addons: [staff] });
  await site.admin.add('/post', { '@type': 'Post', grade: 'ninth', team: 'parks' }, { publish: true });

  for (const query of ['grade=ninth', 'SearchableText=ninth']) {
    expect(pathsOf(await site.visitor.read(`/@search?${query}`))).toEqual([]);
  }
  for (const query of ['team=parks&metadata_fields=_all', 'SearchableText=parks&fullobjects=1']) {
    const { body, text } = await site.visitor.get(`/@search?${query}`);
    expect(body.items).toMatchObject([{ team: 'parks' }]);
    expect(text).not.toContain('ninth');
  }
});
