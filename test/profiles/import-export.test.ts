import { execFile } from 'node:child_process';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { exportProfile, writeProfile } from '../../src/profiles/export-profile.ts';
import { startSite } from '../harness.ts';
import {
  bind,
  directoryWith,
  escaped,
  expectStableExport,
  exportFiles,
  importFiles,
  importPath,
  model,
  notesOf,
  property,
  typeFiles,
} from './profiles.ts';

const TITLE = '<site>\n<property name="title">Café</property></site>';

/** Imports a good type, and then `files`, which must fail and leave no trace. */
async function expectRefusal(files, message) {
  const site = await startSite();
  const before = await exportFiles(site);
  await expect(importFiles(site, { ...typeFiles('Talk'), ...files })).rejects.toThrow(message);
  expect(await exportFiles(site)).toEqual(before);
}

test.each(['volto', 'classic'])('the export of a new %s site imports without a note', async (profile) => {
  const site = await startSite({ profile });
  await expectStableExport(site, { profile });
  expect(notesOf(await importFiles(site, await exportFiles(site)))).toBe('');
});

test("one stock profile's export turns the other's types into its own", async () => {
  const [classic, volto] = [await startSite({ profile: 'classic' }), await startSite()];
  const files = await exportFiles(classic);
  await importFiles(volto, files);
  const typesOf = (all) => Object.entries(all).filter(([name]) => name.startsWith('types'));
  expect(typesOf(await exportFiles(volto))).toEqual(typesOf(files));
});

test('broken XML in the last file gives its line, and undoes all the files before it', () =>
  expectRefusal(
    { 'properties.xml': '<site>\n\n<property name="title">Orchard</site>' },
    'properties.xml, line 3',
  ));

test("a fault in a type's inline model is reported at its line in the type's file", () =>
  expectRefusal(
    typeFiles('Talk', property('model_source', escaped(model('\n\n<field type="zope.schema.Int"/>')))),
    'types/Talk.xml, line 5: a <field> needs a name',
  ));

test.each([
  [{ 'rolemap.xml': '<registry/>' }, 'rolemap.xml, line 1: the file must start with <rolemap>'],
  [typeFiles('Talk', property('global_allow', 'Flase')), "line 3: 'Flase' is neither True nor False"],
  [{ 'types.xml': '<object><object name="Plone Site" remove="True"/></object>' }, "can't be removed"],
  [
    { 'types/Plone_Site.xml': `<object>${property('klass', 'plone.dexterity.content.Item')}</object>` },
    'must be able to hold items',
  ],
  [
    { 'workflows.xml': '<object><bindings><type type_id="Talk"><workflow/></type></bindings></object>' },
    'a binding holds only',
  ],
])('%j is refused', expectRefusal);

test('X6: a DTD, an entity or an include is refused, in a file and in a model', async () => {
  const secret = join(await directoryWith({ 'secret.txt': 'sesame' }), 'secret.txt');
  const doctype = `<!DOCTYPE x [<!ENTITY secret SYSTEM "file://${secret}">]>`;
  const include = `<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="${secret}" parse="text"/>`;

  await expectRefusal(
    { 'properties.xml': `${doctype}<site>${property('title', '&secret;')}</site>` },
    'DOCTYPE',
  );
  await expectRefusal({ 'properties.xml': `<site>${property('title', include)}</site>` }, 'XInclude');
  await expectRefusal(typeFiles('Talk', property('model_source', escaped(doctype + model('')))), 'DOCTYPE');
  await expectRefusal(
    { ...typeFiles('Talk', property('model_file', 'm.xml')), 'm.xml': model(include) },
    'XInclude',
  );
});

test.each([
  ['a byte-order mark and CRLF', Buffer.from(`\uFEFF${TITLE.replace('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\uFEFF${TITLE}`, 'utf16le')],
  ['declared Latin-1', Buffer.from(`<?xml version="1.0" encoding="iso-8859-1"?>${TITLE}`, 'latin1')],
])('a file with %s gives the same result', async (_, bytes) => {
  const site = await startSite();
  await importFiles(site, { 'properties.xml': bytes });
  expect((await site.admin.read('/')).title).toBe('Café');
});

test('every file that is not imported is named', async () => {
  const site = await startSite();
  const files = {
    'properties.xml': TITLE,
    'diff_tool.xml': '<',
    'types/Ghost.xml': '<object/>',
    'a/b.py': '',
    '.DS_Store': '',
  };
  const report = await importFiles(site, files);
  expect(report.files).toEqual(['properties.xml']);
  expect(report.skipped.map(({ where }) => where)).toEqual(['a/b.py', 'diff_tool.xml', 'types/Ghost.xml']);
});

test('a dry run reports, and changes nothing', async () => {
  const site = await startSite();
  expect(await importFiles(site, typeFiles('Talk'), { dryRun: true })).toMatchObject({ changed: true });
  expect((await site.admin.get('/@types/Talk')).status).toBe(404);
});

test("import and export need 'Manage portal'", async () => {
  const site = await startSite({ users: { editor: ['Site Administrator'] } });
  await expect(importFiles(site, typeFiles('Talk'), { as: 'editor' })).rejects.toThrow('Manage portal');
  await expect(exportProfile(await site.scope('editor'))).rejects.toThrow('Manage portal');
  expect(await importFiles(site, typeFiles('Talk'), { as: 'admin' })).toMatchObject({ changed: true });
});

test('a directory above the profile is refused with a hint', async () => {
  const path = await directoryWith({ 'default/metadata.xml': '<metadata/>' });
  await expect(importPath(await startSite(), path)).rejects.toThrow('There is one in default below it.');
});

test('an export overwrites nothing, and writes nothing outside its directory', async () => {
  const path = await directoryWith({ 'notes.txt': 'mine' });
  await expect(writeProfile(path, new Map([['types.xml', '']]))).rejects.toThrow('is not empty');
  await expect(writeProfile(join(path, 'new'), new Map([['types/../../a.xml', '']]))).rejects.toThrow(
    'outside',
  );
  expect(await readdir(path)).toEqual(['notes.txt']);
});

test('the commands import with a mapping, report, export, and fail on broken XML', async () => {
  const site = await startSite();
  await site.admin.add('/page');
  const { data, database } = site.storage;
  const pleach = (...words) =>
    promisify(execFile)(process.execPath, ['--import', 'tsx', 'src/cli/main.ts', 'profile', ...words], {
      env: { ...process.env, PLEACH_DATA: data, PLEACH_DATABASE: database },
    });

  const path = await directoryWith({
    'workflows.xml': `<object><bindings>${bind('Document', 'one_state_workflow')}</bindings></object>`,
    'diff_tool.xml': '<object/>',
    'broken/rolemap.xml': '<rolemap>',
  });
  const { stdout } = await pleach('import', path, '--map-state', 'Document:private=published');
  expect(stdout).toContain('Document: 1 from private to published');
  expect(stdout).toContain('diff_tool.xml: Pleach has no import step');
  expect((await site.visitor.get('/page')).status).toBe(200);

  await pleach('export', join(path, 'out'));
  expect(await readdir(join(path, 'out/workflows/plone_workflow'))).toEqual(['definition.xml']);
  await expect(pleach('import', join(path, 'broken'))).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining('pleach: rolemap.xml, line 1'),
  });
});
