import { excerpt, invalid } from './failure.ts';
import type { Meter } from './limits.ts';
import { Callable, ExposedObject, isList, isScalar, isTuple, kindOf, type Value } from './values.ts';

const ESCAPES = new Map([
  ['\\', '\\\\'],
  ['\n', '\\n'],
  ['\r', '\\r'],
  ['\t', '\\t'],
]);

/** What a page or a URL shows: as `str()`, but nothing for None. */
export function display(value: Value, meter: Meter): string {
  return value === null ? '' : str(value, meter);
}

/** Python's `str()`. */
export function str(value: Value, meter: Meter): string {
  return typeof value === 'string' ? value : repr(value, meter);
}

/** Python's `repr()`. */
export function repr(value: Value, meter: Meter): string {
  return meter.descend(() => {
    if (value === null) return 'None';
    if (typeof value === 'boolean') return value ? 'True' : 'False';
    if (typeof value === 'number') return numberText(value);
    if (typeof value === 'string') return quote(value, meter);
    if (value instanceof ExposedObject) return value.text();
    if (value instanceof Callable) return invalid("A function can't be turned into text. Call it.");

    const parts = isList(value)
      ? value.map((item) => repr(item, meter))
      : [...value].map(([key, item]) => `${repr(key, meter)}: ${repr(item, meter)}`);
    const items = meter.join(parts, ', ');
    if (isTuple(value)) return meter.join(['(', items, parts.length === 1 ? ',)' : ')']);
    return meter.join(isList(value) ? ['[', items, ']'] : ['{', items, '}']);
  });
}

/** A short mention of a value in a message. */
export function brief(value: Value): string {
  if (typeof value === 'string') return excerpt(value);
  return value !== null && isScalar(value) ? String(value) : kindOf(value);
}

function numberText(value: number): string {
  const tiny = value !== 0 && Math.abs(value) < 1e-4;
  return tiny ? value.toExponential().replace(/e-(\d)$/, 'e-0$1') : String(value);
}

function quote(text: string, meter: Meter): string {
  meter.spend(text.length);
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const escaped = text.replace(/[\\\p{Cc}\xa0]/gu, escapeCharacter).replaceAll(mark, `\\${mark}`);
  return meter.join([mark, escaped, mark]);
}

function escapeCharacter(character: string): string {
  return ESCAPES.get(character) ?? `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
}
