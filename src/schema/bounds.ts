import type { Problem } from '../kernel/errors.ts';
import { parseInstant } from '../kernel/time.ts';
import { problem } from './fault.ts';
import type { Field, FieldKind } from './field.ts';

const PLAIN_DECIMAL = /^([+-]?)(\d*)\.?(\d*)$/;

export function checkBounds(
  { kind, min, max }: Field,
  value: unknown,
  timeZone: string,
): Problem | undefined {
  if (min !== undefined && isBelow(kind, value, min, timeZone)) return problem('TooSmall', { min });
  if (max !== undefined && isBelow(kind, max, value, timeZone)) return problem('TooBig', { max });
  return undefined;
}

function isBelow(kind: FieldKind, a: unknown, b: unknown, timeZone: string): boolean {
  const rank = (part: unknown): number | string => {
    if (kind === 'Datetime') return parseInstant(String(part), timeZone) ?? Number.NaN;
    if (kind === 'Time') return `${part}:00`.slice(0, 8);
    return kind === 'Date' ? String(part) : Number(part);
  };
  // Decimals that differ only past the sixteenth digit are one and the same number.
  if (kind === 'Decimal' && rank(a) === rank(b)) return isDecimalBelow(String(a), String(b));
  return rank(a) < rank(b);
}

function isDecimalBelow(a: string, b: string): boolean {
  const [first, second] = [PLAIN_DECIMAL.exec(a), PLAIN_DECIMAL.exec(b)];
  if (!first || !second) return false;
  const places = Math.max(a.length, b.length);
  const scaled = ([, sign, whole, fraction = '']: RegExpExecArray): bigint =>
    BigInt(`${sign}0${whole}${fraction.padEnd(places, '0')}`);
  return scaled(first) < scaled(second);
}
