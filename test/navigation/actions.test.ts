import { expect, test } from 'vitest';
import { defineAddon } from '../../src/api/addon.ts';
import { SITE_URL, startSite } from '../harness.ts';

const idsAt = async (client, path) =>
  Object.fromEntries(
    Object.entries(await client.read(`${path}/@actions`)).map(([category, actions]) => [
      category,
      actions.map((action) => action.id).join(' '),
    ]),
  );

test('the stock actions are those that Plone offers to each kind of user', async () => {
  const site = await startSite({ users: { member: ['Member'] } });
  await site.admin.add('/page', {}, { publish: true });
  const common = { document_actions: '', portal_tabs: 'index_html', site_actions: 'sitemap contact' };

  expect(await idsAt(site.admin, '/page')).toEqual({
    ...common,
    object: 'view edit folderContents history local_roles',
    object_buttons: 'cut copy delete rename redirection iterate_checkout',
    user: 'preferences dashboard plone_setup logout',
  });
  expect((await idsAt(site.admin, '')).object_buttons).toBe('iterate_checkout');
  expect(await idsAt(site.visitor, '')).toEqual({
    ...common,
    object: 'view',
    object_buttons: '',
    user: 'login',
  });
  expect(await idsAt(site.as('member'), '/page')).toMatchObject({
    object: 'view',
    object_buttons: 'copy',
    user: 'preferences dashboard logout',
  });
});

test('categories can be chosen, and the view of a file is its page', async () => {
  const { admin, visitor } = await startSite();
  await admin.add('/f', { '@type': 'File', file: { data: 'x', filename: 'x.txt' } });
  expect(await visitor.read('/f/@actions?categories:list=object&categories:list=unknown')).toEqual({
    object: [{ icon: 'toolbar-action/view', id: 'view', title: 'View', url: `${SITE_URL}/f/view` }],
    unknown: [],
  });
});

test("X2: an add-on's actions obey their conditions, and a broken or unsafe one is left out", async () => {
  const action = (id, more = {}) => ({ category: 'object_extra', id, title: id, url: 'object_url', ...more });
  const actions = [
    action('plain'),
    action('either', { permissions: ['Manage portal', 'View'] }),
    action('managers', { permissions: ['Manage portal'] }),
    action('titled', { condition: "python:context.Title() == 'page'" }),
    action('otherwise', { condition: "python:context.Title() != 'page'" }),
    action('events', { for: 'Event' }),
    action('hidden', { visible: false }),
    action('broken', { url: 'python:(' }),
    action('unsafe', { url: 'string:javascript:alert(1)' }),
  ];
  const { admin, visitor } = await startSite({ addons: [defineAddon({ name: 'extra', actions })] });
  await admin.add('/page', {}, { publish: true });
  expect((await idsAt(visitor, '/page')).object_extra).toBe('plain either titled');
});
