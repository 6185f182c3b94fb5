import { keyIn } from './collections.ts';
import { invalid } from './failure.ts';
import type { Meter } from './limits.ts';
import { string } from './signature.ts';
import type { Comparison } from './syntax.ts';
import { ExposedObject, isDict, isList, isNumeric, kindOf, type Value } from './values.ts';

export function compare(operator: Comparison, left: Value, right: Value, meter: Meter): boolean {
  switch (operator) {
    case '==':
      return equals(left, right, meter);
    case '!=':
      return !equals(left, right, meter);
    case '<':
      return order(left, right, meter) < 0;
    case '<=':
      return order(left, right, meter) <= 0;
    case '>':
      return order(left, right, meter) > 0;
    case '>=':
      return order(left, right, meter) >= 0;
    case 'in':
      return contains(right, left, meter);
    case 'not in':
      return !contains(right, left, meter);
    case 'is':
      return isSame(left, right, meter);
    case 'is not':
      return !isSame(left, right, meter);
  }
}

/** A tuple equals a list of the same items: where Plone gives a tuple, the host gives a list. */
export function equals(left: Value, right: Value, meter: Meter): boolean {
  return meter.descend(() => {
    if (isNumeric(left) && isNumeric(right)) return Number(left) === Number(right);
    if (isList(left) && isList(right)) {
      return left.length === right.length && left.every((item, at) => equals(item, right[at] ?? null, meter));
    }
    if (!isDict(left) || !isDict(right)) return isSame(left, right, meter);
    if (left.size !== right.size) return false;
    for (const [key, item] of left) {
      const other = right.get(keyIn(right, key, meter));
      if (other === undefined || !equals(item, other, meter)) return false;
    }
    return true;
  });
}

/** Negative if `left` sorts first, zero for a tie. */
export function order(left: Value, right: Value, meter: Meter): number {
  return meter.descend(() => {
    if (isNumeric(left) && isNumeric(right)) return Number(left) - Number(right);
    if (typeof left === 'string' && typeof right === 'string') return orderText(meter.read(left), right);
    if (!isList(left) || !isList(right)) return invalid(`Can't order ${kindOf(left)} and ${kindOf(right)}.`);
    for (const [at, item] of left.entries()) {
      const other = right[at];
      if (other === undefined) break;
      if (!equals(item, other, meter)) return order(item, other, meter);
    }
    return left.length - right.length;
  });
}

/** By code point, where JavaScript's `<` goes by UTF-16 unit. */
function orderText(left: string, right: string): number {
  let at = 0;
  while (at < left.length && left[at] === right[at]) at += 1;
  return (left.codePointAt(at) ?? -1) - (right.codePointAt(at) ?? -1);
}

function isSame(left: Value, right: Value, meter: Meter): boolean {
  if (left instanceof ExposedObject && right instanceof ExposedObject) return left.isSameAs(right);
  return (typeof left === 'string' ? meter.read(left) : left) === right;
}

function contains(container: Value, item: Value, meter: Meter): boolean {
  if (typeof container === 'string') {
    return meter.read(container).includes(meter.sought(string(item), container));
  }
  if (isList(container)) return container.some((other) => equals(item, other, meter));
  if (isDict(container)) return container.has(keyIn(container, item, meter));
  if (container instanceof ExposedObject) return container.member(string(item)) !== undefined;
  return invalid(`Can't look for an item in ${kindOf(container)}.`);
}
