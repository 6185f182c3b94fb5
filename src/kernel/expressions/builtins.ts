import { calculate } from './arithmetic.ts';
import { itemsOf, lengthOf } from './collections.ts';
import { order } from './comparison.ts';
import { invalid } from './failure.ts';
import type { Meter } from './limits.ts';
import { attempt, lookUpAttribute } from './lookup.ts';
import { type Arguments, checkKeywords, define, finite, number, string } from './signature.ts';
import { brief, str } from './text.ts';
import { Callable, isTrue, type Keywords, kindOf, NO_KEYWORDS, tuple, type Value } from './values.ts';

/** Functions that run their argument as an expression of that kind. The evaluator provides them. */
export const TALES_FUNCTIONS: ReadonlySet<string> = new Set(['path', 'string', 'exists', 'nocall']);

export const BUILTINS: ReadonlyMap<string, Callable> = new Map([
  builtin('len', ['value'], ([value], meter) => lengthOf(value, meter)),
  builtin('str', ['value'], ([value], meter) => str(value, meter)),
  builtin('int', ['value'], ([value], meter) => finite(Math.trunc(toNumber(value, INTEGER, meter)))),
  builtin('float', ['value'], ([value], meter) => finite(toNumber(value, DECIMAL, meter))),
  builtin('bool', ['value?'], ([value]) => isTrue(value)),
  builtin('abs', ['value'], ([value]) => Math.abs(number(value))),
  builtin('list', ['items'], ([items], meter) => copy(items, meter)),
  builtin('tuple', ['items'], ([items], meter) => tuple(copy(items, meter))),
  builtin('any', ['items'], ([items], meter) => itemsOf(items, meter).some(isTrue)),
  builtin('all', ['items'], ([items], meter) => itemsOf(items, meter).every(isTrue)),
  builtin('sum', ['items', 'start?'], sum),
  builtin('sorted', ['items', 'key?', 'reverse?'], sorted),
  builtin('hasattr', ['object', 'name'], hasattr),
  builtin('getattr', ['object', 'name', 'default?'], getattr),
  ['min', extreme('min')],
  ['max', extreme('max')],
  ['test', new Callable(test)],
]);

export function call(target: Value, args: readonly Value[], keywords: Keywords, meter: Meter): Value {
  return target instanceof Callable
    ? target.call(args, keywords, meter)
    : invalid(`Can't call ${kindOf(target)}.`);
}

const INTEGER = /^[-+]?\d+$/;
const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

function builtin(...definition: Parameters<typeof define>): [string, Callable] {
  return [definition[0], define(...definition)];
}

function toNumber(value: Value, form: RegExp, meter: Meter): number {
  if (typeof value !== 'string') return number(value);
  if (form.test(meter.read(value).trim())) return Number(value);
  return invalid(`${brief(value)} isn't a ${form === INTEGER ? 'whole number' : 'number'}.`);
}

function copy(value: Value, meter: Meter): Value[] {
  const items = itemsOf(value, meter);
  meter.checkList(items.length);
  return [...items];
}

function sum([items, start = 0]: Arguments, meter: Meter): Value {
  return itemsOf(items, meter).reduce<Value>((total, item) => calculate('+', total, item, meter), start);
}

function sorted([items, key = null, reverse = false]: Arguments, meter: Meter): Value {
  const direction = isTrue(reverse) ? -1 : 1;
  return ranked(copy(items, meter), key, meter)
    .sort((left, right) => direction * order(left.rank, right.rank, meter))
    .map(({ item }) => item);
}

function extreme(name: 'min' | 'max'): Callable {
  const direction = name === 'min' ? -1 : 1;
  return new Callable((args, keywords, meter) => {
    checkKeywords(name, keywords, ['key', 'default']);
    const items = args.length === 1 ? itemsOf(args[0] ?? null, meter) : args;
    if (items.length === 0) {
      const fallback = keywords.get('default');
      return fallback === undefined ? invalid(`${name}() needs at least one item, or a default.`) : fallback;
    }
    return ranked(items, keywords.get('key') ?? null, meter).reduce((best, next) =>
      direction * order(next.rank, best.rank, meter) > 0 ? next : best,
    ).item;
  });
}

function ranked(items: readonly Value[], key: Value, meter: Meter): { item: Value; rank: Value }[] {
  return items.map((item) => ({ item, rank: key === null ? item : call(key, [item], NO_KEYWORDS, meter) }));
}

function hasattr([target, name]: Arguments, meter: Meter): boolean {
  return attempt(() => lookUpAttribute(target, string(name)), meter) !== undefined;
}

function getattr([target, name, fallback]: Arguments, meter: Meter): Value {
  if (fallback === undefined) return lookUpAttribute(target, string(name));
  const value = attempt(() => lookUpAttribute(target, string(name)), meter);
  return value === undefined ? fallback : value;
}

/** Zope's `test(condition, value, condition, value, ..., default)`. */
function test(args: readonly Value[], keywords: Keywords): Value {
  checkKeywords('test', keywords, []);
  for (let at = 0; at + 1 < args.length; at += 2) {
    if (isTrue(args[at] ?? null)) return args[at + 1] ?? null;
  }
  return args.length % 2 === 1 ? (args.at(-1) ?? null) : null;
}
