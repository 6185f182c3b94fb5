import { expect, test } from 'vitest';
import { defineAddon } from '../../src/index.ts';
import { pathsOf, startSite } from '../harness.ts';

const change = async (admin, values) =>
  expect((await admin.patch('/@controlpanels/editing', values)).status).toBe(204);

test('link integrity checks can be switched off', async () => {
  const { admin } = await startSite();
  const { UID } = await admin.add('/target');
  await admin.add('/source', { relatedItems: [UID] });
  expect((await admin.read(`/@linkintegrity?uids=${UID}`))[0].breaches).toHaveLength(1);
  await change(admin, { enable_link_integrity_checks: false });
  expect(await admin.read(`/@linkintegrity?uids=${UID}`)).toEqual([]);
});

test('with locking switched off, asking for a lock takes none', async () => {
  const { admin } = await startSite();
  await admin.add('/page');
  await change(admin, { lock_on_ttw_edit: false });
  expect((await admin.post('/page/@lock', {})).body.locked).toBe(false);
  await change(admin, { lock_on_ttw_edit: true });
  expect((await admin.post('/page/@lock', {})).body.locked).toBe(true);
});

test('tags can be limited to the navigation root', async () => {
  const subsite = { id: 'Subsite', container: true, behaviors: ['plone.basic', 'plone.navigationroot'] };
  const { admin } = await startSite({ addons: [defineAddon({ name: 'subsites', types: [subsite] })] });
  await admin.add('/outside', { subjects: ['ash'] });
  await admin.add('/sub', { '@type': 'Subsite' });
  await admin.add('/sub/inside', { subjects: ['beech'] });
  const tags = async () =>
    (await admin.read('/sub/inside/@vocabularies/plone.app.vocabularies.Keywords')).items.map(
      ({ title }) => title,
    );
  expect(await tags()).toEqual(['ash', 'beech']);
  await change(admin, { subjects_of_navigation_root: true });
  expect(await tags()).toEqual(['beech']);
});

test('a query field can be retitled and switched on, and isFolderish filters', async () => {
  const { admin } = await startSite({ profile: 'classic' });
  const record = 'plone.app.querystring.field.isFolderish';
  await admin.patch('/@registry', { [`${record}.title`]: 'Holds items', [`${record}.enabled`]: true });
  expect((await admin.read('/@querystring')).indexes.isFolderish).toMatchObject({
    title: 'Holds items',
    enabled: true,
  });

  await admin.add('/page');
  await admin.add('/folder', { '@type': 'Folder' });
  const query = [{ i: 'isFolderish', o: 'plone.app.querystring.operation.boolean.isFalse' }];
  expect(pathsOf((await admin.post('/@querystring-search', { query })).body)).toEqual(['/page']);
});
