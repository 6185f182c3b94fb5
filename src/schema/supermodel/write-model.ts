import { inNamespace, writeXml, type XmlElement, xmlElement } from '../../kernel/xml.ts';
import type { Schema } from '../definitions.ts';
import { overlayFields } from '../resolve.ts';
import { interfaceOfBase, NAMESPACES } from './names.ts';
import { writeField } from './write-field.ts';

/** Supermodel XML for schemas by name, where the empty name is the default schema. */
export function writeModel(schemas: Readonly<Record<string, Schema>>): string {
  return writeXml(modelElement(schemas));
}

export function modelElement(schemas: Readonly<Record<string, Schema>>): XmlElement {
  const children = Object.entries(schemas).map(([name, schema]) => schemaElement(name, flattened(schema)));
  return inNamespace(xmlElement('model', {}, children), NAMESPACES.schema);
}

/** XML can only name a base, so those that are given whole are folded in. */
function flattened(schema: Schema): Required<Schema> {
  const { basedOn = [], fields, fieldsets = [], invariants = [] } = schema;
  const bases = basedOn.filter((base) => typeof base !== 'string').map(flattened);
  return {
    basedOn: [
      ...basedOn.filter((base) => typeof base === 'string'),
      ...bases.flatMap((base) => base.basedOn),
    ],
    fields: overlayFields(
      bases.map((base) => base.fields),
      fields,
    ),
    fieldsets: [...bases.flatMap((base) => base.fieldsets), ...fieldsets],
    invariants: [...bases.flatMap((base) => base.invariants), ...invariants],
  };
}

function schemaElement(
  name: string,
  { basedOn, fields, fieldsets, invariants }: Required<Schema>,
): XmlElement {
  const fieldsIn = (id: string | undefined): XmlElement[] =>
    Object.entries(fields)
      .filter(([, field]) => field.fieldset === id)
      .map(([fieldName, field]) => writeField(field, { name: fieldName }));

  const ids = new Set([
    ...fieldsets.map(({ id }) => id),
    ...Object.values(fields).flatMap((f) => f.fieldset ?? []),
  ]);
  const groups = [...ids].map((id) => {
    const { title, description } = fieldsets.findLast((fieldset) => fieldset.id === id) ?? {};
    return xmlElement('fieldset', { name: id, label: title ?? id, description }, fieldsIn(id));
  });
  const bases = [...new Set(basedOn.map(String))].map(interfaceOfBase).join(' ');

  return xmlElement('schema', { name: name || undefined, 'based-on': bases || undefined }, [
    ...invariants.filter((each) => typeof each === 'string').map((each) => xmlElement('invariant', {}, each)),
    ...fieldsIn(undefined),
    ...groups,
  ]);
}
