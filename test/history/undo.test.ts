import { expect, test } from 'vitest';
import { changeSettings } from '../../src/setup/change-settings.ts';
import { pathsOf, startSite } from '../harness.ts';

const readerMay = (value) => ({ entries: [{ id: 'reader', type: 'user', roles: { Reader: value } }] });

async function siteToUndo() {
  const site = await startSite({ users: { reader: ['Member'] } });
  const { admin } = site;
  for (const path of ['/a', '/a/x', '/b', '/c']) await admin.add(path);
  return {
    ...site,
    latest: async () => (await admin.read('/@transactions'))[0].id,
    undo: (...ids) => admin.patch('/@transactions', { transaction_ids: ids }),
    async picture() {
      const { items } = await admin.read('/@search?fullobjects=1&sort_on=id');
      const seen = async (client) => pathsOf(await client.read('/@search?sort_on=id'));
      return [
        items.map((item) => [
          item['@id'],
          item.UID,
          item.title,
          item.description,
          item.review_state,
          item.effective,
        ]),
        pathsOf(await admin.read('/')),
        await seen(site.visitor),
        await seen(site.as('reader')),
      ];
    },
  };
}

test.each([
  ['adding', 'POST', '/', { '@type': 'Document', title: 'New' }],
  ['an edit with a rename', 'PATCH', '/a', { title: 'New', description: 'Text', id: 'z' }],
  ['a move of two items', 'POST', '/c/@move', { source: ['/a', '/b'] }],
  ['a copy', 'POST', '/b/@copy', { source: '/a' }],
  ['a delete', 'DELETE', '/a', undefined],
  ['a reordering', 'PATCH', '/', { sort: { on: 'id', order: 'descending' } }],
  ['sharing', 'POST', '/a/@sharing', readerMay(true)],
  ['publishing with children', 'POST', '/a/@workflow/publish', { include_children: true }],
])('undoing %s leaves the site as it was', async (_name, method, path, body) => {
  const { admin, latest, undo, picture } = await siteToUndo();
  const before = await picture();
  await admin.send(method, path, body);
  expect(await picture()).not.toEqual(before);

  const id = await latest();
  expect((await undo(id)).status).toBe(200);
  expect(await picture()).toEqual(before);
  expect((await undo(id)).body.message).toContain('undone already');
});

test('an undo is refused with the later transaction that conflicts, and works together with it', async () => {
  const { admin, latest, undo, picture } = await siteToUndo();
  const before = await picture();
  await admin.add('/new');
  const adding = await latest();
  await admin.add('/new/child');
  const filling = await latest();

  const refused = await undo(adding);
  expect([refused.status, refused.body.message]).toEqual([
    409,
    expect.stringContaining(`transaction ${filling} came after it (added /new/child)`),
  ]);
  await undo(adding, filling);
  expect(await picture()).toEqual(before);
});

test('T4: an undo gives no grant back to a new user with the same id', async () => {
  const site = await siteToUndo();
  const { admin } = site;
  await admin.post('/a/@sharing', readerMay(true));
  await admin.post('/a/@sharing', readerMay(false));
  const revoking = await site.latest();
  await admin.delete('/@users/reader');
  await site.addUser('reader');

  expect((await site.undo(revoking)).status).toBe(409);
  expect((await site.undo(await site.latest())).body.message).toContain('only changes to content');
  expect((await site.as('reader').get('/a')).status).toBe(401);
});

test('X13: the audit log tells Managers who did what, without the values', async () => {
  const site = await siteToUndo();
  await site.addUser('editor', ['Editor']);
  const editor = site.as('editor');
  await editor.patch('/a', { title: 'marker' });
  await editor.post('/a/@sharing', readerMay(true));
  await editor.patch('/a', { title: null });
  await changeSettings(await site.scope('admin'), { 'plone.site_title': 'marker' });

  expect((await site.admin.read('/@audit?actor=editor')).items).toMatchObject([
    { action: 'shared', path: '/a', detail: '+Reader for reader' },
    { action: 'modified', path: '/a', detail: 'title' },
  ]);
  const log = await site.admin.read('/@audit');
  expect(log.items[0]).toMatchObject({
    action: 'set up',
    actor: 'admin',
    detail: 'setting plone.site_title',
  });
  expect(JSON.stringify(log)).not.toContain('marker');
  expect([(await editor.get('/@audit')).status, (await editor.get('/@transactions')).status]).toEqual([
    401, 401,
  ]);
});

test('an undo sees what was added inside an item after its container was renamed', async () => {
  const { admin, latest, undo } = await siteToUndo();
  await admin.add('/a/new');
  const adding = await latest();
  await admin.patch('/a', { id: 'z' });
  await admin.add('/z/new/later');

  expect((await undo(adding)).body.message).toContain('added /z/new/later');
  expect((await admin.get('/z/new/later')).status).toBe(200);
});

test('a change to the profile of someone with a local role does not block an undo of sharing', async () => {
  const { admin, as, latest, undo } = await siteToUndo();
  await admin.post('/a/@sharing', readerMay(true));
  await admin.post('/a/@sharing', readerMay(false));
  const revoking = await latest();
  await admin.patch('/@users/reader', { fullname: 'Reader' });

  expect((await undo(revoking)).status).toBe(200);
  expect((await as('reader').get('/a')).status).toBe(200);
});

test.each([
  ['an edit', { title: 'New' }],
  ['a rename', { id: 'b' }],
])('%s is not undone while someone else has the item locked', async (_name, change) => {
  const { admin, addUser, as, latest, undo } = await siteToUndo();
  await addUser('editor', ['Editor']);
  const { UID } = await admin.read('/a/x');
  await admin.patch('/a/x', change);
  const changing = await latest();
  const [{ '@id': url }] = (await admin.read(`/@search?UID=${UID}`)).items;
  await as('editor').post(`${url}/@lock`);

  expect(await undo(changing)).toMatchObject({ status: 409, text: expect.stringContaining('locked') });
  await as('editor').delete(`${url}/@lock`);
  expect((await undo(changing)).status).toBe(200);
});
