import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { defineAddon } from '../../src/api/addon.ts';
import { field } from '../../src/schema/field-builders.ts';
import { FIXTURES, SITE_URL, startSite } from '../harness.ts';

const siteWithType = (fields, more = {}) =>
  startSite({
    users: { member: ['Member'] },
    addons: [defineAddon({ name: 'talks', types: [{ id: 'Talk', fields, ...more }] })],
  });
const layoutOf = ({ fieldsets }) => fieldsets.map(({ id, fields }) => `${id}: ${fields.join(' ')}`);

test('@types lists the types by title, with what the actor can add here', async () => {
  const site = await startSite({ users: { member: ['Member'] } });
  const addable = async (client) => (await client.read('/@types')).filter((t) => t.addable).map((t) => t.id);

  expect(await addable(site.admin)).toEqual([
    'Event',
    'File',
    'Folder',
    'Image',
    'Link',
    'News Item',
    'Document',
  ]);
  expect(await addable(site.as('member'))).toEqual([]);
  expect((await site.admin.read('/@types')).at(-1)).toEqual({
    '@id': `${SITE_URL}/@types/Document`,
    addable: true,
    id: 'Document',
    immediately_addable: true,
    title: 'Page',
  });
});

test('visitors are not told the types, and an unknown name is not found', async () => {
  const { admin, visitor } = await startSite();
  for (const path of ['/@types', '/@types/Document']) expect((await visitor.get(path)).status).toBe(401);
  expect((await visitor.read('/?expand=types'))['@components'].types).toEqual({
    '@id': `${SITE_URL}/@types`,
  });
  expect(await admin.get('/@types/Nope')).toMatchObject({
    status: 404,
    body: { message: expect.stringContaining('Known: Collection') },
  });
  expect((await admin.get('/@types/Document/constructor')).status).toBe(404);
});

test('every kind of field has its JSON Schema', async () => {
  const vocabulary = (name) => ({ '@id': `${SITE_URL}/@vocabularies/${name}` });
  const cases = {
    line: [field.textLine({ minLength: 2, maxLength: 9 }), { type: 'string', minLength: 2, maxLength: 9 }],
    text: [field.text({ widget: 'code' }), { factory: 'Text', widget: 'code' }],
    mail: [field.email({ mode: 'hidden' }), { factory: 'Email', widget: 'email', mode: 'hidden' }],
    count: [field.int({ min: 0, default: 0 }), { type: 'integer', minimum: 0, default: 0 }],
    price: [field.decimal(), { type: 'number' }],
    flag: [field.bool({ default: false }), { type: 'boolean', default: false }],
    day: [field.date(), { widget: 'date' }],
    author: [field.textLine({ defaultFactory: ({ userId }) => userId }), { default: 'admin' }],
    room: [
      field.choice({ choices: [{ value: 1, token: 'one', title: 'Hall' }], default: 1 }),
      { choices: [['one', 'Hall']], enum: ['one'], enumNames: ['Hall'], default: 'one' },
    ],
    track: [field.choice({ vocabulary: 'tracks' }), { vocabulary: vocabulary('tracks') }],
    tags: [
      field.set(field.textLine(), { vocabulary: 'tags', maxLength: 3 }),
      {
        uniqueItems: true,
        maxItems: 3,
        items: { type: 'string' },
        widgetOptions: { vocabulary: vocabulary('tags') },
      },
    ],
    scores: [field.dict(field.float()), { type: 'dict', value_type: { schema: { type: 'number' } } }],
    place: [field.object({ city: field.textLine() }), { properties: { 'place.city': { type: 'string' } } }],
    body: [
      field.richText({ default: { data: '<p>a</p>', contentType: 'text/html' } }),
      { widget: 'richtext', default: { data: '<p>a</p>', 'content-type': 'text/html' } },
    ],
    slides: [field.file(), { factory: 'File', properties: { 'slides.data': { type: 'string' } } }],
    speakers: [
      field.relationList({ targetTypes: ['Document'] }),
      {
        items: { vocabulary: vocabulary('plone.app.vocabularies.Catalog') },
        widgetOptions: { pattern_options: { selectableTypes: ['Document'] } },
      },
    ],
  };
  const column = (index) =>
    Object.fromEntries(Object.entries(cases).map(([name, pair]) => [name, pair[index]]));
  const { admin } = await siteWithType(column(0));

  const { body, headers } = await admin.get('/@types/Talk');
  expect(headers['content-type']).toContain('application/json+schema');
  expect(body.properties).toMatchObject(column(1));
  expect(await admin.read('/@types/Talk/count')).toEqual(body.properties.count);
});

test('X3: fields follow their hints, without those that the actor may not read or write', async () => {
  const line = (options = {}) => field.textLine(options);
  const site = await siteWithType(
    {
      last: line({ after: '*' }),
      second: line({ after: 'first' }),
      first: line({ after: 'IBasic.title' }),
      lost: line({ before: 'missing' }),
      pulled: line({ before: 'room' }),
      room: line({ fieldset: 'venue' }),
      gone: line({ omitted: true }),
      computed: line({ readonly: true }),
      fee: line({ fieldset: 'money', readPermission: 'Manage portal', required: true }),
      grade: line({ fieldset: 'money', writePermission: 'Manage portal' }),
    },
    { behaviors: ['plone.basic'], fieldsets: [{ id: 'venue', title: 'Venue' }] },
  );

  const open = ['default: title description first second lost last', 'venue: pulled room'];
  expect(layoutOf(await site.admin.read('/@types/Talk'))).toEqual([...open, 'money: fee grade']);
  const schema = await site.as('member').read('/@types/Talk');
  expect(layoutOf(schema)).toEqual(open);
  expect(JSON.stringify(schema)).not.toMatch(/fee|grade/);
});

test('@site gives the public settings', async () => {
  const settings = { 'plone.site_title': 'Hedges', 'plone.robots_txt': 'Disallow: /' };
  const { visitor } = await startSite({ settings });
  expect(await visitor.read('/@site')).toMatchObject({ '@id': `${SITE_URL}/@site`, ...settings });
});

test.skipIf(!FIXTURES)('replies have the keys of the recorded ones (needs PLONE_FIXTURES)', async () => {
  const { admin } = await startSite({ profile: 'classic' });
  const recorded = (name) => {
    const text = readFileSync(`${FIXTURES}/exchanges/${name}.resp`, 'utf8');
    return JSON.parse(text.slice(text.indexOf('{')));
  };
  const keys = (object) => Object.keys(object).sort();
  const pairs = { '/@site': 'site_get', '/@types/Document': 'types_document' };
  for (const [path, name] of Object.entries(pairs)) {
    expect(keys(await admin.read(path)), path).toEqual(keys(recorded(name)));
  }

  const { properties } = await admin.read('/@types/Document');
  for (const name of ['effective', 'exclude_from_nav', 'relatedItems', 'rights', 'subjects', 'text']) {
    const plone = recorded('types_document').properties[name];
    expect(keys(properties[name]), name).toEqual(keys(plone));
    expect(properties[name]).toMatchObject({ type: plone.type, factory: plone.factory, title: plone.title });
  }
});
