import { itemsOf, keyIn, lengthOf } from './collections.ts';
import { equals } from './comparison.ts';
import { invalid } from './failure.ts';
import { braceFormat } from './formatting.ts';
import type { Meter } from './limits.ts';
import { type Arguments, define, string, wholeNumber } from './signature.ts';
import { brief } from './text.ts';
import { Callable, type Dict, ExposedObject, isDict, isList, tuple, type Value } from './values.ts';

type Method<Self> = readonly [
  parameters: readonly string[],
  run: (self: Self, args: Arguments, meter: Meter) => Value,
];
type Methods<Self> = Readonly<Record<string, Method<Self>>>;

/** `target.name`, or `undefined`. No method changes its target. */
export function attributeOf(target: Value, name: string): Value | undefined {
  if (target instanceof ExposedObject) return target.member(name);
  if (isList(target)) return bind(LIST_METHODS, target, name);
  if (isDict(target)) return bind(DICT_METHODS, target, name);
  if (typeof target !== 'string') return undefined;
  if (name !== 'format') return bind(STRING_METHODS, target, name);
  return new Callable((args, keywords, meter) => braceFormat(target, args, keywords, meter));
}

const STRING_METHODS: Methods<string> = {
  lower: [[], (self) => self.toLowerCase()],
  upper: [[], (self) => self.toUpperCase()],
  capitalize: [[], capitalize],
  title: [[], (self) => self.replace(/\p{Cased}+/gu, capitalize)],
  strip: [['chars?'], (self, [chars], meter) => strip(self, chars, 'both', meter)],
  lstrip: [['chars?'], (self, [chars], meter) => strip(self, chars, 'start', meter)],
  rstrip: [['chars?'], (self, [chars], meter) => strip(self, chars, 'end', meter)],
  startswith: [
    ['prefix'],
    (self, [prefix], meter) => affixes(prefix, meter).some((one) => self.startsWith(one)),
  ],
  endswith: [['suffix'], (self, [suffix], meter) => affixes(suffix, meter).some((one) => self.endsWith(one))],
  removeprefix: [['prefix'], (self, [prefix]) => removePrefix(self, string(prefix))],
  removesuffix: [['suffix'], (self, [suffix]) => removeSuffix(self, string(suffix))],
  find: [['sub'], (self, [sub], meter) => find(self, sub, 'first', meter)],
  rfind: [['sub'], (self, [sub], meter) => find(self, sub, 'last', meter)],
  index: [['sub'], (self, [sub], meter) => found(find(self, sub, 'first', meter), sub)],
  count: [['sub'], (self, [sub], meter) => between(self, string(sub), meter).length - 1],
  replace: [['old', 'new', 'count?'], replace],
  split: [['sep?', 'maxsplit?'], split],
  rsplit: [['sep?', 'maxsplit?'], rsplit],
  splitlines: [[], splitLines],
  partition: [['sep'], partition],
  join: [['items'], (self, [items], meter) => meter.join(itemsOf(items, meter).map(string), self)],
  isdigit: [[], (self) => /^\p{Nd}+$/u.test(self)],
  isalpha: [[], (self) => /^\p{L}+$/u.test(self)],
  isalnum: [[], (self) => /^[\p{L}\p{N}]+$/u.test(self)],
  isspace: [[], (self) => /^\s+$/.test(self)],
  islower: [[], (self) => /\p{Ll}/u.test(self) && !/[\p{Lu}\p{Lt}]/u.test(self)],
  isupper: [[], (self) => /\p{Lu}/u.test(self) && !/[\p{Ll}\p{Lt}]/u.test(self)],
};

const LIST_METHODS: Methods<readonly Value[]> = {
  count: [['item'], (self, [item], meter) => self.filter((other) => equals(item, other, meter)).length],
  index: [['item'], indexInList],
};

const DICT_METHODS: Methods<Dict> = {
  get: [['key', 'default?'], get],
  keys: [[], (self) => [...self.keys()]],
  values: [[], (self) => [...self.values()]],
  items: [[], (self) => [...self].map(tuple)],
};

function bind<Self extends Value>(methods: Methods<Self>, self: Self, name: string): Callable | undefined {
  const method = Object.hasOwn(methods, name) ? methods[name] : undefined;
  if (!method) return undefined;
  const [parameters, run] = method;
  return define(name, parameters, (args, meter) => {
    if (typeof self === 'string') meter.read(self);
    const result = run(self, args, meter);
    if (typeof result === 'string') meter.reserveString(result.length);
    else if (isList(result)) meter.reserveList(result.length);
    return result;
  });
}

function capitalize(text: string): string {
  const [first = ''] = text;
  return first.toUpperCase() + text.slice(first.length).toLowerCase();
}

function strip(text: string, chars: Value, side: 'start' | 'end' | 'both', meter: Meter): string {
  const unwanted = chars === null ? undefined : new Set(meter.read(string(chars)));
  const stays = (character: string): boolean => (unwanted ? !unwanted.has(character) : /\S/.test(character));
  const characters = [...text];
  const first = characters.findIndex(stays);
  if (first < 0) return '';
  const end = side === 'start' ? undefined : characters.findLastIndex(stays) + 1;
  return characters.slice(side === 'end' ? 0 : first, end).join('');
}

function affixes(value: Value, meter: Meter): string[] {
  return (isList(value) ? itemsOf(value, meter) : [value]).map((affix) => meter.read(string(affix)));
}

function removePrefix(text: string, prefix: string): string {
  return text.startsWith(prefix) ? text.slice(prefix.length) : text;
}

function removeSuffix(text: string, suffix: string): string {
  return text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text;
}

/** The position in characters, not UTF-16 units, or -1. */
function find(text: string, sub: Value, which: 'first' | 'last', meter: Meter): number {
  const part = meter.sought(string(sub), text);
  const offset = which === 'first' ? text.indexOf(part) : text.lastIndexOf(part);
  return offset < 0 ? offset : lengthOf(text.slice(0, offset), meter);
}

function found(index: number, item: Value): number {
  return index < 0 ? invalid(`index() didn't find ${brief(item)}.`) : index;
}

/** The pieces around each occurrence. An empty string occurs at both ends and between characters. */
function between(text: string, separator: string, meter: Meter): string[] {
  const pieces = separator ? text.split(meter.sought(separator, text)) : ['', ...text, ''];
  meter.spend(pieces.length);
  return pieces;
}

/** Rejoins what lies past the first `cuts` cuts. A negative number keeps them all. */
function limitCuts(pieces: string[], separator: string, cuts: number): string[] {
  if (cuts < 0 || cuts >= pieces.length) return pieces;
  return [...pieces.slice(0, cuts), pieces.slice(cuts).join(separator)];
}

function replace(text: string, [old, replacement, count = -1]: Arguments, meter: Meter): string {
  const pieces = limitCuts(between(text, string(old), meter), string(old), wholeNumber(count));
  return meter.join(pieces, string(replacement));
}

function split(text: string, [separator, maxsplit = -1]: Arguments, meter: Meter): string[] {
  const cuts = wholeNumber(maxsplit);
  if (separator === '') invalid("A separator can't be empty.");
  if (separator !== null) return limitCuts(between(text, string(separator), meter), string(separator), cuts);
  const words: string[] = [];
  for (const word of text.matchAll(/\S+/g)) {
    if (words.length === cuts) return [...words, text.slice(word.index)];
    words.push(word[0]);
  }
  return words;
}

function rsplit(text: string, [separator, maxsplit]: Arguments, meter: Meter): string[] {
  const reverse = (piece: string): string => [...meter.read(piece)].reverse().join('');
  const mirrored = separator === null ? null : reverse(string(separator));
  return split(reverse(text), [mirrored, maxsplit], meter).map(reverse).reverse();
}

function splitLines(text: string): string[] {
  const lines = text.split(/\r\n|[\n\r\v\f\x85\u2028\u2029]/);
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}

function partition(text: string, [separator]: Arguments, meter: Meter): Value {
  const [before = '', after] = split(text, [string(separator), 1], meter);
  return tuple(after === undefined ? [before, '', ''] : [before, separator, after]);
}

function indexInList(list: readonly Value[], [item]: Arguments, meter: Meter): number {
  const index = list.findIndex((other) => equals(item, other, meter));
  return found(index, item);
}

function get(dict: Dict, [key, fallback = null]: Arguments, meter: Meter): Value {
  const value = dict.get(keyIn(dict, key, meter));
  return value === undefined ? fallback : value;
}
