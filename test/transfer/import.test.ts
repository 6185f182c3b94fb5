import { readFile, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { locate } from '../../src/content/locate.ts';
import { importSite, openExport } from '../../src/transfer/import-site.ts';
import { fittingProfile } from '../../src/transfer/survey.ts';
import { hashPassword } from '../../src/users/passwords.ts';
import { FIXTURES, paragraphs, pathsOf, SITE_URL, startSite } from '../harness.ts';
import { notesOf, run, writeExport } from './exports.ts';

const file = (path) => ({
  '@type': 'File',
  review_state: null,
  file: { blob_path: path, filename: 'a.txt' },
});

test('brings order, dates, history, rights, people, relations, default pages and redirects, twice without duplicates', async () => {
  const history = [
    { action: 'publish', actor: 'someone', review_state: 'published', time: '2020-01-02T00:00:00+00:00' },
  ];
  const dates = { created: '2020-01-01T00:00:00+00:00', modified: '2021-01-01T00:00:00+00:00' };
  const directory = await writeExport(
    {
      '/b': { ...dates, workflow_history: { simple_publication_workflow: history } },
      '/a': { review_state: 'private' },
      '/a/Open Door': { review_state: 'private' },
      '/a/closed': { review_state: 'private' },
    },
    {
      metadata: {
        ordering: { a: 5, b: 1 },
        local_roles: { a: { local_roles: { staff: ['Reader'] } }, closed: { block: 1 } },
        default_page: { a: { default_page: 'closed' } },
      },
      files: {
        'principals.json': {
          groups: [{ groupid: 'staff' }],
          members: [{ username: 'clerk', password: await hashPassword('old password'), groups: ['staff'] }],
        },
        'relations.json': [{ from_uuid: 'b', from_attribute: 'relatedItems', to_uuid: 'a' }],
        'redirects.json': { '/Old/former': '/Old/b' },
      },
    },
  );
  const site = await startSite();
  expect(await run(site, directory)).toMatchObject({ added: 4, updated: 0, skipped: [], warnings: [] });
  expect(await run(site, directory)).toMatchObject({ added: 0, updated: 4, skipped: [] });

  const { admin } = site;
  expect(pathsOf(await admin.read('/'))).toEqual(['/b', '/a']);
  expect(await admin.read('/b')).toMatchObject({ ...dates, UID: 'b', relatedItems: [{ UID: 'a' }] });
  expect((await admin.read('/b/@workflow')).history).toMatchObject(history);
  expect((await admin.get('/former')).headers.location).toBe(`${SITE_URL}/b`);
  expect((await locate(await site.scope(), '/a/closed')).item.isDefaultPage).toBe(true);
  expect(pathsOf(await site.as('clerk', 'old password').read('/a'))).toEqual(['/a/Open Door']);
});

test('M2: an item that fails validation arrives as it is, with a warning, and can still be edited', async () => {
  const site = await startSite();
  const report = await run(
    site,
    await writeExport({ '/old': { title: '', language: 'xx', subjects: 7, colour: 'red' } }),
  );

  expect(notesOf(report.warnings).join('\n')).toMatch(
    /title: Required[\s\S]*subjects: Expected a list[\s\S]*language:[\s\S]*colour/,
  );
  const old = await site.admin.read('/old');
  expect(old).toMatchObject({ title: '', language: 'xx' });
  expect((await site.admin.patch('/old', { ...old, description: 'New' })).status).toBe(204);
  const { properties } = (await locate(await site.scope(), '/old')).item;
  expect(properties.annotations['pleach.unplaced_values']).toEqual({ subjects: 7, colour: 'red' });
});

test('an unknown state makes nothing public, and an orphan or a broken file stops nothing else', async () => {
  const directory = await writeExport(
    {
      '/odd': { review_state: 'embargoed' },
      '/talk': { '@type': 'Talk' },
      '/talk/child': {},
      '/lost/orphan': {},
      '/broken': {},
    },
    { files: { 'content/broken/data.json': Buffer.from('{') } },
  );
  const site = await startSite();
  const report = await run(site, directory);

  expect(notesOf(report.skipped)).toEqual([
    expect.stringContaining('content/broken/data.json is not valid JSON'),
    '/lost/orphan: Its parent /lost is not in the export.',
  ]);
  expect(pathsOf(await site.visitor.read('/@search')).sort()).toEqual(['/', '/talk', '/talk/child']);
  expect((await site.admin.read('/talk')).title).toBe('talk');
});

test('an item that fails as it is written takes only its descendants with it', async () => {
  const site = await startSite();
  const report = await run(site, await writeExport({ '/a': {}, '/@@b': {}, '/@@b/child': {}, '/z': {} }));

  expect(notesOf(report.skipped)).toEqual([
    expect.stringContaining('/@@b: No URL could reach'),
    '/@@b/child: Its parent is missing.',
  ]);
  expect([report.added, pathsOf(await site.admin.read('/'))]).toEqual([2, ['/a', '/z']]);
});

test('X14: a blob path never leaves the export, and its Unicode form does not matter', async () => {
  const directory = await writeExport(
    { '/up': file('../../outside.txt'), '/linked': file('link'), '/nfd': file('bla\u0308tter.txt') },
    { files: { '../outside.txt': Buffer.from('secret'), 'content/blätter.txt': Buffer.from('leaves') } },
  );
  await symlink(join(directory, '../outside.txt'), join(directory, 'content/link'));
  const site = await startSite();
  const report = await run(site, directory);

  expect(report.warnings.map(({ where }) => where)).toEqual(['/linked', '/up']);
  const sizes = await Promise.all(
    ['/up', '/linked', '/nfd'].map(async (path) => (await site.admin.read(path)).file?.size),
  );
  expect(sizes).toEqual([undefined, undefined, 6]);
});

test('X2: imported HTML is sanitised, and links by path become links by UID', async () => {
  const link = { type: 'link', data: { url: 'http://localhost:3000/target#x' }, children: [] };
  const blocks = { ...paragraphs([link]).blocks, html: { '@type': 'html', html: '<script>x()</script>' } };
  const site = await startSite();
  await run(site, await writeExport({ '/page': { blocks }, '/target': {} }));

  const page = await site.admin.read('/page');
  expect([page.blocks.p0.value[0].children[0].data.url, page.blocks.html.html]).toEqual([
    `${SITE_URL}/target#x`,
    '',
  ]);
});

test.each([
  ['a byte-order mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
])('a file saved with %s reads the same', async (_name, encode) => {
  const directory = await writeExport({ '/page': { title: 'Grüße' } });
  const path = join(directory, 'content/page/data.json');
  await writeFile(path, encode(await readFile(path, 'utf8')));
  const site = await startSite();
  await run(site, directory);
  expect((await site.admin.read('/page')).title).toBe('Grüße');
});

test('a directory that is no export is refused', async () => {
  await expect(openExport(import.meta.dirname)).rejects.toThrow('is not a plone.exportimport directory');
});

test('an item that would overwrite another of the export, or the site root, is skipped by name', async () => {
  const site = await startSite();
  const directory = await writeExport({
    '/first': {},
    '/same-uid': { UID: 'first' },
    '/same-path': { '@id': '/first' },
    '/rootless': { '@id': '/' },
  });

  expect(notesOf((await run(site, directory)).skipped)).toEqual([
    expect.stringMatching(/^content.same-uid.*has the UID first too/),
    expect.stringMatching(/^content.same-path.*has the path .first too/),
    expect.stringMatching(/^content.rootless.*names the site root/),
  ]);
  expect(await site.admin.read('/')).toMatchObject({ '@type': 'Plone Site', items: [{ title: 'first' }] });
});

test('over earlier content, the report names what was replaced or lies elsewhere, and the order is restored', async () => {
  const site = await startSite();
  await site.admin.add('/a', { title: 'Made here' });
  const directory = await writeExport(
    { '/a': {}, '/b': {}, '/c': {} },
    { metadata: { ordering: { b: 0, a: 1, c: 2 } } },
  );
  expect(notesOf((await run(site, directory)).warnings)).toEqual([
    expect.stringMatching(/^.a: It replaced .*"Made here"/),
  ]);
  expect(pathsOf(await site.admin.read('/'))).toEqual(['/b', '/a', '/c']);

  await site.admin.patch('/c', { id: 'd' });
  expect(notesOf((await run(site, directory)).warnings)).toEqual([
    '/c: This site has it at /d, where it was updated.',
  ]);
});

test('the report names unknown local roles, and holders who have no account', async () => {
  const roles = { admin: ['Owner'], AuthenticatedUsers: ['Reader'], former: ['Archivist'] };
  const directory = await writeExport(
    { '/a': {} },
    { metadata: { local_roles: { a: { local_roles: roles } } } },
  );
  const { warnings } = await run(await startSite(), directory);
  expect(warnings.map(({ where }) => where)).toEqual(['local role Archivist', 'local roles of former']);
});

test('links to the old site under any host become links by UID, and the report names those that lead nowhere', async () => {
  const converted = {
    'http://backend.internal:8080/Old/target#x': `${SITE_URL}/target#x`,
    'https://www.example.org/Old/target/view': `${SITE_URL}/target/view`,
    'https://www.example.org/Old': SITE_URL,
    '/former': `${SITE_URL}/target`,
  };
  const foreign = [
    'https://www.example.org/target',
    'https://www.example.org/resolveuid/theirs',
    'mailto:desk@example.org',
    '#top',
  ];
  const broken = ['/gone', 'https://www.example.org/Old/gone', '../resolveuid/gone'];
  const links = [...Object.keys(converted), ...foreign, ...broken].map((url) => ({
    type: 'link',
    data: { url },
    children: [],
  }));
  const directory = await writeExport(
    { '/Old': { '@type': 'Plone Site', review_state: null }, '/page': paragraphs(links), '/target': {} },
    { files: { 'redirects.json': { '/Old/former': '/Old/target' } } },
  );
  const site = await startSite();
  const { warnings } = await run(site, directory);

  const { children } = (await site.admin.read('/page')).blocks.p0.value[0];
  expect(children.map(({ data }) => data.url)).toEqual([...Object.values(converted), ...foreign, ...broken]);
  expect(notesOf(warnings)).toEqual([`/page: It links to what is not in the export: ${broken.join(', ')}`]);
});

test('language root folders make the site multilingual, and translations are linked once', async () => {
  const site = await startSite();
  const directory = await writeExport(
    {
      '/de': { '@type': 'LRF', language: '##DEFAULT##' },
      '/de/seite': { language: '##DEFAULT##' },
      '/fr': { '@type': 'LRF', language: 'fr' },
      '/fr/page': { language: 'fr' },
    },
    { files: { 'translations.json': [{ canonical: 'seite', translations: { fr: 'page', it: 'lost' } }] } },
  );
  for (const report of [await run(site, directory), await run(site, directory)])
    expect(notesOf(report.skipped)).toEqual(['translation lost of seite: lost is not in the export.']);

  expect(await site.visitor.read('/@site')).toMatchObject({
    features: { multilingual: true },
    'plone.default_language': 'de',
    'plone.available_languages': ['de', 'fr'],
  });
  expect((await site.visitor.read('/de/seite')).language.token).toBe('de');
  expect(pathsOf(await site.visitor.read('/de/seite/@translations'))).toEqual(['/fr/page']);
});

describe.skipIf(!FIXTURES)('real exports (skipped without PLONE_FIXTURES)', () => {
  test.each([
    'demo.plone.org/exportimport/classicdemo',
    'plone.exportimport/exportimport/multilingual_import',
  ])('every translation of %s arrives', async (name) => {
    const opened = await openExport(join(FIXTURES, 'sources', name));
    const site = await startSite({ profile: fittingProfile(opened.survey) });
    const report = await importSite(await site.scope(), opened);

    expect(notesOf(report.skipped).filter((note) => note.startsWith('translation'))).toEqual([]);
    expect(report.counts.translations).toBe(
      opened.translations.flatMap((group) => Object.keys(group.translations)).length,
    );
    expect(pathsOf(await site.admin.read('/en/@translations'))).toEqual(
      expect.arrayContaining(['/de', '/es']),
    );
    expect((await site.admin.get('/es/assets')).status).toBe(404);
  });
});
