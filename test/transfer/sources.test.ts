import { existsSync } from 'node:fs';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { backUp } from '../../src/maintenance/backup.ts';
import { withSource } from '../../src/transfer/sources/open-source.ts';
import { PROJECT, runNode } from '../cli/command.ts';
import { FIXTURES, pathsOf, startSite } from '../harness.ts';
import { directoryOf, importFrom, linesOf, oneFileExport, zipOf } from './sources.ts';

const download = async (site, path) => (await site.admin.page(`${path}/@@download/file`)).bytes;

/** Changes names in a finished ZIP to what no well-behaved writer would put there. */
async function respell(path, from, to) {
  await writeFile(path, (await readFile(path, 'latin1')).replaceAll(from, to), 'latin1');
  return path;
}

describe('a ZIP', () => {
  test.each([
    ['as Plone makes it', oneFileExport()],
    [
      'with a wrapping folder and macOS debris',
      { '__MACOSX/site/._a': 'x', '.DS_Store': 'x', ...oneFileExport({ folder: 'site/' }) },
    ],
    [
      'with a decomposed name',
      oneFileExport({ stored: 'blätter.txt'.normalize('NFD'), named: 'a/file/blätter.txt' }),
    ],
    ['with backslashes in blob_path', oneFileExport({ named: 'a\\file\\blätter.txt' })],
  ])('is read %s', async (_, files) => {
    const site = await startSite();
    await importFrom(site, await zipOf(files));
    expect(String(await download(site, '/leaves'))).toBe('green');
  });

  test('is read with backslashes in its names, and UTF-8 that it does not declare', async () => {
    const site = await startSite();
    const zip = await zipOf(oneFileExport({ stored: 'bl__tter.txt', named: 'a/file/blätter.txt' }));
    await respell(zip, 'content/a/file/bl__tter', 'content\\a\\file\\bl\xc3\xa4tter');
    const bytes = await readFile(zip);
    const flags = bytes.lastIndexOf('PK\x01\x02') + 8;
    bytes.writeUInt16LE(bytes.readUInt16LE(flags) & ~0x800, flags);
    await writeFile(zip, bytes);

    await importFrom(site, zip);
    expect(String(await download(site, '/leaves'))).toBe('green');
  });

  test('is refused if a name leads out of it (X14)', async () => {
    const zip = await respell(
      await zipOf({ ...oneFileExport(), 'xx/outside': 'x' }),
      'xx/outside',
      '../outside',
    );
    await expect(importFrom(await startSite(), zip)).rejects.toThrow('invalid relative path: ../outside');
  });
});

describe('a collective.exportimport export', () => {
  const OLD = 'http://old.example.org/Plone';
  const item = (path, values = {}) => ({
    '@id': OLD + path,
    '@type': 'Document',
    UID: path.replace(/\W/g, ''),
    title: path,
    review_state: 'published',
    ...values,
  });
  const file = (path, value) =>
    item(path, {
      '@type': 'File',
      review_state: null,
      file: { filename: 'a.bin', 'content-type': 'application/octet-stream', ...value },
    });
  const large = Buffer.from(Uint8Array.from({ length: 400_001 }, (_, index) => (index * 7919) % 251));
  const items = [
    item('/a', { '@type': 'Folder', review_state: 'private', layout: 'folder_summary_view' }),
    item('/a/one', {
      language: { token: 'en', title: 'English' },
      text: { data: `<a href="${OLD}/a/two">2</a>` },
    }),
    item('/a/two', { review_state: 'private', title: 'Zwölf' }),
    item('/a/shut', { review_state: 'private' }),
    file('/a/big%20file', { encoding: 'base64', data: large.toString('base64') }),
  ];
  const sideFiles = {
    'export_members.json': { groups: [], members: [{ username: 'reader', roles: ['Member'] }] },
    'export_localroles.json': [
      { uuid: 'a', localroles: { colleague: ['Reader'] } },
      { uuid: 'ashut', block: 1 },
    ],
    'export_ordering.json': ['atwo', 'ashut', 'abig20file', 'aone'].map((uuid, order) => ({ uuid, order })),
    'export_defaultpages.json': [{ uuid: 'a', default_page: 'one', default_page_uuid: 'aone' }],
    'export_redirects.json': { '/Plone/gone': '/Plone/a/one' },
    'export_relations.json': [{ from_uuid: 'aone', to_uuid: 'atwo', relationship: 'relatesTo' }],
    'export_discussion.json': [
      {
        uuid: 'aone',
        conversation: { items: [{ comment_id: '1', text: { data: 'Hello', 'mime-type': 'text/plain' } }] },
      },
    ],
  };
  const perItem = Object.fromEntries(items.map((each, index) => [`Plone/${index + 1}.json`, each]));
  const utf16 = Buffer.from(`\ufeff${JSON.stringify(items, null, 1).replaceAll('\n', '\r\n')}`, 'utf16le');

  test.each([
    ['a file per item', () => directoryOf({ ...perItem, ...sideFiles })],
    ['an array in a ZIP', () => zipOf({ 'Plone.json': items, ...sideFiles })],
    [
      'the one file, in UTF-16',
      async () => join(await directoryOf({ 'Plone.json': utf16, ...sideFiles }), 'Plone.json'),
    ],
  ])('arrives as %s', async (_, make) => {
    const site = await startSite({ profile: 'classic', users: { colleague: ['Member'] } });
    const outcome = await importFrom(site, await make());

    expect(outcome).toMatchObject({
      added: 5,
      lost: 0,
      counts: { users: 1, relations: 1, redirects: 1, comments: 1 },
    });
    const folder = await site.admin.read('/a');
    expect(pathsOf(folder)).toEqual(['/a/two', '/a/shut', '/a/big file', '/a/one']);
    expect(folder.layout).toBe('summary_view');
    expect((await site.admin.page('/a')).text).toContain('href="http://localhost:8080/Plone/a/two">2</a>');
    expect((await download(site, '/a/big%20file')).equals(large)).toBe(true);
    expect((await site.as('colleague').read('/a/two')).title).toBe('Zwölf');
    expect((await site.as('colleague').get('/a/shut')).status).not.toBe(200);
    expect(await readdir(join(site.storage.data, 'imports'))).toEqual([]);
  });

  test('keeps a long run of base64 that is no file, and finds a site behind a proxy', async () => {
    const site = await startSite();
    const parent = { '@id': 'https://example.org', '@type': 'Plone Site' };
    const description = large.toString('base64');
    const source = [
      { ...item('/a/b'), '@id': 'https://example.org/a/b', description },
      { ...item('/a'), '@id': 'https://example.org/a', parent },
    ];
    await importFrom(site, await directoryOf({ 'Document.json': source }));
    expect((await site.admin.read('/a/b')).description === description).toBe(true);
  });

  test("brings older versions with their files, translations, and the root's sharing", async () => {
    const site = await startSite({ users: { colleague: ['Member'] } });
    const inline = (text) => file('/en/f', { encoding: 'base64', data: btoa(text) });
    const source = await directoryOf({
      'Plone.json': [
        item('/en', { '@type': 'LRF', language: 'en' }),
        item('/de', { '@type': 'LRF', language: 'de' }),
        item('/en/a', { language: 'en', review_state: 'private' }),
        item('/de/b', { language: 'de' }),
        { ...inline('new'), 'exportimport.versions': { 0: inline('older') } },
      ],
      'export_translations.json': [{ en: 'ena', de: 'deb' }],
      'export_localroles.json': [{ uuid: '<Portal>', localroles: { colleague: ['Reader'] } }],
    });
    await importFrom(site, source);

    expect((await site.admin.read('/en/f/@history/0')).file.size).toBe('older'.length);
    expect(String(await download(site, '/en/f'))).toBe('new');
    expect(pathsOf(await site.admin.read('/de/b/@translations'))).toEqual(['/en/a']);
    expect((await site.as('colleague').get('/en/a')).status).toBe(200);
  });

  test('takes blob paths from --source-blobs, and from nowhere else (X14)', async () => {
    const site = await startSite();
    const outer = await directoryOf({ 'storage/0x00/0x01.blob': 'kept', 'private.txt': 'no' });
    const source = await directoryOf({
      'Plone.json': [
        file('/relative', { blob_path: '0x00/0x01.blob' }),
        file('/whole', { blob_path: '/srv/var/blobstorage/0x00/0x01.blob' }),
        file('/up', { blob_path: '../private.txt' }),
        file('/elsewhere', { blob_path: join(outer, 'private.txt') }),
      ],
    });
    const outcome = await importFrom(site, source, { blobs: join(outer, 'storage') });

    for (const path of ['/relative', '/whole']) expect(String(await download(site, path))).toBe('kept');
    for (const path of ['/up', '/elsewhere']) {
      expect((await site.admin.read(path)).file).toBeNull();
      expect(linesOf(outcome)).toContain(`${path}: The file 'a.bin' is missing`);
    }
  });

  test('reports what Plone could not export and a broken item, but stops at an array that breaks off', async () => {
    const site = await startSite();
    const errors = { unexported_paths: [{ path: `${OLD}/bad`, message: 'Error exporting' }] };
    const outcome = await importFrom(
      site,
      await directoryOf({ '1.json': item('/a'), '2.json': '{"@id":', 'errors.json': errors }),
    );
    expect(outcome).toMatchObject({ added: 1, lost: 2 });

    const cut = await directoryOf({ 'Plone.json': JSON.stringify([item('/b'), item('/c')]).slice(0, -9) });
    await expect(importFrom(site, cut)).rejects.toThrow(
      'Plone.json is not valid JSON after item 1: it breaks off',
    );
    expect((await site.admin.get('/b')).status).toBe(404);
  });

  test.skipIf(!FIXTURES)("turns the samples' Topics into Collections (needs PLONE_FIXTURES)", async () => {
    const site = await startSite({ profile: 'classic' });
    const outcome = await importFrom(
      site,
      join(FIXTURES, 'sources/collective.transmute/collective.exportimport/export'),
    );
    expect(outcome).toMatchObject({ added: 5, lost: 0 });
    const topic = await site.admin.read('/my-folder/my-subfolder/recent');
    expect(topic).toMatchObject({ '@type': 'Collection', sort_on: 'modified' });
    expect(topic.query[0].i).toBe('modified');
  });
});

test('what is no export is named as such, a backup too', async () => {
  const site = await startSite();
  const directory = await directoryOf({
    'site.tar.gz': Buffer.from([0x1f, 0x8b, 8]),
    'package.json': { name: 'x' },
  });
  for (const name of ['', 'site.tar.gz', 'package.json'])
    await expect(importFrom(site, join(directory, name))).rejects.toThrow('is no Plone export');
  await expect(importFrom(site, join(directory, 'absent'))).rejects.toThrow('There is nothing at');
  await backUp(site.instance, join(directory, 'backup.zip'));
  await expect(importFrom(site, join(directory, 'backup.zip'))).rejects.toThrow('is a Pleach backup');
});

describe('a dry run', () => {
  test('gives the report of the real run, and leaves the site and its files alone', async () => {
    const site = await startSite();
    await site.admin.add('/leaves');
    const zip = await zipOf({ ...oneFileExport(), 'principals.json': { members: [{ username: 'reader' }] } });
    const files = () => readdir(site.storage.data, { recursive: true });
    const before = await files();

    const dry = await importFrom(site, zip, { isDryRun: true });
    expect(linesOf(dry)).toContain('It replaced another item');
    expect((await site.admin.read('/leaves'))['@type']).toBe('Document');
    expect((await site.admin.get('/@users/reader')).status).toBe(404);
    expect(await files()).toEqual(before);
    expect(await importFrom(site, zip)).toEqual({ ...dry, isDryRun: false });
  });

  test('makes no data directory', async () => {
    const data = join(await directoryOf({}), 'data');
    const command = ['import', await zipOf(oneFileExport()), '--dry-run', '--data', data];
    const { code, stdout } = await runNode(['--import', 'tsx', 'src/cli/main.ts', ...command], {
      cwd: PROJECT,
    });
    expect([code, stdout]).toEqual([0, expect.stringContaining('It would import 1 items')]);
    expect(existsSync(data)).toBe(false);
  }, 60_000);
});

test.each([
  ['admin:secret@old.example/Plone', '…@old.example/Plone'],
  ['https:/admin:secret@old.example/Plone', '…@old.example/Plone'],
  ['./exports/10:30@night', './exports/10:30@night'],
])('the error for the mistyped source %s names no password', async (source, shown) => {
  await expect(withSource(source, { workspaces: 'unused' }, async () => {})).rejects.toThrow(
    `There is nothing at ${shown}.`,
  );
});
