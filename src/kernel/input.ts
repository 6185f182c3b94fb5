import type { z } from 'zod';
import { PleachError } from './errors.ts';

/** Parses outside input into a typed value, or refuses it with every fault and its place. */
export function parseInput<T>(shape: z.ZodType<T>, input: unknown, what = 'The request body'): T {
  const result = shape.safeParse(input);
  if (result.success) return result.data;

  const faults = result.error.issues
    .slice(0, 20)
    .map(({ path, message }) => (path.length > 0 ? `'${path.join('.')}': ${message}` : message));
  throw new PleachError('BadRequest', `${what} is not valid. ${faults.join('; ')}.`);
}

/** A yes or no as query strings and forms spell it. */
export function parseFlag(value: unknown): boolean | undefined {
  const text = String(value).toLowerCase();
  if (['true', '1', 'yes', 'on'].includes(text)) return true;
  return ['false', '0', 'no', 'off', ''].includes(text) ? false : undefined;
}

/** A whole number of at least `min`, from a query string or a JSON body. */
export function parseWholeNumber(value: unknown, name: string, min = 0): number {
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  if (typeof number === 'number' && Number.isSafeInteger(number) && number >= min) return number;
  throw new PleachError(
    'BadRequest',
    `'${name}' must be a whole number of at least ${min}, not ${JSON.stringify(value)}.`,
  );
}
