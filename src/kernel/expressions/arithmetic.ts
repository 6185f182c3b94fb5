import { invalid } from './failure.ts';
import { percentFormat } from './formatting.ts';
import type { Meter } from './limits.ts';
import { finite, wholeNumber } from './signature.ts';
import type { Arithmetic } from './syntax.ts';
import { isList, isNumeric, isTuple, kindOf, tuple, type Value } from './values.ts';

export function calculate(operator: Arithmetic, left: Value, right: Value, meter: Meter): Value {
  if (isNumeric(left) && isNumeric(right)) return finite(onNumbers(operator, Number(left), Number(right)));
  if (operator === '%' && typeof left === 'string') return percentFormat(left, right, meter);
  if (operator === '+' && typeof left === 'string' && typeof right === 'string')
    return meter.join([left, right]);
  if (operator === '+' && isList(left) && isList(right)) {
    meter.reserveList(left.length + right.length);
    return isTuple(left) ? tuple([...left, ...right]) : [...left, ...right];
  }
  if (operator === '*' && isNumeric(right)) return repeat(left, right, meter);
  if (operator === '*' && isNumeric(left)) return repeat(right, left, meter);
  return invalid(`Can't apply '${operator}' to ${kindOf(left)} and ${kindOf(right)}.`);
}

function onNumbers(operator: Arithmetic, left: number, right: number): number {
  if (operator === '+') return left + right;
  if (operator === '-') return left - right;
  if (operator === '*') return left * right;
  if (operator === '**') return left ** right;
  if (right === 0) invalid("Can't divide by zero.");
  if (operator === '/') return left / right;

  // Python's remainder takes the sign of the divisor.
  const truncated = left % right;
  const remainder = Math.sign(truncated) === -Math.sign(right) ? truncated + right : truncated;
  return operator === '%' ? remainder : Math.round((left - remainder) / right);
}

function repeat(sequence: Value, count: Value, meter: Meter): Value {
  const times = Math.max(wholeNumber(count), 0);
  if (typeof sequence === 'string') {
    meter.reserveString(sequence.length * times);
    return sequence.repeat(times);
  }
  if (!isList(sequence)) return invalid(`Can't multiply ${kindOf(sequence)}.`);
  const length = sequence.length * times;
  meter.reserveList(length);
  const items = Array.from({ length }, (_, at) => sequence[at % sequence.length] ?? null);
  return isTuple(sequence) ? tuple(items) : items;
}
