import { symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findType } from '../../src/schema/content-type.ts';
import { field } from '../../src/schema/field-builders.ts';
import { startSite } from '../harness.ts';
import {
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

const MINUTES = '<field name="minutes" type="zope.schema.Int"><title>Minutes</title><min>5</min></field>';
const CONTAINER = property('klass', 'plone.dexterity.content.Container');

const typeIn = async (site, id) => findType((await site.scope()).site.registry, id);
const changeDocument = (...parts) => ({
  'types/Document.xml': `<object name="Document">${parts.join('')}</object>`,
});
const actionsAt = async (client, path) => (await client.read(`${path}/@actions`)).object.map(({ id }) => id);

test('a type brings its fields, children, permission, views, aliases and actions', async () => {
  const site = await startSite({ users: { author: ['Contributor'] } });
  const report = await importFiles(site, {
    ...typeFiles(
      'Long Talk',
      property('title', 'Vortrag &amp; Gespräch'),
      CONTAINER,
      property('allowed_content_types', ['Link']),
      property('add_permission', 'my.addon.AddTalk'),
      property('model_source', escaped(model(MINUTES))),
      property('default_view', 'listing_view'),
      property('view_methods', ['listing_view', 'summary_view']),
      property('factory', 'talk'),
      '<alias from="brief" to="@@summary_view"/>',
      '<action action_id="slides" category="object" title="Slides" url_expr="string:$object_url/slides"><permission value="View"/></action>',
    ),
    'rolemap.xml':
      '<rolemap><permissions><permission name="my.addon: Add Talk" acquire="True"/></permissions></rolemap>',
  });
  expect(notesOf(report)).toBe('');

  const talk = { '@type': 'Long Talk', title: 'Trees', minutes: 30 };
  expect((await site.as('author').post('/', talk)).status).toBe(401);
  expect((await site.admin.post('/', { ...talk, minutes: 1 })).status).toBe(400);
  expect(await site.admin.add('/trees', talk)).toMatchObject({
    minutes: 30,
    type_title: 'Vortrag & Gespräch',
    layout: 'listing_view',
  });
  await site.admin.add('/trees/link', { '@type': 'Link', remoteUrl: 'https://example.org' });
  expect((await site.admin.post('/trees', { '@type': 'Document', title: 'No' })).status).toBe(403);
  expect((await site.admin.page('/trees/brief')).text).toContain('summary_view');
  expect(await actionsAt(site.admin, '/trees')).toContain('slides');
  expect(await actionsAt(site.admin, '/trees/link')).not.toContain('slides');
  expect((await exportFiles(site))['types/Long_Talk.xml']).toContain('<property name="factory">talk<');
  await expectStableExport(site);
});

test('Python code is named and left out, and the rest of the type works', async () => {
  const site = await startSite();
  const report = await importFiles(
    site,
    typeFiles(
      'Talk',
      property('klass', 'my.addon.Talk'),
      property('schema', 'my.addon.ITalk'),
      property('behaviors', ['my.addon.rated', 'plone.app.content.interfaces.INameFromTitle']),
    ),
  );
  expect(notesOf(report)).toContain("types/Talk.xml, line 3: The class 'my.addon.Talk'");
  expect(notesOf(report)).toContain("types/Talk.xml, line 4: The schema 'my.addon.ITalk'");
  expect(notesOf(report)).toContain("types/Talk.xml, line 5: The behavior 'my.addon.rated'");
  expect((await typeIn(site, 'Talk')).definition.behaviors).toEqual(['plone.basic', 'plone.namefromtitle']);
  expect(await site.admin.add('/trees', { '@type': 'Talk' })).toMatchObject({
    title: 'trees',
    is_folderish: false,
  });
  await expectStableExport(site);
});

test("an add-on's schema stands in for the Python one of its name", async () => {
  const schemas = [{ id: 'my.addon.ITalk', fields: { speaker: field.textLine() } }];
  const site = await startSite({ addons: [{ name: 'my.addon', schemas }] });
  const report = await importFiles(site, typeFiles('Talk', property('schema', 'my.addon.ITalk')));
  expect(notesOf(report)).toBe('');
  expect(await site.admin.add('/trees', { '@type': 'Talk', speaker: 'A' })).toMatchObject({ speaker: 'A' });
  await expectStableExport(site, { addons: [{ name: 'my.addon', schemas }] });
});

test("an add permission that can't be resolved denies even a Manager", async () => {
  const site = await startSite();
  const report = await importFiles(site, typeFiles('Talk', property('add_permission', 'my.addon.Secret')));
  expect(notesOf(report)).toContain("'my.addon.Secret' is not in the role map, so no one can add 'Talk'");
  expect((await site.admin.post('/', { '@type': 'Talk', title: 'Trees' })).status).toBe(401);
});

test('a list is replaced, unless purge is False, and then loses only what it removes', async () => {
  const site = await startSite();
  const behaviors = async () => (await typeIn(site, 'Document')).definition.behaviors;
  const before = await behaviors();
  const change = '<element value="plone.leadimage"/><element value="plone.locking" remove="True"/>';

  await importFiles(site, changeDocument(property('behaviors', change, 'purge="False"')));
  expect(await behaviors()).toEqual([...before.filter((id) => id !== 'plone.locking'), 'plone.leadimage']);
  await importFiles(site, changeDocument(property('behaviors', ['plone.basic'])));
  expect(await behaviors()).toEqual(['plone.basic']);
});

test('a removed type takes no values with it, and an export says that it is gone', async () => {
  const site = await startSite();
  await site.admin.add('/link', { '@type': 'Link', remoteUrl: 'https://example.org' }, { publish: true });
  const report = await importFiles(site, {
    'types.xml': '<object><object name="Link" remove="True"/></object>',
  });
  expect(notesOf(report)).toContain("'Link' is removed, but the site has 1 of its items");
  expect((await site.visitor.get('/link')).status).toBe(401);
  expect(await typeIn(await expectStableExport(site), 'Link')).toBeUndefined();

  await importFiles(site, {
    'types.xml': '<object><object name="Link" meta_type="Dexterity FTI"/></object>',
  });
  expect(await site.visitor.read('/link')).toMatchObject({ remoteUrl: 'https://example.org' });
});

test('purge leaves only the listed types and the root', async () => {
  const site = await startSite();
  await importFiles(site, {
    ...typeFiles('Talk'),
    'types.xml': '<object purge="True"><object name="Talk"/></object>',
  });
  expect(Object.keys(await exportFiles(site)).filter((name) => name.startsWith('types/'))).toEqual([
    'types/Plone_Site.xml',
    'types/Talk.xml',
  ]);
  await expectStableExport(site);
});

test('a type can be rid of the Edit action that all types have', async () => {
  const site = await startSite();
  await site.admin.add('/page');
  await importFiles(site, changeDocument('<action action_id="edit" category="object" remove="True"/>'));
  expect(await actionsAt(site.admin, '/page')).not.toContain('edit');
  expect(await actionsAt(site.admin, '')).toContain('edit');
  await expectStableExport(site);
});

test("Plone's condition on Edit hides it from all but the holder of a lock", async () => {
  const site = await startSite({ users: { editor: ['Editor'] } });
  const condition = 'not:object/@@plone_lock_info/is_locked_for_current_user|python:True';
  const edit = `<action action_id="edit" url_expr="string:$object_url/edit" condition_expr="${condition}"/>`;
  expect(notesOf(await importFiles(site, changeDocument(edit)))).toBe('');
  await site.admin.add('/page');
  expect(await actionsAt(site.as('editor'), '/page')).toContain('edit');

  await site.admin.post('/page/@lock', {});
  expect(await actionsAt(site.admin, '/page')).toContain('edit');
  expect(await actionsAt(site.as('editor'), '/page')).not.toContain('edit');
});

test('functions from code survive an export and a change to their fields', async () => {
  const talk = {
    id: 'Talk',
    behaviors: ['plone.basic'],
    fields: {
      room: field.textLine({ title: 'Room', defaultFactory: () => 'Hall' }),
      minutes: field.int({ title: 'Minutes', validate: (value) => (value % 5 ? 'Use fives.' : undefined) }),
    },
    invariants: [({ room, minutes }) => (room === 'Hall' && minutes > 60 ? 'The hall is short.' : undefined)],
  };
  const indexes = [{ name: 'hours', kind: 'number', value: ({ values }) => values.minutes / 60 }];
  const addons = [{ name: 'talks', types: [talk], indexes }];
  const site = await startSite({ addons });
  await expectStableExport(site, { addons });

  const files = await exportFiles(site);
  files['types/Talk.xml'] = files['types/Talk.xml']
    .replace('&gt;Minutes&lt;', '&gt;Length&lt;')
    .replace('&lt;/schema', `${escaped('<invariant>my.rule</invariant>')}$&`);
  await importFiles(site, files);

  // A second process has only what was stored.
  const { admin } = await startSite({ addons, storage: site.storage });
  const add = (minutes) => admin.post('/', { '@type': 'Talk', title: 'Trees', minutes });
  expect((await admin.read('/@types/Talk')).properties.minutes.title).toBe('Length');
  expect((await add(7)).text).toContain('Use fives.');
  expect((await add(90)).text).toContain('The hall is short.');
  expect((await add(30)).body.room).toBe('Hall');
  expect((await admin.read('/@search?hours=0.5')).items_total).toBe(1);
});

test('a model file is found in the package around the profile, or where the operator says', async () => {
  const profile = typeFiles('Talk', property('model_file', 'my.addon.models:talk.xml'));
  const nested = Object.entries(profile).map(([name, text]) => [`profiles/default/${name}`, text]);
  const addon = await directoryWith({ ...Object.fromEntries(nested), 'models/talk.xml': model(MINUTES) });
  const fieldsAfter = async (run) => {
    const site = await startSite();
    const notes = notesOf(await run(site));
    return [Object.keys((await typeIn(site, 'Talk')).definition.fields ?? {}), notes];
  };

  expect(await fieldsAfter((site) => importPath(site, join(addon, 'profiles/default')))).toEqual([
    ['minutes'],
    '',
  ]);
  expect(await fieldsAfter((site) => importFiles(site, profile, { models: addon }))).toEqual([
    ['minutes'],
    '',
  ]);
  expect(await fieldsAfter((site) => importFiles(site, profile))).toEqual([
    [],
    expect.stringContaining("The model 'my.addon.models:talk.xml' is neither in the profile"),
  ]);
});

test('X14: no model file, link or id leads outside the profile', async () => {
  const site = await startSite();
  const outer = await directoryWith({ 'outside.xml': model(MINUTES), 'profile/metadata.xml': '<metadata/>' });
  const outside = join(outer, 'outside.xml');

  for (const reference of [
    outside,
    `../${outer.split('/').at(-1)}/outside.xml`,
    `a:${'../'.repeat(9)}${outside}`,
    'link.xml',
  ]) {
    const path = await directoryWith(typeFiles('Talk', property('model_file', reference)));
    await symlink(outside, join(path, 'link.xml'));
    expect(notesOf(await importPath(site, path))).toContain('is neither in the profile');
    expect((await typeIn(site, 'Talk')).fields).not.toHaveProperty('minutes');
  }

  await symlink(outside, join(outer, 'profile/userschema.xml'));
  await expect(importPath(site, join(outer, 'profile'))).rejects.toThrow(
    'leads to no file inside the profile',
  );
  await expect(
    importFiles(site, { 'types.xml': '<object><object name="../../outside"/></object>' }),
  ).rejects.toThrow("types.xml, line 1: '../../outside' can't be an id");
});
