import { invalid, missing } from './failure.ts';
import type { Meter } from './limits.ts';
import { wholeNumber } from './signature.ts';
import { brief } from './text.ts';
import {
  type Dict,
  ExposedObject,
  isDict,
  isList,
  isScalar,
  isTuple,
  kindOf,
  type Scalar,
  tuple,
  type Value,
} from './values.ts';

/** What a loop over the value yields. */
export function itemsOf(value: Value, meter: Meter): readonly Value[] {
  let items: readonly Value[];
  if (isList(value)) items = value;
  else if (isDict(value)) items = [...value.keys()];
  else if (typeof value === 'string') items = [...value];
  else return invalid(`Expected a list, a string or a dict, not ${kindOf(value)}.`);
  meter.spend(items.length);
  return items;
}

export function lengthOf(value: Value, meter: Meter): number {
  if (typeof value === 'string') return [...meter.read(value)].length;
  if (isList(value)) return value.length;
  return isDict(value) ? value.size : invalid(`Can't take the length of ${kindOf(value)}.`);
}

/** The key under which the dict holds, or would hold, this one: `True` and 1 are one key. */
export function keyIn(dict: Dict, key: Value, meter: Meter): Scalar {
  if (!isScalar(key)) return invalid(`A dict key must be a string, a number or None, not ${kindOf(key)}.`);
  if (typeof key === 'string') return meter.read(key);
  if (typeof key === 'boolean' && dict.has(Number(key))) return Number(key);
  return (key === 0 || key === 1) && dict.has(Boolean(key)) ? Boolean(key) : key;
}

/** `target[index]` */
export function itemAt(target: Value, index: Value, meter: Meter): Value {
  let item: Value | undefined;
  if (isDict(target)) item = target.get(keyIn(target, index, meter));
  else if (isList(target)) item = target.at(wholeNumber(index));
  else if (typeof target === 'string') item = [...meter.read(target)].at(wholeNumber(index));
  else if (target instanceof ExposedObject && typeof index === 'string') item = target.member(index);
  return item === undefined ? missing(`Item ${brief(index)} was not found in ${kindOf(target)}.`) : item;
}

/** `target[start:stop:step]` */
export function slice(target: Value, bounds: readonly Value[], meter: Meter): Value {
  if (typeof target === 'string') return meter.join(pick([...meter.read(target)], bounds));
  if (!isList(target)) return invalid(`Can't slice ${kindOf(target)}.`);
  meter.spend(target.length);
  const items = pick(target, bounds);
  meter.checkList(items.length);
  return isTuple(target) ? tuple(items) : items;
}

function pick<T>(items: readonly T[], bounds: readonly Value[]): T[] {
  const [start, stop, step = 1] = bounds.map((bound) => (bound === null ? undefined : wholeNumber(bound)));
  if (step === 0) invalid("The step of a slice can't be zero.");
  const mirror = (bound: number | undefined): number | undefined =>
    bound === undefined ? bound : -bound - 1;
  const range = step > 0 ? items.slice(start, stop) : items.toReversed().slice(mirror(start), mirror(stop));
  return range.filter((_, position) => position % step === 0);
}
