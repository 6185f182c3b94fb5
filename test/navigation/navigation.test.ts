import { describe, expect, test } from 'vitest';
import { defineAddon } from '../../src/api/addon.ts';
import { setDefaultPage } from '../../src/content/default-page.ts';
import { ORIGIN, pathsOf, SITE_URL, startSite, UNCACHED } from '../harness.ts';

const PUBLISH = { publish: true };

const outline = ({ items }) =>
  items.map((item) => (item.items.length > 0 ? [item.title, outline(item)] : item.title));
const menu = async (client, path = '', depth = 1) =>
  outline(await client.read(`${path}/@navigation?expand.navigation.depth=${depth}`));

const subsites = defineAddon({
  name: 'subsites',
  types: [{ id: 'Subsite', container: true, behaviors: ['plone.basic', 'plone.navigationroot'] }],
});

describe('@navigation', () => {
  test("gives the tree to a depth, in the folders' order and in Plone's shape", async () => {
    const { admin, visitor } = await startSite();
    for (const path of ['/b', '/a', '/a/x', '/a/x/deep']) await admin.add(path, {}, PUBLISH);
    await admin.add('/a/y', { nav_title: 'Short', description: 'Why' }, PUBLISH);
    await admin.patch('/a', { ordering: { obj_id: 'y', delta: 'top' } });

    expect(outline(await visitor.read('/a/x/@navigation'))).toEqual(['Home', 'b', 'a']);
    expect(await menu(visitor, '', 2)).toEqual(['Home', 'b', ['a', ['Short', 'x']]]);
    const { items } = await visitor.read('/@navigation?expand.navigation.depth=2');
    expect(items[0]).toEqual({
      '@id': SITE_URL,
      description: '',
      items: [],
      review_state: null,
      title: 'Home',
    });
    expect(items[2].items[0]).toEqual({
      '@id': `${SITE_URL}/a/y`,
      description: 'Why',
      items: [],
      review_state: 'published',
      title: 'Short',
      use_view_action_in_listings: false,
    });
    expect((await visitor.get('/@navigation?expand.navigation.depth=deep')).status).toBe(400);
  });

  test('T6: leaves out what is closed, excluded, out of date, a file or a default page, with all below', async () => {
    const site = await startSite();
    const { admin, visitor } = site;
    await admin.add('/closed');
    await admin.add('/excluded', { exclude_from_nav: true }, PUBLISH);
    await admin.add('/expired', { effective: '2000-01-01', expires: '2001-01-01' }, PUBLISH);
    await admin.add('/file', { '@type': 'File', file: { data: 'x', filename: 'x.txt' } });
    for (const path of ['/closed/in', '/excluded/in', '/open', '/open/front'])
      await admin.add(path, {}, PUBLISH);
    await setDefaultPage(await site.scope(), { container: '/open', page: '/open/front' });

    expect(await menu(visitor, '/excluded', 3)).toEqual(['Home', 'open']);
    expect(await menu(admin, '', 3)).toEqual(['Home', ['closed', ['in']], 'expired', 'open']);
  });

  test.each([
    [{}, ['Home', 'folder', 'page', 'draft']],
    [{ 'plone.displayed_types': ['Folder'] }, ['Home', 'folder']],
    [{ 'plone.displayed_types': [] }, ['Home']],
    [{ 'plone.generate_tabs': false }, ['Home']],
    [{ 'plone.nonfolderish_tabs': false }, ['Home', 'folder']],
    [{ 'plone.show_excluded_items': true }, ['Home', 'folder', 'page', 'draft', 'here']],
    [{ 'plone.filter_on_workflow': true }, ['Home']],
    [{ 'plone.filter_on_workflow': true, 'plone.workflow_states_to_show': ['published'] }, ['Home', 'page']],
  ])('obeys the settings %j', async (settings, expected) => {
    const { admin } = await startSite({ profile: 'classic', settings });
    await admin.add('/folder', { '@type': 'Folder' });
    await admin.add('/page', {}, PUBLISH);
    await admin.add('/draft');
    for (const path of ['/here', '/elsewhere']) await admin.add(path, { exclude_from_nav: true });
    expect(await menu(admin, '/here')).toEqual(expected);
  });
});

describe('@breadcrumbs', () => {
  test('T6: shows nothing of a closed ancestor, and lets a folder stand for its default page', async () => {
    const site = await startSite();
    const { admin, visitor } = site;
    await admin.add('/a', { title: 'Secret' });
    await admin.add('/a/b', { nav_title: 'Short' }, PUBLISH);
    await admin.add('/a/b/c', {}, PUBLISH);
    await setDefaultPage(await site.scope(), { container: '/a/b', page: '/a/b/c' });

    expect(await visitor.read('/a/b/c/@breadcrumbs')).toEqual({
      '@id': `${SITE_URL}/a/b/c/@breadcrumbs`,
      items: [{ '@id': `${SITE_URL}/a/b`, title: 'Short' }],
      root: SITE_URL,
    });
    expect(pathsOf(await admin.read('/a/b/@breadcrumbs'))).toEqual(['/a', '/a/b']);
    expect((await visitor.page('/a/b')).text).not.toContain('Secret');
  });
});

describe('navigation roots', () => {
  test('T6: menus and breadcrumbs start at the nearest root, which @navroot gives only if it is open', async () => {
    const { admin, visitor } = await startSite({ addons: [subsites] });
    await admin.add('/outside', {}, PUBLISH);
    await admin.add('/de', { '@type': 'Subsite', title: 'Deutsch' });
    await admin.add('/de/seite', {}, PUBLISH);

    expect(pathsOf(await visitor.read('/de/seite/@navigation'))).toEqual(['/de', '/de/seite']);
    expect((await visitor.read('/de/seite/@breadcrumbs')).root).toBe(`${SITE_URL}/de`);
    expect((await visitor.read('/de/seite/@navroot')).navroot).toEqual({ '@id': `${SITE_URL}/de` });

    const { navroot } = await admin.read('/de/seite/@navroot');
    expect(navroot).toMatchObject({ '@type': 'Subsite', title: 'Deutsch' });
    expect(Object.keys(navroot).filter((key) => ['@components', 'items'].includes(key))).toEqual([]);
  });

  test('a virtual host that shows one folder starts there', async () => {
    const { admin, visitor } = await startSite();
    for (const path of ['/outside', '/shop', '/shop/tea']) await admin.add(path, {}, PUBLISH);
    const base = `${ORIGIN}/VirtualHostBase/https/shop.example:443/Plone/shop/VirtualHostRoot`;

    expect(await menu(visitor, base)).toEqual(['Home', 'tea']);
    expect(await visitor.read(`${base}/tea/@breadcrumbs`)).toMatchObject({
      items: [{ '@id': 'https://shop.example/tea' }],
      root: 'https://shop.example',
    });
  });
});

test("Volto's expansions cost one statement together, however large the tree", async () => {
  const { admin, visitor, statements } = await startSite(UNCACHED);
  for (const path of ['/a', '/a/1', '/a/1/x', '/a/2', '/b', '/b/1']) await admin.add(path, {}, PUBLISH);
  const costOf = async (client, path) => {
    await client.read(path);
    statements.length = 0;
    await client.read(path);
    return statements.length;
  };

  const expanded = '/a/1/x?expand=actions,breadcrumbs,navigation,navroot,types&expand.navigation.depth=3';
  for (const client of [visitor, admin]) {
    expect((await costOf(client, expanded)) - (await costOf(client, '/a/1/x'))).toBe(1);
  }
  const components = (await admin.read(expanded))['@components'];
  for (const name of ['actions', 'breadcrumbs', 'navroot', 'types']) {
    expect(components[name]).toEqual(await admin.read(`/a/1/x/@${name}`));
  }
});

test('T1: the menu obeys a write by another process, a date that passes, and the rights of each reader at once', async () => {
  const now = Date.parse('2035-01-01T00:00:00Z');
  const site = await startSite({ now: () => now });
  const other = await startSite({ now: () => now, storage: site.storage });
  const menuOf = async (client) =>
    (await client.read('/@navigation')).items.map(({ title }) => title).join(' ');
  await site.admin.add('/open', {}, PUBLISH);
  await site.admin.add('/soon', { effective: '2035-01-01T00:00:01Z' }, PUBLISH);
  expect([await menuOf(site.admin), await menuOf(site.visitor)]).toEqual(['Home open soon', 'Home open']);

  await other.admin.post('/open/@workflow/retract');
  expect(await menuOf(site.visitor)).toBe('Home');
  site.advanceClock(1000);
  expect(await menuOf(site.visitor)).toBe('Home soon');
});
