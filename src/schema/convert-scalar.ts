import { formatInstant, parseInstant } from '../kernel/time.ts';
import { Fault, quote, wrongType } from './fault.ts';
import type { FieldKind } from './field.ts';

type Convert = (input: unknown, timeZone: string) => unknown;

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)$/;
const TIME = /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d+)?)?$/;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const line: Convert = (input) => toText(input).trim();

/** How input becomes the stored form, for the kinds that need nothing but the input. Empty input gives null. */
export const SCALAR_CONVERTERS: Partial<Record<FieldKind, Convert>> = {
  TextLine: line,
  ASCIILine: line,
  BytesLine: line,
  URI: line,
  Id: line,
  DottedName: line,
  Email: line,
  Text: toText,
  SourceText: toText,
  Password: toText,
  ASCII: toText,
  Bytes: toText,
  Bool: toBoolean,
  Int: unlessBlank((input) => toNumber(input, 'a whole number', Number.isSafeInteger)),
  Float: unlessBlank((input) => toNumber(input, 'a number', Number.isFinite)),
  Timedelta: unlessBlank((input) => toNumber(input, 'a number of seconds', Number.isFinite)),
  Decimal: unlessBlank((input) =>
    matching(typeof input === 'number' ? String(input) : input, DECIMAL, 'a decimal'),
  ),
  Time: unlessBlank((input) => `${matching(input, TIME, 'a time such as 14:30')}:00`.slice(0, 8)),
  Date: unlessBlank(toDate),
  Datetime: unlessBlank((input, timeZone) => formatInstant(toInstant(input, timeZone))),
};

export function toText(input: unknown): string {
  if (typeof input !== 'string') throw wrongType('text', input);
  if (input.includes('\0'))
    throw new Fault('InvalidValue', { value: 'Text with a NUL character', expected: 'allowed' });
  return input;
}

function toBoolean(input: unknown): boolean {
  if (typeof input === 'boolean') return input;
  const text = typeof input === 'string' ? input.toLowerCase() : undefined;
  if (text === 'true' || text === 'false') return text === 'true';
  throw wrongType('true or false', input);
}

/** Forms send numbers as text. */
function toNumber(input: unknown, expected: string, fits: (number: number) => boolean): number {
  if (typeof input !== 'number' && typeof input !== 'string') throw wrongType(expected, input);
  const number = typeof input === 'number' || NUMBER.test(input.trim()) ? Number(input) : Number.NaN;
  if (!fits(number)) throw new Fault('InvalidValue', { value: quote(input), expected });
  return number;
}

function toInstant(input: unknown, timeZone: string): number {
  const text = input instanceof Date ? input.toJSON() : input;
  if (typeof text !== 'string') throw wrongType('a date as text', input);
  const instant = parseInstant(text, timeZone);
  if (instant !== undefined) return instant;
  throw new Fault('InvalidValue', {
    value: quote(text),
    expected: 'a date such as 2030-01-31T14:30:00+01:00',
  });
}

/** The day as it is written, whatever time and offset follow it. */
function toDate(input: unknown): string {
  const instant = toInstant(input, 'UTC');
  const text = typeof input === 'string' ? input.trim() : formatInstant(instant);
  return text.slice(0, 10).replaceAll('/', '-');
}

function matching(input: unknown, pattern: RegExp, expected: string): string {
  const text = toText(input).trim();
  if (!pattern.test(text)) throw new Fault('InvalidValue', { value: quote(text), expected });
  return text;
}

function unlessBlank(convert: Convert): Convert {
  return (input, timeZone) =>
    typeof input === 'string' && input.trim() === '' ? null : convert(input, timeZone);
}
