import { isObject, own, toList } from '../kernel/json.ts';
import type { Field } from './field.ts';
import { isSafeUrl } from './safe-url.ts';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)$/;
const DAY = /^\d{4}-\d\d-\d\d/;
const UID = /^[^\s\0]{1,255}$/;

/**
 * A stored value in the shape that its field has today, or undefined where it can't be given one. A value may be
 * older than the field's kind. It is never rewritten, so it reads as before once the kind is changed back.
 */
export function inShapeOf(field: Field, value: unknown): unknown {
  if (value === null || value === undefined) return null;
  switch (field.kind) {
    case 'JSON':
      return field.holds === 'blocks' && !isObject(value) ? undefined : value;
    case 'Bool':
      return typeof value === 'boolean' ? value : undefined;
    case 'Int':
      return asNumber(value, Number.isSafeInteger);
    case 'Float':
    case 'Timedelta':
      return asNumber(value, Number.isFinite);
    case 'Decimal':
      return matching(asText(value), NUMBER);
    case 'Date':
      return matching(value, DAY)?.slice(0, 10);
    case 'Datetime':
      return matching(value, DAY);
    case 'Time':
      return matching(value, /^\d\d:\d\d/);
    case 'Choice':
      return typeof value === 'object' ? undefined : value;
    case 'RichText':
      return asRichText(value);
    case 'File':
    case 'Image':
      return asFile(field, value);
    case 'RelationChoice':
      return matching(value, UID);
    case 'RelationList':
      return toList(value).filter((uid) => matching(uid, UID));
    case 'List':
    case 'Tuple':
    case 'Set':
    case 'FrozenSet':
      return asList(field, value);
    case 'Dict':
    case 'Object':
      return asRecord(field, value);
    default:
      return field.kind === 'URI' || field.holds === 'link' ? asLink(value) : asText(value);
  }
}

function matching(value: unknown, pattern: RegExp): string | undefined {
  return typeof value === 'string' && pattern.test(value) ? value : undefined;
}

function asText(value: unknown): string | undefined {
  if (typeof value !== 'object') return String(value);
  return isObject(value) && typeof value.data === 'string' ? value.data : undefined;
}

function asLink(value: unknown): string | undefined {
  return typeof value === 'string' && isSafeUrl(value) ? value : undefined;
}

function asNumber(value: unknown, fits: (number: number) => boolean): number | undefined {
  const number = matching(value, NUMBER) === undefined ? value : Number(value);
  return typeof number === 'number' && fits(number) ? number : undefined;
}

/** What was once plain text stays plain text, whatever markup it seems to hold. */
function asRichText(value: unknown): unknown {
  const data = asText(value);
  if (data === undefined) return undefined;
  return {
    data,
    contentType: isObject(value) && value.contentType === 'text/html' ? 'text/html' : 'text/plain',
  };
}

function asFile({ kind }: Field, value: unknown): unknown {
  if (!isObject(value) || typeof value.size !== 'number') return undefined;
  if ([value.blob, value.filename, value.contentType].some((part) => typeof part !== 'string'))
    return undefined;
  const hasSides = typeof value.width === 'number' && typeof value.height === 'number';
  return kind === 'File' || hasSides ? value : { ...value, width: 0, height: 0 };
}

function asList({ valueType }: Field, value: unknown): unknown {
  const members = value === '' ? [] : toList(value);
  return valueType
    ? members.map((member) => inShapeOf(valueType, member)).filter((each) => each != null)
    : members;
}

function asRecord({ valueType, fields }: Field, value: unknown): unknown {
  if (!isObject(value)) return undefined;
  return Object.fromEntries(
    Object.entries(value).map(([key, part]) => {
      const partField = valueType ?? own(fields, key);
      return [key, partField ? (inShapeOf(partField, part) ?? null) : part];
    }),
  );
}
