import { expect, test } from 'vitest';
import { pathsOf, SITE_URL, startSite } from '../harness.ts';

const users = {
  editor: ['Editor'],
  reader: ['Reader'],
  member: ['Member'],
  reviewer: ['Reviewer'],
  contributor: ['Contributor'],
};
const COPY = '/working_copy_of_page';
const NONE = { working_copy: null, working_copy_of: null };

async function checkedOut(options = {}) {
  const site = await startSite({ users, ...options });
  const page = await site.admin.add('/page', {}, { publish: !options.settings });
  await site.admin.add('/page/child');
  const reply = await site.as('editor').post('/page/@workingcopy');
  expect([reply.status, reply.body]).toEqual([201, { '@id': SITE_URL + COPY }]);
  return { ...site, page, editor: site.as('editor') };
}

async function buttons(client, path) {
  return (await client.read(`${path}/@actions`)).object_buttons
    .map(({ id }) => id)
    .filter((id) => id.startsWith('iterate'));
}

test('L6: check-in makes a version, and keeps UID, state, children, sharing and incoming links', async () => {
  const { admin, editor, page } = await checkedOut();
  await admin.add('/source', { relatedItems: ['/page'] });
  await admin.post('/page/@sharing', { entries: [{ id: 'member', type: 'user', roles: { Editor: true } }] });
  const sharing = await admin.read('/page/@sharing');
  await editor.patch(COPY, { title: 'New' });
  await admin.add(`${COPY}/added`);
  expect((await editor.patch(`${COPY}/@workingcopy`)).status).toBe(401);
  expect((await admin.patch(`${COPY}/@workingcopy`)).status).toBe(204);

  const after = await admin.read('/page');
  expect(after).toMatchObject({
    ...NONE,
    UID: page.UID,
    title: 'New',
    review_state: 'published',
    lock: { locked: false },
  });
  expect(pathsOf(after)).toEqual(['/page/child', '/page/added']);
  expect(await admin.read('/page/@sharing')).toEqual(sharing);
  expect((await admin.read('/source')).relatedItems[0].title).toBe('New');
  expect((await admin.read('/page/@history/0')).title).toBe('page');
  expect((await admin.get(COPY)).status).toBe(404);
});

test('L6: both sides name each other, offer their actions, and the copy stays out of navigation', async () => {
  const { editor, visitor } = await checkedOut();
  const working_copy = { '@id': SITE_URL + COPY, creator_name: 'editor' };
  expect(await editor.read('/page')).toMatchObject({
    working_copy,
    working_copy_of: null,
    lock: { name: 'iterate.lock', stealable: false },
  });
  expect(await editor.read(`${COPY}/@workingcopy`)).toMatchObject({
    working_copy,
    working_copy_of: { '@id': `${SITE_URL}/page` },
  });
  expect(await visitor.read('/page/@workingcopy')).toEqual(NONE);
  expect(await buttons(editor, '/page')).toEqual([]);
  expect(await buttons(editor, '/page/child')).toEqual(['iterate_checkout']);
  expect(await buttons(editor, COPY)).toEqual(['iterate_checkin', 'iterate_checkout_cancel']);
  expect(pathsOf(await editor.read('/@navigation'))).toEqual(['/', '/page']);
});

test('L6: parent, child and root check out independently', async () => {
  const { admin, editor, visitor } = await checkedOut();
  expect((await editor.post('/page/child/@workingcopy')).status).toBe(201);
  const rootCopy = (await editor.post('/@workingcopy')).body['@id'];
  expect((await visitor.get(rootCopy)).status).toBe(401);
  await editor.patch(rootCopy, { title: 'Home' });
  for (const path of [COPY, rootCopy]) expect((await editor.patch(`${path}/@workingcopy`)).status).toBe(204);
  expect(await admin.read('/')).toMatchObject({ '@type': 'Plone Site', title: 'Home' });
  expect((await admin.read('/page/child')).working_copy).not.toBeNull();
});

test('L6: the baseline is locked for all until the copy is deleted', async () => {
  const { admin, editor } = await checkedOut();
  for (const client of [admin, editor]) {
    expect((await client.patch('/page', { title: 'Lost' })).status).toBe(403);
    expect((await client.delete('/page')).status).toBe(403);
    expect((await client.send('DELETE', '/page/@lock', { force: true })).status).toBe(409);
  }
  await editor.delete(COPY);
  expect((await admin.patch('/page', { title: 'Free' })).status).toBe(204);
  expect(await buttons(editor, '/page')).toEqual(['iterate_checkout']);
});

test('L6: a restored copy resumes its check-out, unless the baseline has changed', async () => {
  const { admin, advanceClock } = await checkedOut();
  const restore = async () => admin.post((await admin.read('/@trash')).items[0]['@id']);
  expect((await admin.delete('/page/@workingcopy')).status).toBe(204);
  await restore();
  expect((await admin.read('/page')).lock.locked).toBe(true);

  await admin.delete(COPY);
  advanceClock(2000);
  await admin.patch('/page', { title: 'Later' });
  await restore();
  expect(await admin.read(COPY)).toMatchObject(NONE);
  expect(await buttons(admin, COPY)).toEqual(['iterate_checkout']);
});

test('L6: undoing a check-in brings back the old values and the check-out', async () => {
  const { admin, advanceClock } = await checkedOut();
  await admin.patch(COPY, { title: 'New' });
  advanceClock(2000);
  await admin.patch(`${COPY}/@workingcopy`);
  const [{ id }] = await admin.read('/@transactions');
  expect((await admin.patch('/@transactions', { transaction_ids: [id] })).status).toBe(200);
  expect(await admin.read('/page')).toMatchObject({ title: 'page', working_copy: { title: 'New' } });
});

test('L6: an edit is not undone under a check-out', async () => {
  const { admin } = await checkedOut();
  await admin.patch('/page/child', { title: 'Edited' });
  const [{ id }] = await admin.read('/@transactions');
  await admin.post('/page/child/@workingcopy');
  expect((await admin.patch('/@transactions', { transaction_ids: [id] })).text).toContain('is checked out');
});

test('L6: a working copy is not moved alone, and a copy of either side is a plain item', async () => {
  const { admin } = await checkedOut();
  await admin.add('/other');
  expect((await admin.post('/other/@move', { source: COPY })).status).toBe(400);
  await admin.post('/other/@copy', { source: ['/page', COPY] });
  for (const path of ['/page', COPY])
    expect(await buttons(admin, `/other${path}`)).toEqual(['iterate_checkout']);
});

test('L6: a draft is closed to visitors where the workflow has no private state, or there is none', async () => {
  const { admin, editor, visitor } = await checkedOut({
    settings: { 'pleach.default_workflow': 'one_state_workflow' },
  });
  await admin.add('/file', { '@type': 'File', file: { data: 'x', filename: 'x.txt' } });
  await editor.post('/file/@workingcopy');
  for (const path of [COPY, '/copy_of_file']) {
    expect((await visitor.get(path)).status).toBe(401);
    expect((await editor.get(path)).status).toBe(200);
  }
});

test('L6: other roles and wrong requests are refused', async () => {
  const { admin, as, visitor } = await checkedOut();
  for (const client of [visitor, ...['member', 'reader', 'reviewer', 'contributor'].map((id) => as(id))]) {
    for (const method of ['POST', 'PATCH', 'DELETE'])
      expect((await client.send(method, '/page/@workingcopy')).status).toBe(401);
  }
  expect((await admin.post('/page/@workingcopy')).status).toBe(409);
  expect((await admin.post(`${COPY}/@workingcopy`)).status).toBe(400);
  expect((await admin.patch('/page/child/@workingcopy')).status).toBe(400);
  expect((await admin.patch('/', { default_page: 'working_copy_of_page' })).status).toBe(400);
});

test('L6: publishing a folder with its children leaves drafts, and what is inside them, private', async () => {
  const { admin, visitor } = await startSite();
  for (const path of ['/folder', '/folder/page']) await admin.add(path);
  await admin.post('/folder/page/@workingcopy');
  await admin.add('/folder/working_copy_of_page/part');
  await admin.post('/folder/@workflow/publish', { include_children: true });

  const statusOf = async (path) => (await visitor.get(`/folder/${path}`)).status;
  expect(
    await Promise.all(['page', 'working_copy_of_page', 'working_copy_of_page/part'].map(statusOf)),
  ).toEqual([200, 401, 401]);
});
