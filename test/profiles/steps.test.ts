import { describe, expect, test } from 'vitest';
import { metadataPoint } from '../../src/catalog/definitions.ts';
import { BUILT_IN_COLUMNS } from '../../src/profiles/catalog-parts.ts';
import { allColumns } from '../../src/rest/metadata.ts';
import { siteRolesFor } from '../../src/security/permissions.ts';
import { settingValue } from '../../src/site/settings.ts';
import { pathsOf, startSite } from '../harness.ts';
import {
  escaped,
  expectStableExport,
  exportFiles,
  importFiles,
  model,
  notesOf,
  property,
  typeFiles,
} from './profiles.ts';

describe('rolemap.xml', () => {
  const roleMap = (permissions, roles = '') => ({
    'rolemap.xml': `<rolemap><roles>${roles}</roles><permissions>${permissions}</permissions></rolemap>`,
  });
  const view = (acquire) => `<permission name="View" acquire="${acquire}"><role name="Member"/></permission>`;

  test("acquire adds Zope's defaults, and without it the site closes at once", async () => {
    const site = await startSite({ users: { member: ['Member'] } });
    await importFiles(site, roleMap(view('True')));
    expect(siteRolesFor((await site.scope()).site.registry, 'View')).toEqual([
      'Anonymous',
      'Manager',
      'Member',
    ]);

    await importFiles(site, roleMap(view('False')));
    expect((await site.visitor.get('/')).status).toBe(401);
    expect((await site.as('member').get('/')).status).toBe(200);
    await expectStableExport(site);
  });

  test('roles come and go', async () => {
    const site = await startSite();
    await importFiles(site, roleMap('', '<role name="Chair"/><role name="Reader" remove="True"/>'));
    const ids = (await (await expectStableExport(site)).admin.read('/@roles')).map(({ id }) => id);
    expect(ids).toContain('Chair');
    expect(ids).not.toContain('Reader');
  });
});

describe('the registry', () => {
  const registry = (...records) => `<registry>\n${records.join('\n')}</registry>`;
  const record = (name, inside, attributes = '') => `<record name="${name}" ${attributes}>${inside}</record>`;
  const setting = async (site, name) => settingValue((await site.scope()).site, name);
  const LIMIT = '<field type="plone.registry.field.Int"><title>Limit</title><max>9</max></field>';

  test('values take effect, from registry.xml and then each file in registry/', async () => {
    const site = await startSite();
    const title = (text) =>
      `<records interface="x.ISite" prefix="plone"><value key="site_title">${text}</value></records>`;
    const report = await importFiles(site, {
      'registry.xml': registry(
        title('First'),
        record('plone.available_languages', '<value purge="false"><element>de</element></value>'),
      ),
      'registry/later.xml': registry(title('Bäume &amp; Co')),
    });
    expect(notesOf(report)).toBe('');
    expect(await site.visitor.read('/@site')).toMatchObject({
      'plone.site_title': 'Bäume & Co',
      'plone.available_languages': ['en', 'de'],
    });
    await expectStableExport(site);
  });

  test('a value that the setting refuses undoes the import, even where the record brings a laxer field', async () => {
    const site = await startSite();
    const zone = record(
      'plone.portal_timezone',
      '<field type="plone.registry.field.TextLine"/><value>Mars/Olympus</value>',
    );
    await expect(importFiles(site, { 'registry.xml': registry(zone) })).rejects.toThrow(
      /registry.xml, line 2: 'plone.portal_timezone' can't take this value.*not a time zone/,
    );
  });

  test('a record with a field is a new setting, with its constraints, until it is removed', async () => {
    const site = await startSite();
    const limit = (...parts) => importFiles(site, { 'registry.xml': registry(record('my.limit', ...parts)) });
    await limit(`${LIMIT}<value>3</value>`);
    expect(await setting(await expectStableExport(site), 'my.limit')).toBe(3);
    await expect(limit('<value>10</value>')).rejects.toThrow("'my.limit' can't take this value");
    await limit('', 'remove="true"');
    expect(await setting(site, 'my.limit')).toBeUndefined();
  });

  test('with purge off a dict gains keys, and its lists gain members', async () => {
    const site = await startSite();
    const dict = `<field type="plone.registry.field.Dict"><key_type type="plone.registry.field.TextLine"/>
      <value_type type="plone.registry.field.List"><value_type type="plone.registry.field.Int"/></value_type></field>`;
    const entry = (key, number) =>
      `<element key="${key}" purge="false"><element>${number}</element></element>`;
    await importFiles(site, {
      'registry.xml': registry(
        record('my.rooms', `${dict}<value>${entry('a', 1)}${entry('b', 2)}</value>`),
        record('my.rooms', `<value purge="false">${entry('b', 3)}</value>`),
      ),
    });
    expect(await setting(site, 'my.rooms')).toEqual({ a: [1], b: [2, 3] });
    await expectStableExport(site);
  });

  test.each([
    ['installed plone.restapi', 3],
    ['not-installed my.addon', 3],
    ['have plone-60', 3],
    ['installed my.addon', undefined],
    ['not-have plone-5', undefined],
    ['maybe', undefined],
  ])("the condition '%s' gives %s", async (condition, value) => {
    const site = await startSite();
    await importFiles(site, {
      'registry.xml': registry(record('my.limit', `${LIMIT}<value>3</value>`, `condition="${condition}"`)),
    });
    expect(await setting(site, 'my.limit')).toBe(value);
  });

  test('records that only Python could define are named', async () => {
    const site = await startSite();
    const records = '<records interface="my.ISettings" prefix="my"><value key="colour">red</value></records>';
    expect(
      notesOf(
        await importFiles(site, { 'registry.xml': registry(records, record('my.size', '<value>1</value>')) }),
      ),
    ).toMatch(/line 2: .*'my.ISettings'.*colour\.\n.*line 3: .*'my.size'/);
  });

  test('X13: a password is not exported, and survives the import of that export', async () => {
    const site = await startSite();
    const secret = record('my.key', '<field type="plone.registry.field.Password"/><value>sesame</value>');
    const list = record(
      'my.keys',
      `<field type="plone.registry.field.List"><value_type type="plone.registry.field.Password"/>
        <default><element>sesame</element></default></field>`,
    );
    await importFiles(site, { 'registry.xml': registry(secret, list) });
    expect(JSON.stringify(await exportFiles(site))).not.toContain('sesame');
    await expectStableExport(site);
    expect(await setting(site, 'my.key')).toBe('sesame');
  });
});

describe('catalog.xml', () => {
  const catalog = (inside) => ({ 'catalog.xml': `<object name="portal_catalog">${inside}</object>` });
  const index = (name, kind, attribute = name) =>
    `<index name="${name}" meta_type="${kind}"><indexed_attr value="${attribute}"/></index>`;

  test('new indexes and columns cover the items that are already there', async () => {
    const site = await startSite();
    const minutes = '<field name="minutes" type="zope.schema.Int"/>';
    await importFiles(site, typeFiles('Talk', property('model_source', escaped(model(minutes)))));
    await site.admin.add('/long', { '@type': 'Talk', minutes: 100 });
    await site.admin.add('/short', { '@type': 'Talk', minutes: 20 });

    const report = await importFiles(
      site,
      catalog(`${index('length', 'FieldIndex', 'minutes')}<column value="minutes"/>`),
    );
    expect(notesOf(report)).toBe('');
    const found = await site.admin.read('/@search?portal_type=Talk&sort_on=length&metadata_fields=minutes');
    expect(found.items.map((item) => item.minutes)).toEqual([20, 100]);
    expect(pathsOf(await site.admin.read('/@search?length=100'))).toEqual(['/long']);
    await expectStableExport(site);
  });

  test('what Python computes is named, and a removal is exported', async () => {
    const site = await startSite();
    const report = await importFiles(
      site,
      catalog(
        `${index('rating', 'FieldIndex')}${index('near', 'GeoIndex')}<index name="sync_uid" remove="True"/>`,
      ),
    );
    expect(notesOf(report)).toMatch(/'near' is a 'GeoIndex'.*\n.*'rating' stays empty/);
    expect((await exportFiles(site))['catalog.xml']).toContain('<index name="sync_uid" remove="True"/>');
    await expectStableExport(site);
  });

  test('a profile that would break the catalog changes nothing', async () => {
    const site = await startSite();
    await importFiles(
      site,
      catalog('<index name="during" meta_type="DateRangeIndex" since_field="start" until_field="end"/>'),
    );
    await expectStableExport(site);
    await expect(importFiles(site, catalog('<index name="end" remove="True"/>'))).rejects.toThrow(
      "The profile would leave the site broken. The date range 'during' needs a date index 'end'.",
    );
    const restarted = await startSite({ storage: site.storage });
    expect((await restarted.admin.get('/@search')).status).toBe(200);
  });

  test('the built-in columns are those that listings compute', async () => {
    const scope = await (await startSite()).scope();
    const stored = scope.site.registry.all(metadataPoint).map(({ name }) => name);
    expect(
      allColumns(scope)
        .filter((name) => !stored.includes(name))
        .sort(),
    ).toEqual(BUILT_IN_COLUMNS.toSorted());
  });
});

describe('actions.xml', () => {
  const actions = (inside, attributes = '') => ({
    'actions.xml': `<object><object name="site_actions" meta_type="CMF Action Category" ${attributes}>${inside}</object></object>`,
  });
  const action = (id, attributes = '', more = '') =>
    `<object name="${id}" meta_type="CMF Action" ${attributes}>${property('url_expr', `string:$portal_url/${id}`)}${more}</object>`;
  const shown = async (client) => (await client.read('/@actions')).site_actions.map(({ id }) => id);

  test('actions are added in their order, placed, changed and removed', async () => {
    const site = await startSite();
    const forManagers = property('permissions', ['Manage portal']);
    await importFiles(
      site,
      actions(
        action('zoo') +
          action('art', '', forManagers) +
          action('map', 'insert-before="contact"') +
          '<object name="sitemap" remove="True"/>',
      ),
    );
    expect(await shown(site.visitor)).toEqual(['map', 'contact', 'zoo']);
    await importFiles(site, actions(`<object name="contact">${property('visible', 'False')}</object>`));
    expect(await shown((await expectStableExport(site)).admin)).toEqual(['map', 'zoo', 'art']);

    await importFiles(site, actions(action('only'), 'purge="True"'));
    expect(await shown(site.admin)).toEqual(['only']);
  });

  test("an action whose condition can't work is reported and hidden, and pages still show", async () => {
    const site = await startSite();
    const report = await importFiles(
      site,
      actions(action('odd', '', property('available_expr', 'request/odd'))),
    );
    expect(notesOf(report)).toContain("'request/odd' needs request");
    expect(await shown(site.admin)).not.toContain('odd');
    expect((await site.visitor.page('/')).status).toBe(200);
  });
});

test('properties.xml sets the title, layout and default page of the root', async () => {
  const site = await startSite();
  await site.admin.add('/front', { title: 'Front door' }, { publish: true });
  const given = { title: 'Orchard', layout: 'summary_view', default_page: 'front', colour: 'red' };
  const properties = Object.entries(given).map(([name, value]) => property(name, value));
  const report = await importFiles(site, { 'properties.xml': `<site>${properties.join('')}</site>` });

  expect(notesOf(report)).toBe("properties.xml, line 1: The site has no property 'colour'.");
  expect(await site.admin.read('/')).toMatchObject({ title: 'Orchard', layout: 'summary_view' });
  expect((await site.visitor.page('/')).text).toContain('<title>Front door');
  await expectStableExport(site);
});

test("the user schema's fields are the user's own, and other member data is for those who manage users", async () => {
  const site = await startSite({ users: { member: ['Member'] } });
  const floor = '<field name="floor" type="zope.schema.Int"><required>False</required><max>9</max></field>';
  const data = [
    property('floor', '0', 'type="int"'),
    property('paid', 'False', 'type="boolean"'),
    property('since', '2000/01/01', 'type="date"'),
  ];
  await importFiles(site, {
    'userschema.xml': model(floor, 'member-fields'),
    'memberdata_properties.xml': `<object>${data.join('')}</object>`,
  });

  const member = site.as('member');
  expect((await member.patch('/@users/member', { floor: 10 })).status).toBe(400);
  expect((await member.patch('/@users/member', { floor: 3 })).status).toBe(204);
  expect((await member.patch('/@users/member', { paid: true })).status).toBe(401);
  expect(await member.read('/@users/member')).not.toHaveProperty('paid');
  expect(await site.admin.read('/@users/member')).toMatchObject({ floor: 3, paid: false });
  await expectStableExport(site);
});

test('metadata.xml gives the version, and names the dependencies that are not met', async () => {
  const site = await startSite({ addons: [{ name: 'my.addon' }] });
  const dependencies = ['plone.app.dexterity', 'plone.volto', 'my.addon', 'other.addon'].map(
    (name) => `<dependency>profile-${name}:default</dependency>`,
  );
  const report = await importFiles(site, {
    'metadata.xml': `<metadata><version>1002</version><dependencies>${dependencies.join('')}</dependencies></metadata>`,
  });
  expect(report.skipped).toMatchObject([
    { message: expect.stringContaining("'other.addon:default' is not met") },
  ]);
  expect((await exportFiles(site))['metadata.xml']).toContain('<version>1002</version>');
});
