import { parseFlag } from '../kernel/input.ts';
import { parseInstant } from '../kernel/time.ts';
import { readSetting, timeZone } from '../site/settings.ts';
import type { Site } from '../site/site.ts';
import type { Scalar } from '../store/conditions.ts';
import { badValue } from './index-query.ts';

/** Turns a value from a query, which is often text, into what an index holds. */
export type ValueReader = (value: unknown, index: string, site: Site) => Scalar;

const LARGEST_INTEGER = 2 ** 31 - 1;
const LAST_INSTANT = 8.64e15;
/** Collections that were saved by older Plones have such dates. */
const MONTH_DAY_YEAR = /^(\d\d)\/(\d\d)\/(\d{4})/;

export function readText(value: unknown, index: string): string {
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (typeof value !== 'string') throw badValue(index, 'text', value);
  return value;
}

export function readNumber(value: unknown, index: string): number {
  const number = toNumber(value);
  if (!Number.isFinite(number)) throw badValue(index, 'a number', value);
  return number;
}

export function readInteger(value: unknown, index: string): number {
  const number = toNumber(value);
  if (Number.isInteger(number) && Math.abs(number) <= LARGEST_INTEGER) return number;
  throw badValue(index, `a whole number of at most ${LARGEST_INTEGER}`, value);
}

export function readBoolean(value: unknown, index: string): number {
  const flag = typeof value === 'object' ? undefined : parseFlag(value);
  if (flag === undefined) throw badValue(index, 'true or false', value);
  return Number(flag);
}

/** A `Date`, milliseconds since 1970, or text, which is in the site's time zone unless it has an offset. */
export function readInstant(value: unknown, index: string, site: Site): number {
  const instant =
    typeof value === 'string'
      ? parseInstant(value.replace(MONTH_DAY_YEAR, '$3-$1-$2'), readSetting(site, timeZone))
      : toNumber(value instanceof Date ? value.getTime() : value);
  if (instant !== undefined && Math.abs(instant) <= LAST_INSTANT) return Math.floor(instant);
  throw badValue(index, 'a date such as 2025-01-31 or 2025-01-31T10:00:00Z', value);
}

function toNumber(value: unknown): number {
  if (typeof value === 'string' && value.trim() !== '') return Number(value);
  return typeof value === 'number' ? value : Number.NaN;
}
