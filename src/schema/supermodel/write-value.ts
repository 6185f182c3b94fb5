import { isObject, own } from '../../kernel/json.ts';
import { type XmlElement, xmlElement } from '../../kernel/xml.ts';
import type { Field } from '../field.ts';

const TEXT: Field = { kind: 'Text' };

/** A stored value as an element called `name`, in no namespace. Null is an empty element. */
export function writeValue(name: string, field: Field, value: unknown, key?: string): XmlElement {
  return xmlElement(name, { key }, contentOf(field, value));
}

function contentOf(field: Field, value: unknown): string | XmlElement[] {
  if (value === null || value === undefined) return '';
  if (field.kind === 'JSON') return JSON.stringify(value);
  if (Array.isArray(value))
    return value.map((member) => writeValue('element', field.valueType ?? TEXT, member));
  if (isObject(value)) {
    if (field.kind === 'RichText') return String(value.data);
    return Object.entries(value).map(([key, part]) =>
      writeValue('element', field.valueType ?? own(field.fields, key) ?? TEXT, part, key),
    );
  }
  if (field.kind === 'Bool') return value ? 'True' : 'False';
  // Plone reads only this form, which has no offset.
  return field.kind === 'Datetime' ? String(value).replace(/T(.{8})(\+00:00|Z)?$/, ' $1') : String(value);
}
