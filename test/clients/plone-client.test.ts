import PloneClient from '@plone/client';
import { expect, test } from 'vitest';
import { PASSWORD, startSite } from '../harness.ts';

/** A listening site, and Plone's JavaScript client for it: logged in, or a visitor without a user id. */
async function serve(options = {}) {
  const site = await startSite(options);
  const apiPath = `${await site.server.listen({ host: '127.0.0.1', port: 0 })}/Plone`;
  return async (username = undefined) => {
    const client = PloneClient.initialize({ apiPath });
    if (username) await client.login({ username, password: PASSWORD });
    return {
      get: (name, input = {}) => client[`get${name}Query`](input).queryFn(),
      run: (name, input) => client[`${name}Mutation`]().mutationFn(input),
    };
  };
}

const addPage = (client, title, path = '/') =>
  client.run('createContent', { path, data: { '@type': 'Document', title } });
const titlesOf = ({ items }) => items.map((item) => item.title);

test('@plone/client adds and publishes a page, which a visitor finds only then', async () => {
  const connect = await serve();
  const [admin, visitor] = [await connect('admin'), await connect()];
  const path = '/hedges';
  const search = () => visitor.get('Search', { query: { SearchableText: 'hornbeam' } });

  await addPage(admin, 'Hedges');
  await admin.run('updateContent', { path, data: { description: 'Hornbeam and lime' } });
  await expect(visitor.get('Content', { path })).rejects.toMatchObject({ status: 401 });
  expect(titlesOf(await search())).toEqual([]);

  await admin.run('createWorkflow', { path });
  const page = await visitor.get('Content', { path, expand: ['breadcrumbs', 'navigation'] });
  expect(page).toMatchObject({ description: 'Hornbeam and lime', review_state: 'published' });
  expect(titlesOf(page['@components'].breadcrumbs)).toEqual(['Hedges']);
  expect(titlesOf(page['@components'].navigation)).toEqual(['Home', 'Hedges']);
  expect(titlesOf(await search())).toEqual(['Hedges']);

  const query = [{ i: 'portal_type', o: 'plone.app.querystring.operation.selection.any', v: ['Document'] }];
  expect(titlesOf(await visitor.get('QuerystringSearch', { query }))).toEqual(['Hedges']);
});

test('@plone/client reads an old version and reverts to it', async () => {
  const admin = await (await serve())('admin');
  const path = '/hedges';
  await addPage(admin, 'Hedges');
  await admin.run('updateContent', { path, data: { title: 'Fences' } });

  expect((await admin.get('HistoryVersioned', { path, version: 0 })).title).toBe('Hedges');
  expect((await admin.get('Content', { path })).title).toBe('Fences');
  await admin.run('revertHistory', { path, data: { version: 0 } });
  expect((await admin.get('Content', { path })).title).toBe('Hedges');
});

test('@plone/client copies, moves and deletes, and follows a moved page', async () => {
  const admin = await (await serve())('admin');
  const { UID } = await addPage(admin, 'Hedges');
  await addPage(admin, 'Archive');

  await admin.run('copy', { path: '/', data: { source: '/hedges' } });
  await admin.run('move', { path: '/archive', data: { source: '/hedges' } });
  expect(await admin.get('Content', { path: '/hedges' })).toMatchObject({
    UID,
    parent: { title: 'Archive' },
  });

  const path = '/copy_of_hedges';
  expect((await admin.get('Content', { path })).UID).not.toBe(UID);
  await admin.run('deleteContent', { path });
  await expect(admin.get('Content', { path })).rejects.toMatchObject({ status: 404 });
});

test("@plone/client's lock keeps another editor out until it is released", async () => {
  const connect = await serve({ users: { editor: ['Editor'] } });
  const [admin, editor] = [await connect('admin'), await connect('editor')];
  const path = '/hedges';
  const edit = () => editor.run('updateContent', { path, data: { title: 'Fences' } });
  await addPage(admin, 'Hedges');

  await admin.run('createLock', { path, data: {} });
  await expect(edit()).rejects.toMatchObject({ status: 403 });
  await admin.run('deleteLock', { path, data: {} });
  await edit();
  expect((await admin.get('Content', { path })).title).toBe('Fences');
});

test('@plone/client adds a user, who may add pages once a group grants it', async () => {
  const connect = await serve();
  const admin = await connect('admin');
  await admin.run('createUser', {
    data: { username: 'author', email: 'author@example.org', password: PASSWORD },
  });
  const author = await connect('author');
  await expect(addPage(author, 'Hedges')).rejects.toMatchObject({ status: 401 });

  await admin.run('createGroup', {
    data: { groupname: 'writers', roles: ['Contributor'], users: ['author'] },
  });
  expect((await addPage(author, 'Hedges')).creators).toEqual(['author']);
});
