import { isObject, own } from '../kernel/json.ts';
import type { Field, RichTextValue } from './field.ts';
import { outgoingBlocks, outgoingHtml } from './outgoing-html.ts';

/** A value in its field's shape, with all rich text and blocks in it safe to put in a page. */
export function outgoingValue(field: Field | undefined, value: unknown): unknown {
  if (!field || typeof value !== 'object' || value === null) return value;
  if (field.holds === 'blocks') return outgoingBlocks(value);
  if (field.kind === 'RichText')
    return { data: outgoingHtml(value as RichTextValue), contentType: 'text/html' };

  const { valueType, fields } = field;
  if (Array.isArray(value)) return value.map((member) => outgoingValue(valueType, member));
  if (!isObject(value) || !(valueType || fields)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, part]) => [key, outgoingValue(valueType ?? own(fields, key), part)]),
  );
}
