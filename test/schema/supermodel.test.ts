import { describe, expect, it } from 'vitest';
import { Registry, register } from '../../src/kernel/registry.ts';
import { parseXml, writeXml } from '../../src/kernel/xml.ts';
import { allTypes } from '../../src/schema/content-type.ts';
import { schemaPoint } from '../../src/schema/definitions.ts';
import { field } from '../../src/schema/field-builders.ts';
import { defaultFactoryPoint, invariantPoint, sourcePoint } from '../../src/schema/named-code.ts';
import { permissionId, permissionTitle } from '../../src/schema/permission-ids.ts';
import { readModel, readValue, writeModel, writeValue } from '../../src/schema/supermodel/index.ts';
import { permissionPoint } from '../../src/security/permissions.ts';
import { saveType } from '../../src/setup/define-type.ts';
import { permissions } from '../../src/stock/permissions.ts';
import { startSite } from '../harness.ts';
import { EVERY_FIELD, mapValues } from './every-field.ts';

const DECLARATIONS = ['form', 'security', 'marshal', 'indexer', 'lingua']
  .map((name) => `xmlns:${name}="http://namespaces.plone.org/supermodel/${name}"`)
  .concat('xmlns:i18n="http://xml.zope.org/namespaces/i18n" i18n:domain="talks"')
  .join(' ');

const model = (body) =>
  `<model xmlns="http://namespaces.plone.org/supermodel/schema" ${DECLARATIONS}>\n${body}</model>`;
const oneField = (type, attributes, body) =>
  model(`<schema><field name="a" type="${type}" ${attributes}>${body}</field></schema>`);
const read = (xml, registry = undefined) => readModel(xml, { fileName: 'talk.xml', registry });
const asJson = (value) => JSON.parse(JSON.stringify(value));

/** Also checks that the result is plain JSON, and that it survives being written. */
function readStable(xml, registry = undefined) {
  const result = read(xml, registry);
  expect(asJson(result.schemas)).toStrictEqual(result.schemas);
  expect(read(writeModel(result.schemas), registry).schemas).toStrictEqual(result.schemas);
  return result;
}

describe('reading a field', () => {
  it.each([
    [
      'zope.schema.Text',
      '<default/><description/><max_length>9</max_length>',
      { kind: 'Text', maxLength: 9 },
    ],
    [
      'zope.schema.Bool',
      '<default>False</default><readonly>True</readonly>',
      { kind: 'Bool', default: false, readonly: true },
    ],
    [
      'zope.schema.Int',
      '<min>0</min><max> 5 </max><default>0</default>',
      { kind: 'Int', min: 0, max: 5, default: 0 },
    ],
    ['zope.schema.Float', '<default>1e-05</default>', { kind: 'Float', default: 0.00001 }],
    [
      'zope.schema.Datetime',
      '<min>2030-01-02 03:04:05</min>',
      { kind: 'Datetime', min: '2030-01-02T03:04:05+00:00' },
    ],
    ['zope.schema.DottedName', '<min_dots>1</min_dots>', { kind: 'DottedName', minDots: 1 }],
    [
      'zope.schema.Choice',
      '<default>a</default><values><element key="a">Ash</element></values>',
      { kind: 'Choice', default: 'a', choices: [{ value: 'a', token: 'a', title: 'Ash' }] },
    ],
    [
      'zope.schema.List',
      '<default><element>1</element></default><missing_value/><unique>True</unique><value_type type="zope.schema.Int"/>',
      {
        kind: 'List',
        default: [1],
        missingValue: [],
        unique: true,
        valueType: { kind: 'Int', required: true },
      },
    ],
    [
      'plone.registry.field.Dict',
      '<default><element key="x">True</element></default><value_type type="plone.registry.field.Bool"/>',
      { kind: 'Dict', default: { x: true }, valueType: { kind: 'Bool', required: true } },
    ],
    [
      'plone.schema.jsonfield.JSONField',
      "<default>{'a': [None, True]}</default>",
      { kind: 'JSON', default: { a: [null, true] } },
    ],
    [
      'plone.app.textfield.RichText',
      '<default>&lt;p onclick="x()">a&lt;/p></default><output_mime_type>text/x-html-safe</output_mime_type>',
      { kind: 'RichText', default: { data: '<p>a</p>', contentType: 'text/html' } },
    ],
    [
      'plone.namedfile.field.NamedFile',
      '<accept><element>.pdf</element></accept>',
      { kind: 'File', accept: ['.pdf'] },
    ],
    [
      'z3c.relationfield.schema.RelationList',
      '<value_type type="z3c.relationfield.schema.RelationChoice"><portal_type><element>Event</element></portal_type></value_type>',
      { kind: 'RelationList', targetTypes: ['Event'] },
    ],
    [
      'plone.schema.email.Email',
      '<title i18n:translate="label_mail">\n Mail\n</title>',
      { kind: 'Email', title: 'Mail', i18n: { domain: 'talks', title: 'label_mail' } },
    ],
  ])('reads %s', (type, body, expected) => {
    const { schemas, notes } = readStable(oneField(type, '', body));

    expect(schemas[''].fields.a).toEqual({ required: true, ...expected });
    expect(notes).toEqual([]);
  });

  it.each([
    ['form:before="*" form:mode="hidden"', { before: '*', mode: 'hidden' }],
    ['form:after="IBasic.title" form:omitted="true"', { after: 'IBasic.title', omitted: true }],
    ['form:omitted="z3c.form.interfaces.IForm:true z3c.form.interfaces.IEditForm:false"', { omitted: 'add' }],
    ['form:omitted="z3c.form.interfaces.IEditForm:true"', { omitted: 'edit' }],
    ['form:widget="z3c.form.browser.radio.RadioFieldWidget"', { widget: 'radio' }],
    ['form:widget="plone.app.z3cform.widget.LinkFieldWidget"', { holds: 'link' }],
    [
      'security:read-permission="zope2.View" security:write-permission="cmf.ManagePortal"',
      { readPermission: 'View', writePermission: 'Manage portal' },
    ],
    [
      'marshal:primary="true" indexer:searchable="true" lingua:independent="True"',
      { primary: true, searchable: true, languageIndependent: true },
    ],
  ])('reads %s', (attributes, expected) => {
    const { schemas, notes } = readStable(
      oneField('zope.schema.TextLine', attributes, '<required>False</required>'),
    );

    expect(schemas[''].fields.a).toEqual({ kind: 'TextLine', ...expected });
    expect(notes).toEqual([]);
  });

  it.each([
    [oneField('zope.schema.Int', '', '\n<max>many</max>'), "line 3: <max>: 'many' is not a whole number"],
    [
      oneField('zope.schema.Text', '', '<max_length>-1</max_length>'),
      'line 2: <max_length> must be a whole number',
    ],
    [
      oneField('zope.schema.Text', '', '<required>maybe</required>'),
      "line 2: 'maybe' is neither True nor False",
    ],
    [oneField('zope.schema.List', '', '<default>a, b</default>'), 'line 2: a List field needs each entry'],
    [
      oneField('zope.schema.Text', 'read-permission="cmf.ManagePortal"', ''),
      "line 2: 'read-permission' is not",
    ],
    [oneField('', '', ''), 'line 2: <field> needs a type'],
    [
      model('<schema><field name="__proto__" type="zope.schema.Int"/></schema>'),
      'line 2: a <field> needs a name',
    ],
    [model('<schema/>\n<schema/>'), "line 3: there are two schemas named ''"],
    ['<object/>', 'line 1: a model starts with <model'],
  ])('refuses a wrong model with its line (%#)', (xml, message) => {
    expect(() => read(xml)).toThrow(`talk.xml, ${message}`);
  });
});

describe('reading a model', () => {
  const WITH_CODE = model(`<schema based-on="talks.IBase plone.app.dexterity.behaviors.metadata.IBasic">
    <invariant>talks.check</invariant>
    <field name="map" type="talks.MapField"/>
    <fieldset name="last" label="Last"/>
    <fieldset name="more" label="More" description="Details" order="1">
      <field name="room" type="zope.schema.Choice" security:read-permission="talks.SeeRoom">
        <required>False</required>
        <source>talks.rooms</source>
        <defaultFactory>talks.room</defaultFactory>
        <form:widget type="talks.RoomWidget"/>
      </field>
    </fieldset>
  </schema>
  <schema name="other" based-on="zope.interface.Interface"/>`);
  const namesIn = (notes) =>
    notes.map(({ where, message }) => `${where} ${/'(talks\.\w+)'/.exec(message)[1]}`).sort();

  it('names each reference to Python code, and imports the rest', () => {
    const { schemas, notes } = readStable(WITH_CODE);

    expect(namesIn(notes)).toEqual(
      [
        'talk.xml, line 11 talks.RoomWidget',
        'talk.xml, line 10 talks.room',
        'talk.xml, line 2 talks.IBase',
        'talk.xml, line 3 talks.check',
        'talk.xml, line 4 talks.MapField',
        'talk.xml, line 7 talks.SeeRoom',
        'talk.xml, line 9 talks.rooms',
      ].sort(),
    );
    expect(schemas).toEqual({
      '': {
        basedOn: ['talks.IBase', 'plone.basic'],
        invariants: ['talks.check'],
        fieldsets: [
          { id: 'more', title: 'More', description: 'Details' },
          { id: 'last', title: 'Last' },
        ],
        fields: {
          room: {
            kind: 'Choice',
            fieldset: 'more',
            source: 'talks.rooms',
            defaultFactory: 'talks.room',
            readPermission: 'talks.SeeRoom',
          },
        },
      },
      other: { fields: {} },
    });
  });

  it('resolves what an add-on has registered under those names', () => {
    const registrations = [
      ...register(schemaPoint, [{ id: 'talks.IBase' }]),
      ...register(invariantPoint, [{ name: 'talks.check', check: () => undefined }]),
      ...register(sourcePoint, [{ name: 'talks.rooms', terms: () => [] }]),
      ...register(defaultFactoryPoint, [{ name: 'talks.room', create: () => null }]),
      ...register(permissionPoint, [{ name: 'talks: See room', roles: [] }]),
    ];
    const { schemas, notes } = readStable(WITH_CODE, new Registry([{ name: 'talks', registrations }]));

    expect(namesIn(notes)).toEqual(['talk.xml, line 11 talks.RoomWidget', 'talk.xml, line 4 talks.MapField']);
    expect(schemas[''].fields.room.readPermission).toBe('talks: See room');
  });

  it('makes a working type, in which an unknown permission denies even a Manager', async () => {
    const site = await startSite();
    await saveType(await site.scope(), { id: 'Talk', ...read(WITH_CODE).schemas[''] });
    const talk = await site.admin.add('/talk', { '@type': 'Talk' });

    expect(talk.title).toBe('talk');
    expect(talk).not.toHaveProperty('room');
  });
});

describe('writing', () => {
  it('keeps a field of every kind', () => {
    const fields = mapValues(EVERY_FIELD, (each) => each.field);

    expect(readStable(writeModel({ '': { fields } })).schemas[''].fields).toEqual(fields);
  });

  it.each(['volto', 'classic'])('keeps all but the functions of the %s types', async (profile) => {
    const { site } = await (await startSite({ profile })).scope();
    for (const { id, fields } of allTypes(site.registry)) {
      const { schemas, notes } = readStable(writeModel({ '': { fields } }), site.registry);

      expect(notes, id).toEqual([]);
      expect(schemas[''].fields, id).toEqual(asJson(mapValues(fields, ({ behavior, ...rest }) => rest)));
    }
  });

  it('writes a lone value as registry.xml holds it', () => {
    const lists = field.dict(field.list(field.text()));
    const value = { 'a "b"': [' <c> ', 'd\r\ne'], empty: [] };
    const element = parseXml(writeXml(writeValue('value', lists, value)), 'registry.xml');

    expect(readValue(element, lists, { fileName: 'registry.xml' })).toEqual(value);
  });
});

describe('permission ids', () => {
  it('lead back to the title of every stock permission', () => {
    const titles = permissions.map(({ name }) => name);

    expect(titles.map((title) => permissionTitle(permissionId(title), titles))).toEqual(titles);
    expect(permissionId('plone.app.contenttypes: Add News Item')).toBe('plone.app.contenttypes.addNewsItem');
    expect(permissionTitle('talks.AddTalk', titles)).toBeUndefined();
  });
});
