import { expect, test } from 'vitest';
import { deleteSite } from '../../src/setup/delete-site.ts';
import { paragraphs, pathsOf, SITE_URL, startSite } from '../harness.ts';

const sharing = (id, role) => ({ entries: [{ id, type: 'user', roles: { [role]: true } }] });

async function siteWithBranch() {
  const site = await startSite({ users: { reader: ['Member'], editor: ['Editor', 'Contributor'] } });
  const { admin } = site;
  for (const path of ['/first', '/a', '/a/b', '/last']) await admin.add(path, paragraphs('walnut'));
  await admin.post('/a/b/@sharing', sharing('reader', 'Reader'));
  const newest = async (client = admin) => (await client.read('/@trash')).items[0]['@id'];
  return { ...site, newest };
}

test('a deleted subtree is gone from everywhere, and comes back whole in its place', async () => {
  const site = await siteWithBranch();
  const { admin } = site;
  await admin.patch('/a/b', { title: 'Edited' });
  await admin.patch('/a/b', { id: 'c' });
  await admin.patch('/last', { relatedItems: ['/a/c'] });
  const snapshot = () => Promise.all(['/', '/a/c?expand=workflow', '/a/c/@history', '/last'].map(admin.read));
  const before = await snapshot();

  await admin.delete('/a');
  expect([(await admin.get('/a/c')).status, (await admin.get('/a/b')).status]).toEqual([404, 404]);
  expect((await admin.read('/@search?SearchableText=walnut')).items_total).toBe(2);
  expect((await admin.read('/last')).relatedItems).toEqual([]);
  expect((await admin.read('/@trash')).items).toMatchObject([{ path: '/a', size: 2, deleted_by: 'admin' }]);

  expect((await admin.post(await site.newest())).body).toEqual({ '@id': `${SITE_URL}/a` });
  expect(await snapshot()).toEqual(before);
  expect((await admin.get('/a/b')).status).toBe(301);
  expect(pathsOf(await site.as('reader').read('/@search?SearchableText=walnut'))).toEqual(['/a/c']);
  expect((await admin.read('/@trash')).items).toEqual([]);
});

test('a restore takes a free id, follows a moved container, and waits for a deleted one', async () => {
  const { admin, newest } = await siteWithBranch();
  await admin.delete('/a/b');
  const child = await newest();
  await admin.add('/a/b');
  await admin.post('/last/@move', { source: '/a' });
  await admin.delete('/last/a');

  expect((await admin.post(child)).body.message).toContain('Restore that first');
  await admin.post(await newest());
  expect((await admin.post(child)).body['@id']).toBe(`${SITE_URL}/last/a/b-1`);
});

test('T1, T4: rights that changed meanwhile hold after a restore', async () => {
  const site = await siteWithBranch();
  const { admin } = site;
  await admin.delete('/a');
  await admin.delete('/@users/reader');
  await site.addUser('reader');
  await site.addUser('newcomer');
  await admin.post('/@sharing', sharing('newcomer', 'Reader'));

  await admin.post(await site.newest());
  expect([
    (await site.as('reader').get('/a/b')).status,
    (await site.as('newcomer').get('/a/b')).status,
  ]).toEqual([401, 200]);
});

test('people see and restore their own deletions, and only administrators purge or choose a place', async () => {
  const site = await siteWithBranch();
  const { admin } = site;
  const editor = site.as('editor');
  await admin.delete('/first');
  const others = await site.newest();
  await editor.delete('/a');
  const own = await site.newest(editor);

  expect((await editor.read('/@trash')).items_total).toBe(1);
  const refused = [
    await site.visitor.get('/@trash'),
    await editor.post(others),
    await editor.delete(own),
    await editor.post(own, { target: '/last' }),
  ];
  expect(refused.map(({ status }) => status)).toEqual([401, 404, 401, 401]);
  expect((await editor.post(own)).status).toBe(200);
  expect((await admin.post(others, { target: '/last' })).body['@id']).toBe(`${SITE_URL}/last/first`);
});

test('a purge, or the end of the site, leaves no rows', async () => {
  const site = await siteWithBranch();
  const rows = async () => (await site.instance.database.reader.execute('select id from items')).length;
  await site.admin.delete('/a');
  await site.admin.delete(await site.newest());
  expect(await rows()).toBe(3);
  await site.admin.delete('/first');
  await deleteSite(await site.scope());
  expect(await rows()).toBe(0);
});

test('the URL of an entry never comes to mean another, so a repeated purge loses nothing', async () => {
  const { admin, newest } = await siteWithBranch();
  await admin.delete('/first');
  const purged = await newest();
  await admin.delete(purged);
  await admin.delete('/last');

  expect((await admin.delete(purged)).status).toBe(404);
  expect((await admin.read('/@trash')).items).toMatchObject([{ path: '/last' }]);
});

test('a restore indexes nothing again, unless the definitions have changed meanwhile', async () => {
  const { admin, newest, statements } = await siteWithBranch();
  const reindexesOnRestore = async (meanwhile) => {
    await admin.delete('/a');
    await meanwhile();
    statements.length = 0;
    expect((await admin.post(await newest())).status).toBe(200);
    return statements.some((text) => /insert into "?index_entries/.test(text));
  };
  const addField = (type) => admin.post(`/@types/${type}`, { factory: 'Email', title: 'Contact' });

  expect(await reindexesOnRestore(() => addField('Link'))).toBe(false);
  expect(await reindexesOnRestore(() => addField('Document'))).toBe(true);
  expect(await reindexesOnRestore(() => admin.post('/@relations/rebuild'))).toBe(true);
});
