import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { textExtracted } from '../../src/catalog/file-text.ts';
import { itemText } from '../../src/catalog/item-text.ts';
import { locate } from '../../src/content/locate.ts';
import { reindex } from '../../src/content/reindex.ts';
import { defineAddon, defineType, field } from '../../src/index.ts';
import { runDueJobs } from '../../src/jobs/worker.ts';
import { register } from '../../src/kernel/registry.ts';
import { backUp } from '../../src/maintenance/backup.ts';
import { dropUnusedBlobs } from '../../src/maintenance/clean-up.ts';
import { restore, withVerifiedBackup } from '../../src/maintenance/restore.ts';
import { subscriberPoint } from '../../src/site/events.ts';
import { blobsWithText, writeFileText } from '../../src/store/file-texts.ts';
import { listJobs } from '../../src/store/jobs.ts';
import { paragraphs, pathsOf, startSite } from '../harness.ts';
import { run, writeExport } from '../transfer/exports.ts';

const upload = (filename, bytes) => ({
  filename,
  data: Buffer.from(bytes).toString('base64'),
  encoding: 'base64',
  'content-type': 'application/octet-stream',
});
const fileItem = (filename, bytes) => ({ '@type': 'File', file: upload(filename, bytes) });
const found = async (client, text) =>
  pathsOf(await client.read(`/@search?SearchableText=${text}&sort_on=path`));
const jobsOf = async (site) => listJobs(site.instance.database.reader, (await site.scope()).site.id, 10);

test('an uploaded PDF is found by a word inside it, and T3: is never read again', async () => {
  const announced = [];
  const listener = {
    name: 'test',
    event: textExtracted,
    handle: ({ item }) => void announced.push(item.path),
  };
  const site = await startSite({ registrations: register(subscriberPoint, [listener]) });
  const { admin, visitor, instance } = site;
  await admin.add('/closed');
  const pdf = readFileSync(new URL('files/survey.pdf', import.meta.url));
  const before = await admin.add('/survey', fileItem('survey.pdf', pdf));
  const history = await admin.read('/survey/@history');
  expect(await found(visitor, 'hornbeam')).toEqual([]);

  site.advanceClock(60_000);
  await runDueJobs(instance);
  expect(await found(visitor, 'hornbeam')).toEqual(['/survey']);
  expect(announced).toEqual(['/survey']);
  expect((await admin.read('/survey')).modified).toBe(before.modified);
  expect(await admin.read('/survey/@history')).toEqual(history);

  await admin.post('/@copy', { source: '/survey' });
  await admin.post('/closed/@move', { source: '/survey' });
  await admin.patch('/closed/survey', { title: 'Renamed' });
  await reindex(await site.scope());
  expect(await jobsOf(site)).toEqual([]);
  expect(await found(admin, 'hornbeam')).toEqual(['/closed/survey', '/copy_of_survey']);

  await admin.patch('/closed/survey', { file: upload('photo.raw', 'hornbeam') });
  expect(await found(admin, 'hornbeam')).toEqual(['/copy_of_survey']);
  expect(await jobsOf(site)).toEqual([]);
});

test('a bad file is logged once, and stays downloadable', async () => {
  const site = await startSite();
  const warn = vi.spyOn(site.instance.log, 'warn');
  await site.admin.add('/bad', fileItem('bad.docx', 'No ZIP'));
  await runDueJobs(site.instance);
  await reindex(await site.scope());

  expect(warn.mock.calls).toEqual([
    [{ site: 'Plone', path: '/bad', file: 'bad.docx' }, expect.stringMatching(/zip/i)],
  ]);
  expect(await jobsOf(site)).toEqual([]);
  expect((await site.visitor.get('/bad/@@download/file')).text).toBe('No ZIP');
});

test('a file that was in the trash at its turn is read when it comes back, and text goes with its blob', async () => {
  const { admin, instance } = await startSite();
  await admin.add('/notes', fileItem('notes.txt', 'quince'));
  await admin.delete('/notes');
  await runDueJobs(instance);
  await admin.post((await admin.read('/@trash')).items[0]['@id']);
  await runDueJobs(instance);
  expect(await found(admin, 'quince')).toEqual(['/notes']);

  const kept = await blobsWithText(instance.database.reader);
  const gone = { blob: 'f'.repeat(64), format: 'plain' };
  await instance.database.write((db) => writeFileText(db, gone, 'medlar'));
  await dropUnusedBlobs(instance);
  expect(await blobsWithText(instance.database.reader)).toEqual(kept);
});

test('an imported file is read, and read again once its name says another format', async () => {
  const site = await startSite();
  const { admin, instance } = site;
  const page = '<p class="medlar">quince</p>';
  const item = { '@type': 'File', review_state: null, file: { blob_path: 'blob', filename: 'page.txt' } };
  await run(site, await writeExport({ '/page': item }, { files: { 'content/blob': Buffer.from(page) } }));
  await runDueJobs(instance);
  expect(await found(admin, 'medlar')).toEqual(['/page']);

  await admin.patch('/page', { file: upload('page.html', page) });
  await runDueJobs(instance);
  expect(await found(admin, 'quince')).toEqual(['/page']);
  expect(await found(admin, 'medlar')).toEqual([]);
});

test('the files of a restored backup are read again', async () => {
  const { admin, instance, storage } = await startSite();
  await admin.add('/notes', fileItem('notes.txt', 'quince'));
  await runDueJobs(instance);
  const backup = join(storage.data, 'site.zip');
  await backUp(instance, backup);
  await withVerifiedBackup(backup, (verified) => restore(instance, verified, { overwrite: true }));

  const reopened = await startSite({ storage });
  expect(await found(reopened.admin, 'quince')).toEqual([]);
  await runDueJobs(reopened.instance);
  expect(await found(reopened.admin, 'quince')).toEqual(['/notes']);
});

test("an item's text comes in reading order, and X3: without fields that have a read permission", async () => {
  const guarded = { searchable: true, readPermission: 'Manage portal' };
  const Dossier = defineType({
    id: 'Dossier',
    behaviors: ['plone.basic', 'volto.blocks'],
    fields: {
      notes: field.richText({ title: 'Notes', searchable: true }),
      aside: field.text({ title: 'Aside', ...guarded }),
      open: field.file({ title: 'Open', searchable: true }),
      sealed: field.file({ title: 'Sealed', ...guarded }),
    },
  });
  const site = await startSite({ addons: [defineAddon({ name: 'dossiers', types: [Dossier] })] });
  const { blocks } = paragraphs('Second', 'First', 'In no layout');
  await site.admin.add('/case', {
    '@type': 'Dossier',
    description: 'In short',
    blocks: { ...blocks, html: { '@type': 'html', html: '<p>Third</p><p>Fourth</p>' } },
    blocks_layout: { items: ['p1', 'p0', 'html'] },
    notes: '<h2>Notes</h2><p>One\nline</p>',
    aside: 'medlar',
    open: upload('open.html', '<p>quince</p><p>pear</p>'),
    sealed: upload('sealed.txt', 'medlar'),
  });
  await runDueJobs(site.instance);

  const scope = await site.scope('admin');
  const { item } = await locate(scope, '/case');
  expect(await itemText(scope, item)).toEqual({
    language: 'en',
    title: 'case',
    description: 'In short',
    body: 'First\n\nSecond\n\nThird\n\nFourth\n\nNotes\n\nOne line',
    files: [{ field: 'open', filename: 'open.html', text: 'quince\n\npear' }],
  });
  expect(await found(site.admin, 'medlar')).toEqual([]);
  await expect(itemText(await site.scope(null), item)).rejects.toThrow(/View/);
});
