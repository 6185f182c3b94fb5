import { describe, expect, it } from 'vitest';
import { Registry, register } from '../../src/kernel/registry.ts';
import { checkTypes, findType } from '../../src/schema/content-type.ts';
import { behaviorPoint, schemaPoint, typePoint } from '../../src/schema/definitions.ts';
import { field } from '../../src/schema/field-builders.ts';
import { defaultFactoryPoint, invariantPoint, validatorPoint } from '../../src/schema/named-code.ts';
import { schemaFromXml } from '../../src/schema/supermodel/index.ts';

const registryOf = (type, ...more) =>
  new Registry([
    { name: 'test', registrations: [...register(typePoint, [{ id: 'Talk', ...type }]), ...more.flat()] },
  ]);
const compiled = (type, ...more) => findType(registryOf(type, ...more), 'Talk');
const titles = ({ fields }) => Object.entries(fields).map(([name, { title }]) => `${name}: ${title}`);
const line = (title) => field.textLine({ title });

const MODEL = `<model xmlns="http://namespaces.plone.org/supermodel/schema">
  <schema>
    <invariant>talks.check</invariant>
    <field name="title" type="zope.schema.TextLine"><title>XML</title></field>
    <field name="body" type="zope.schema.Text"><title>XML</title></field>
  </schema>
  <schema name="metadata"><field name="created" type="zope.schema.Date"/></schema>
</model>`;

describe('schemas that are based on others', () => {
  it("lets its own fields win, then the earlier base's", () => {
    const type = compiled(
      {
        basedOn: [{ fields: { a: line('first'), b: line('first') } }, 'ISecond'],
        fields: { a: line('own') },
      },
      register(schemaPoint, [{ id: 'ISecond', fields: { b: line('second'), c: line('second') } }]),
    );

    expect(titles(type)).toEqual(['b: first', 'c: second', 'a: own']);
    expect(type.provides).toContain('ISecond');
  });

  it('inherits fieldsets and invariants once, through any number of paths', () => {
    const invariant = () => undefined;
    const root = { invariants: [invariant], fieldsets: [{ id: 'more', title: 'More' }] };
    const type = compiled({
      basedOn: [{ basedOn: [root] }, { basedOn: [root] }],
      fieldsets: [{ id: 'more', title: 'Details' }],
    });

    expect(type.invariants).toEqual([invariant]);
    expect(type.fieldsets).toEqual([{ id: 'more', title: 'Details' }]);
  });

  it('ends a circle of bases, and an object that holds itself', () => {
    const schemas = [
      { id: 'A', basedOn: ['B'], fields: { a: { kind: 'Object', schema: 'A' } } },
      { id: 'B', basedOn: ['A'], fields: { b: line('b') } },
    ];
    const { fields } = compiled({ basedOn: ['A'] }, register(schemaPoint, schemas));

    expect(Object.keys(fields)).toEqual(['b', 'a']);
    expect(fields.a.kind).toBe('JSON');
  });

  it('adds fields in code to a model, whose named schemas can be chosen', () => {
    const type = compiled({
      basedOn: [schemaFromXml(MODEL)],
      fields: { title: line('code'), note: line('code') },
    });

    expect(titles(type)).toEqual(['body: XML', 'title: code', 'note: code']);
    expect(Object.keys(compiled({ ...schemaFromXml(MODEL, 'metadata') }).fields)).toEqual(['created']);
    expect(() => schemaFromXml(MODEL, 'other')).toThrow("no schema named 'other'. It has: '', 'metadata'");
    expect(() => schemaFromXml(MODEL.replace('zope.schema.Text"', 'my.Field"'))).toThrow(
      /line 5.*'my.Field'/,
    );
  });

  it('puts registered functions in the place of their names', () => {
    const [create, check, invariant] = [() => 1, () => 'no', () => 'never'];
    const type = compiled(
      {
        invariants: ['talks.check'],
        fields: {
          sizes: field.list(field.int({ validate: 'talks.size' }), { defaultFactory: 'talks.sizes' }),
        },
      },
      register(defaultFactoryPoint, [{ name: 'talks.sizes', create }]),
      register(validatorPoint, [{ name: 'talks.size', check }]),
      register(invariantPoint, [{ name: 'talks.check', check: invariant }]),
    );

    expect(type.fields.sizes).toMatchObject({ defaultFactory: create, valueType: { validate: check } });
    expect(type.invariants).toEqual([invariant]);
  });

  it.each([
    [{ behaviors: ['basci'] }, "behavior 'basci'. Known: basic."],
    [{ basedOn: ['IGone'] }, "schema 'IGone'"],
    [{ invariants: ['gone'] }, "invariant 'gone'"],
    [{ fields: { a: field.int({ defaultFactory: 'gone' }) } }, "default factory 'gone'"],
    [{ fields: { a: field.choice({ source: 'gone' }) } }, "source 'gone'"],
  ])('checkTypes names what is not registered: %j', (type, message) => {
    const registry = registryOf(type, register(behaviorPoint, [{ id: 'basic' }]));

    expect(() => checkTypes(registry)).toThrow(`The type 'Talk' names an unknown ${message}`);
  });
});
