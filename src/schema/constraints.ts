import type { Problem } from '../kernel/errors.ts';
import { canonicalJson, isObject, own, toList } from '../kernel/json.ts';
import { checkBounds } from './bounds.ts';
import { type FieldEnvironment, vocabularyOf } from './convert.ts';
import { inPart, problem, quote } from './fault.ts';
import { type Field, type FieldKind, isListKind, type RichTextValue } from './field.ts';
import type { FileValue } from './file-value.ts';
import { isSafeUrl } from './safe-url.ts';
import type { TermValue } from './vocabulary.ts';

type Environment = Pick<FieldEnvironment, 'vocabulary' | 'timeZone'>;
type TextRule = (text: string) => Problem | undefined;

const URI = /^[a-z][a-z0-9+.-]*:\S+$/i;
const DOTTED_NAME = /^[a-z_]\w*(\.[a-z_]\w*)*$/i;
const EMAIL = /^[^\s@<>,;]+@[^\s@<>,;.]+(\.[^\s@<>,;.]+)*$/;

const oneLine: TextRule = (text) => (/[\r\n]/.test(text) ? problem('NotOneLine') : undefined);
const ascii: TextRule = (text) => (/\P{ASCII}/u.test(text) ? problem('NotASCII') : undefined);
const safe: TextRule = (text) => (isSafeUrl(text) ? undefined : problem('UnsafeURL', { value: quote(text) }));

const TEXT_RULES: Partial<Record<FieldKind, TextRule>> = {
  TextLine: oneLine,
  Password: oneLine,
  BytesLine: oneLine,
  ASCII: ascii,
  ASCIILine: (text) => oneLine(text) ?? ascii(text),
  URI: (text) => (URI.test(text) ? safe(text) : problem('InvalidURI', { value: quote(text) })),
  DottedName: (text) =>
    DOTTED_NAME.test(text) ? undefined : problem('InvalidDottedName', { value: quote(text) }),
  Id: (text) =>
    URI.test(text) || DOTTED_NAME.test(text) ? undefined : problem('InvalidId', { value: quote(text) }),
  Email: (text) => (EMAIL.test(text) ? undefined : problem('InvalidEmail', { value: quote(text) })),
};

export function isEmpty(value: unknown): boolean {
  return (
    value === null || value === undefined || value === '' || (Array.isArray(value) && value.length === 0)
  );
}

/** The first constraint that a converted value breaks. A choice that `previous` already held stays allowed. */
export async function checkValue(
  field: Field,
  value: unknown,
  environment: Environment,
  previous?: unknown,
): Promise<Problem | undefined> {
  const content = field.kind === 'RichText' && isObject(value) ? value.data : value;
  if (isEmpty(content)) return field.required ? problem('RequiredMissing') : undefined;
  const found =
    checkText(field, value) ??
    checkDots(field, value) ??
    checkLength(field, value) ??
    checkBounds(field, value, environment.timeZone) ??
    checkMediaType(field, value) ??
    checkUnique(field, value) ??
    (await checkChoice(field, value, environment, previous)) ??
    (await checkParts(field, value, environment, previous));
  if (found) return found;

  const reason = typeof field.validate === 'function' && field.validate(value as NonNullable<unknown>);
  return reason ? problem('ConstraintNotSatisfied', { reason }) : undefined;
}

function checkText(field: Field, value: unknown): Problem | undefined {
  if (typeof value !== 'string') return undefined;
  return TEXT_RULES[field.kind]?.(value) ?? (field.holds === 'link' ? safe(value) : undefined);
}

function checkLength({ kind, minLength, maxLength }: Field, value: unknown): Problem | undefined {
  if (minLength === undefined && maxLength === undefined) return undefined;
  const measured = kind === 'RichText' ? (value as RichTextValue).data : value;
  const length = typeof measured === 'string' ? [...measured].length : Object.keys(measured as object).length;
  if (minLength !== undefined && length < minLength) return problem('TooShort', { length, min: minLength });
  if (maxLength !== undefined && length > maxLength) return problem('TooLong', { length, max: maxLength });
  return undefined;
}

function checkDots({ minDots = 0, maxDots }: Field, value: unknown): Problem | undefined {
  if (minDots === 0 && maxDots === undefined) return undefined;
  const dots = String(value).split('.').length - 1;
  if (dots >= minDots && dots <= (maxDots ?? dots)) return undefined;
  const expected = dots < minDots ? `at least ${minDots + 1} parts` : `at most ${Number(maxDots) + 1} parts`;
  return problem('WrongDots', { value: quote(value), expected });
}

function checkMediaType({ accept }: Field, value: unknown): Problem | undefined {
  if (!accept?.length || !isObject(value)) return undefined;
  const { contentType = '', filename = '' } = value as Partial<FileValue>;
  const fits = (pattern: string): boolean => {
    if (pattern.startsWith('.')) return filename.toLowerCase().endsWith(pattern.toLowerCase());
    return pattern.endsWith('/*') ? contentType.startsWith(pattern.slice(0, -1)) : contentType === pattern;
  };
  return accept.some(fits)
    ? undefined
    : problem('WrongMediaType', { actual: contentType, accepted: accept.join(', ') });
}

function checkUnique({ kind, unique }: Field, value: unknown): Problem | undefined {
  if (!unique && kind !== 'Set' && kind !== 'FrozenSet') return undefined;
  const seen = new Set<string>();
  const repeated = toList(value).find((member) => seen.size === seen.add(canonicalJson(member)).size);
  return repeated === undefined ? undefined : problem('NotUnique', { value: quote(repeated) });
}

async function checkChoice(
  field: Field,
  value: unknown,
  environment: Environment,
  previous: unknown,
): Promise<Problem | undefined> {
  if (field.kind !== 'Choice' || toList(previous).includes(value)) return undefined;
  if (await (await vocabularyOf(field, environment)).byValue(value as TermValue)) return undefined;
  const listed = field.choices && `: ${field.choices.map((term) => term.token).join(', ')}`;
  const choices = listed ?? (field.vocabulary ? ` in ${field.vocabulary}` : '');
  return problem('NotInVocabulary', { value: quote(value), choices });
}

async function checkParts(
  field: Field,
  value: unknown,
  environment: Environment,
  previous: unknown,
): Promise<Problem | undefined> {
  for (const part of partsOf(field, value, previous)) {
    const found = part.field && (await checkValue(part.field, part.value, environment, part.previous));
    if (found) return inPart(part.place, found);
  }
  return undefined;
}

interface Part {
  readonly place: string;
  readonly field: Field | undefined;
  readonly value: unknown;
  readonly previous: unknown;
}

function partsOf(
  { kind, keyType, valueType, fields = {} }: Field,
  value: unknown,
  previous: unknown,
): Part[] {
  if (isListKind(kind)) {
    return toList(value).map((member, index) => ({
      place: `Entry ${index + 1}`,
      field: valueType,
      value: member,
      previous: valueType?.kind === 'Choice' ? previous : toList(previous)[index],
    }));
  }
  if (!isObject(value)) return [];
  const earlier = isObject(previous) ? previous : {};
  const entry = (place: string, field: Field | undefined, key: string): Part => ({
    place,
    field,
    value: own(value, key),
    previous: own(earlier, key),
  });
  if (kind === 'Object') return Object.entries(fields).map(([name, part]) => entry(name, part, name));
  if (kind !== 'Dict') return [];
  return Object.keys(value).flatMap((key) => [
    {
      place: `Key ${quote(key)}`,
      field: keyType,
      value: NUMERIC_KINDS.has(keyType?.kind) ? Number(key) : key,
      previous: Object.keys(earlier),
    },
    entry(quote(key), valueType, key),
  ]);
}

/** JSON keys are text, whatever they stand for. */
const NUMERIC_KINDS = new Set<FieldKind | undefined>(['Int', 'Float']);
