import { readdir, readFile, rm, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { openInstance, openStorage } from '../../src/app/open.ts';
import { buildServer } from '../../src/http/server.ts';
import { createLog } from '../../src/kernel/log.ts';
import { backUp } from '../../src/maintenance/backup.ts';
import { checkInstance } from '../../src/maintenance/check.ts';
import { dropUnusedBlobs, pruneSite } from '../../src/maintenance/clean-up.ts';
import { restore, withVerifiedBackup } from '../../src/maintenance/restore.ts';
import { commandLine } from '../cli/command.ts';
import { freshStorage, PASSWORD, paragraphs, startSite } from '../harness.ts';

const log = createLog('error');
const DAY = 24 * 3_600_000;
const file = (data) => ({ '@type': 'File', file: { data, filename: 'a.txt' } });
const findingsOf = async ({ instance }) => (await checkInstance(instance)).findings;

async function furnished() {
  const site = await startSite({ users: { reader: ['Member'] } });
  const { admin } = site;
  await admin.add('/page', { title: 'Line\u2028break', ...paragraphs('Quince') }, { publish: true });
  await admin.add('/later');
  await admin.add('/later/file', file('first bytes'));
  await admin.post('/later/@move', { source: '/page' });
  await admin.post('/later/@sharing', { entries: [{ id: 'reader', type: 'user', roles: { Reader: true } }] });
  await admin.add('/gone', paragraphs('Medlar'));
  await admin.delete('/gone');
  return { ...site, backup: join(site.storage.data, 'backup.zip') };
}

/** Restores into empty storage, and gives a way to ask the site there. */
async function restored(backup, storage = undefined) {
  const target = storage ?? (await freshStorage());
  const opened = await openStorage({ ...target, log });
  await withVerifiedBackup(backup, (verified) => restore(opened, verified, { overwrite: false }));
  await opened.database.close();
  const instance = await openInstance({ ...target, log });
  onTestFinished(() => instance.database.close().then(target.remove));
  const server = buildServer(instance);
  const ask = (user, url, options = {}) =>
    server.inject({
      url: `/Plone${url}`,
      headers: { accept: 'application/json', authorization: `Basic ${btoa(`${user}:${PASSWORD}`)}` },
      ...options,
    });
  return { instance, ask };
}

describe('a backup', () => {
  // Where the tests run on PostgreSQL, the second of these moves a site between the databases.
  test.each([
    ['the same kind of database', (storage) => storage],
    ['SQLite', (storage) => ({ ...storage, database: undefined })],
  ])('brings back content, files, rights, search and the trash, into %s', async (_name, choose) => {
    const site = await furnished();
    await backUp(site.instance, site.backup);
    const copy = await restored(site.backup, choose(await freshStorage()));

    expect((await copy.ask('reader', '/later/file/@@download')).body).toBe('first bytes');
    expect((await copy.ask('reader', '/@search?SearchableText=quince')).json().items).toMatchObject([
      { title: 'Line\u2028break' },
    ]);
    expect((await copy.ask('admin', '/page')).statusCode).toBe(301);
    const [deleted] = (await copy.ask('admin', '/@trash')).json().items;
    await copy.ask('admin', new URL(deleted['@id']).pathname.slice('/Plone'.length), {
      method: 'POST',
    });
    expect((await copy.ask('admin', '/@search?SearchableText=medlar')).json().items_total).toBe(1);
    expect(
      (await copy.ask('admin', '', { method: 'POST', payload: { '@type': 'Document', title: 'New' } }))
        .statusCode,
    ).toBe(201);
    expect(await findingsOf(copy)).toEqual([]);
  });

  test('is of one moment, though items are added and moved while it is written', async () => {
    const site = await furnished();
    for (let number = 0; number < 210; number += 1) await site.admin.add(`/later/n${number}`);
    let isDone = false;
    const backup = backUp(site.instance, site.backup).finally(() => {
      isDone = true;
    });
    let writes = 0;
    for (let name = 'later'; !isDone; writes += 1) {
      await site.admin.add(`/${name}/w${writes}`, file(`bytes ${writes}`));
      await site.admin.patch(`/${name}`, { id: `moved${writes}` });
      name = `moved${writes}`;
    }
    expect((await backup).missingBlobs).toEqual([]);
    expect(writes).toBeGreaterThan(0);
    expect(await findingsOf(await restored(site.backup))).toEqual([]);
  });

  test('that is damaged is refused, and a whole one replaces sites only when told to', async () => {
    const site = await furnished();
    await backUp(site.instance, site.backup);
    await site.admin.add('/newer');
    const bytes = await readFile(site.backup);
    const attempt = async (content, overwrite) => {
      await writeFile(site.backup, content);
      await withVerifiedBackup(site.backup, (verified) => restore(site.instance, verified, { overwrite }));
    };

    const flipped = Buffer.from(bytes);
    flipped.write('F', bytes.indexOf('first bytes'));
    await expect(attempt(flipped, true)).rejects.toThrow('is damaged');
    await expect(attempt(bytes.subarray(0, -100), true)).rejects.toThrow('as a ZIP file');
    await expect(attempt(bytes, false)).rejects.toThrow('already holds sites');
    expect((await site.admin.get('/newer')).status).toBe(200);

    await attempt(bytes, true);
    expect((await site.admin.get('/newer')).status).toBe(404);
  });
});

test.each([
  ['tree', "update items set name = 'other' where name = 'file'"],
  [
    'access',
    "update items set access_id = (select access_id from items where name = 'page') where name = 'later'",
  ],
  ['access', 'update access_keys set may_view = 1 - may_view'],
  ['access', 'delete from grants'],
  ['index', 'delete from index_entries'],
  ['index', 'delete from item_text'],
  ['index', `update item_data set summary = '{"title":"","description":""}'`],
])('the check finds a fault of the %s after: %s', async (area, statement) => {
  const site = await furnished();
  expect(await findingsOf(site)).toEqual([]);
  await site.instance.database.write((db) => db.execute(statement));
  expect(await findingsOf(site)).toContainEqual(expect.objectContaining({ area }));
});

describe('files', () => {
  const blobPaths = async ({ storage }) =>
    (await readdir(join(storage.data, 'blobs'), { recursive: true }))
      .filter((name) => /[0-9a-f]{64}$/.test(name))
      .map((name) => join(storage.data, 'blobs', name));
  const age = async (site) => {
    for (const path of await blobPaths(site)) await utimes(path, 0, new Date(Date.now() - 2 * DAY));
  };

  test('the check finds one that is damaged or missing, and the backup says what it lacks', async () => {
    const site = await furnished();
    const [path] = await blobPaths(site);
    await writeFile(path, 'other bytes');
    expect(await findingsOf(site)).toMatchObject([
      { where: 'Plone:/later/file', message: expect.stringContaining('damaged') },
    ]);
    await rm(path);
    expect(await findingsOf(site)).toMatchObject([{ message: expect.stringContaining('missing') }]);
    expect((await backUp(site.instance, site.backup)).missingBlobs).toHaveLength(1);
  });

  test('one that is damaged is reported by the backup, whose rest can be restored', async () => {
    const site = await furnished();
    const [path] = await blobPaths(site);
    await writeFile(path, 'other bytes');
    await site.admin.add('/sound', file('sound bytes'));
    expect(await backUp(site.instance, site.backup)).toMatchObject({
      blobs: 1,
      missingBlobs: [path.slice(-64)],
    });
    expect((await (await restored(site.backup)).ask('admin', '/sound/@@download')).body).toBe('sound bytes');
  });

  test('one goes only once it is old, and neither the trash nor the audit log needs it', async () => {
    const site = await furnished();
    const dropped = async () => (await dropUnusedBlobs(site.instance)).blobs;
    await site.admin.patch('/later/file', file('second bytes'));
    await site.admin.delete('/later');
    await site.instance.blobs.put(Buffer.from('on its way into a transaction'));
    expect(await dropped()).toBe(0);
    await age(site);
    await site.instance.blobs.put(Buffer.from('on its way into a transaction'));
    expect(await dropped()).toBe(0);

    site.advanceClock(10 * DAY);
    expect(await pruneSite(await site.scope(), { trashDays: 11, auditDays: 11 })).toMatchObject({
      trashEntries: 0,
      auditEntries: 0,
    });
    expect(await pruneSite(await site.scope(), { trashDays: 9, auditDays: 9 })).toMatchObject({
      trashEntries: 2,
    });
    expect(await dropped()).toBe(2);
    expect(await blobPaths(site)).toHaveLength(1);
  });
});

test('pruning leaves the latest versions, and their numbers go on', async () => {
  const site = await startSite({ users: { editor: ['Editor'] } });
  await site.admin.add('/page');
  for (const title of ['One', 'Two', 'Three']) await site.admin.patch('/page', { title });
  await expect(pruneSite(await site.scope('editor'), { keepVersions: 2 })).rejects.toThrow();
  expect((await pruneSite(await site.scope(), { keepVersions: 2 })).versions).toBe(2);
  await site.admin.patch('/page', { title: 'Four' });
  expect((await site.admin.read('/page/@history')).flatMap(({ version }) => version ?? []).sort()).toEqual([
    2, 3, 4,
  ]);
});

test('the commands back up, refuse to overwrite, restore and check', async () => {
  const [source, target] = [await commandLine(), await commandLine()];
  const backup = join(source.directory, 'site.zip');
  expect((await source.run(['backup', backup])).code).toBe(1);
  await source.run(['user', 'list']);
  expect(await source.run(['backup', backup])).toMatchObject({ code: 0 });
  expect((await source.run(['backup', backup])).stderr).toContain('--yes');
  expect(await target.run(['restore', backup])).toMatchObject({ code: 0 });
  expect(await target.run(['check'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Checked 1 items'),
  });
  expect(await target.run(['clean', '--trash-days', '30'])).toMatchObject({ code: 0 });

  await target.run(['user', 'list', '--database', join(target.directory, 'mistyped.sqlite')]);
  expect((await target.run(['clean'])).stderr).toContain('mistyped.sqlite has used this data directory too');
});
