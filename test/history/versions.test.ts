import { defineAddon, field } from 'pleach';
import { expect, test } from 'vitest';
import { startSite } from '../harness.ts';

const lines = (history) =>
  history.map(({ action, version, comments }) =>
    `${action} ${version ?? ''} ${comments ?? ''}`.replace(/ +/g, ' ').trim(),
  );

test('each edit is a version, which can be read and brought back as a new one', async () => {
  const site = await startSite();
  const { admin } = site;
  await admin.add('/page', { title: 'First' });
  expect(lines(await admin.read('/page/@history'))).toEqual(['Edited 0 Initial version', 'Create']);

  await admin.patch('/page', { title: 'Second', description: 'Added', changeNote: 'Better' });
  await admin.patch('/page', { title: 'Second' });
  await admin.publish('/page');
  expect(await admin.read('/page/@history/0')).toMatchObject({
    title: 'First',
    version: '0',
    review_state: 'published',
  });

  site.advanceClock(5000);
  expect((await admin.patch('/page/@history', { version: 0 })).body.message).toBe(
    'First has been reverted to revision 0.',
  );
  expect(await admin.read('/page')).toMatchObject({
    title: 'First',
    description: '',
    review_state: 'published',
  });
  expect((await admin.read('/@search?SearchableText=second')).items_total).toBe(0);
  expect(lines(await admin.read('/page/@history'))).toEqual([
    'Edited 2 Reverted to revision 0',
    'publish',
    'Edited 1 Better',
    'Edited 0 Initial version',
    'Create',
  ]);
  expect((await admin.get('/page/@history/9')).body.message).toContain('Its versions run from 0 to 2');
});

test('a type without versioning, or an item that has switched it off, keeps none', async () => {
  const { admin } = await startSite();
  await admin.add('/folder', { '@type': 'Folder' });
  await admin.add('/page', { versioning_enabled: false });
  for (const path of ['/folder', '/page']) await admin.patch(path, { title: 'New' });
  expect(lines(await admin.read('/folder/@history'))).toEqual(['Create']);
  expect((await admin.get('/page/@history/1')).status).toBe(404);
});

const guarded = { readPermission: 'Manage portal', writePermission: 'Manage portal' };
const memos = defineAddon({
  name: 'memos',
  types: [
    {
      id: 'Memo',
      behaviors: ['plone.basic', 'plone.versioning'],
      fields: { file: field.file(), secret: field.textLine(guarded) },
    },
  ],
});

test("T6, X3: the past is closed to visitors, to reviewers who can't view the item, and field by field", async () => {
  const site = await startSite({ addons: [memos], users: { editor: ['Editor'], reviewer: ['Reviewer'] } });
  const { admin, visitor } = site;
  await admin.add('/memo', { '@type': 'Memo', secret: 'marker', file: { data: 'old bytes' } });
  await admin.patch('/memo', { secret: 'new', file: { data: 'new bytes' } });
  expect((await site.as('reviewer').get('/memo/@history/0')).status).toBe(401);
  expect((await site.as('reviewer').get('/memo/@history/current')).status).toBe(401);
  await admin.publish('/memo');

  const editor = site.as('editor');
  const old = await editor.read('/memo/@history/0');
  expect(JSON.stringify(old)).not.toContain('marker');
  expect(await editor.get(old.file.download)).toMatchObject({
    text: 'old bytes',
    headers: { 'cache-control': 'private, no-cache' },
  });
  expect([
    (await visitor.get('/memo/@history')).status,
    (await visitor.get(old.file.download)).status,
  ]).toEqual([401, 401]);

  await editor.patch('/memo/@history', { version: 0 });
  expect([(await admin.read('/memo')).secret, (await admin.get('/memo/@@download/file')).text]).toEqual([
    'new',
    'old bytes',
  ]);
});

test('a revert to a version without dates of publication lifts no expiry', async () => {
  const { admin } = await startSite();
  const dates = { effective: '2020-01-01T00:00:00+00:00', expires: '2021-01-01T00:00:00+00:00' };
  await admin.add('/page', { title: 'First' });
  await admin.patch('/page', { title: 'Second' });
  await admin.post('/page/@workflow/publish', dates);
  await admin.patch('/page/@history', { version: 0 });
  expect(await admin.read('/page')).toMatchObject({ title: 'First', ...dates });
});

test('a revert first keeps what was written while versioning was off', async () => {
  const { admin } = await startSite();
  await admin.add('/page', { title: 'First' });
  await admin.patch('/page', { title: 'Second' });
  await admin.patch('/page', { title: 'Third', versioning_enabled: false });
  await admin.patch('/page/@history', { version: 0 });
  expect([(await admin.read('/page')).title, (await admin.read('/page/@history/2')).title]).toEqual([
    'First',
    'Third',
  ]);
});
