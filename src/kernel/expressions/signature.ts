import { listChoices } from '../errors.ts';
import { invalid } from './failure.ts';
import type { Meter } from './limits.ts';
import { Callable, isNumeric, type Keywords, kindOf, type Value } from './values.ts';

/** Only an optional argument that was left out is `undefined`. */
export type Arguments = readonly [first: Value, ...rest: (Value | undefined)[]];

/** Makes a function from parameter names, such as `['text', 'count?']`. An optional first one defaults to None. */
export function define(
  name: string,
  parameters: readonly string[],
  run: (args: Arguments, meter: Meter) => Value,
): Callable {
  const names = parameters.map((parameter) => parameter.replace('?', ''));
  return new Callable((args, keywords, meter) => {
    checkKeywords(name, keywords, names.slice(args.length));
    if (args.length > names.length) invalid(`Too many arguments for ${name}(${names.join(', ')}).`);
    const [first = null, ...rest] = names.map((parameter, position) => {
      const value = position < args.length ? args[position] : keywords.get(parameter);
      if (value === undefined && parameters.includes(parameter)) invalid(`${name}() needs '${parameter}'.`);
      return value;
    });
    return run([first, ...rest], meter);
  });
}

export function checkKeywords(name: string, keywords: Keywords, allowed: readonly string[]): void {
  for (const keyword of keywords.keys()) {
    if (!allowed.includes(keyword)) {
      invalid(`${name}() can't take the argument '${keyword}' here. Allowed: ${listChoices(allowed)}.`);
    }
  }
}

export function string(value: Value = null): string {
  return typeof value === 'string' ? value : invalid(`Expected a string, not ${kindOf(value)}.`);
}

export function number(value: Value): number {
  return isNumeric(value) ? Number(value) : invalid(`Expected a number, not ${kindOf(value)}.`);
}

export function wholeNumber(value: Value): number {
  const result = number(value);
  return Number.isInteger(result) ? result : invalid(`Expected a whole number, not ${result}.`);
}

/** Keeps infinity, NaN and negative zero out of results. */
export function finite(result: number): number {
  return Number.isFinite(result) ? result + 0 : invalid('The result is too large or not a real number.');
}
