import { PleachError } from '../errors.ts';
import { ExpressionError, excerpt, invalid, missing } from './failure.ts';
import type { Meter } from './limits.ts';
import { attributeOf } from './methods.ts';
import type { Path } from './syntax.ts';
import { admit, isDict, isList, kindOf, type Names, type Value } from './values.ts';

/** Capturing a stack trace takes far longer than an ordinary step. */
const STEPS_PER_FAILURE = 100;

/** `nothing` is always defined, and `builtins` are asked after the host's names. */
export function lookUpName(name: string, names: Names, builtins?: Names): Value {
  if (name === 'nothing') return null;
  const value = admit(names(name));
  if (value !== undefined) return value;
  return builtins?.(name) ?? missing(`The name ${excerpt(name)} was not found.`);
}

export function lookUpAttribute(target: Value, name: string): Value {
  const value = attributeOf(target, name);
  return value === undefined ? missing(`${excerpt(name)} was not found on ${kindOf(target)}.`) : value;
}

/** Follows a path to its end, and calls nothing on the way. On a dict, keys come before methods. */
export function traverse({ root, steps }: Path, names: Names, meter: Meter): Value {
  let current = lookUpName(root, names);
  for (const step of steps) {
    for (const name of step.indirect ? stepsIn(step.name, names, meter) : [step.name]) {
      meter.spend(1);
      const item = isDict(current) ? current.get(name) : undefined;
      current = item === undefined ? lookUpAttribute(current, name) : item;
    }
  }
  return current;
}

/** Gives `undefined` where the lookup finds nothing, or the host refuses it to this user. */
export function attempt(lookUp: () => Value, meter: Meter): Value | undefined {
  try {
    return lookUp();
  } catch (error) {
    if (!isLookupFailure(error)) throw error;
    meter.spend(STEPS_PER_FAILURE);
    return undefined;
  }
}

function isLookupFailure(error: unknown): boolean {
  if (error instanceof ExpressionError) return error.reason === 'missing';
  return error instanceof PleachError && ['NotFound', 'Unauthorized', 'Forbidden'].includes(error.code);
}

function stepsIn(variable: string, names: Names, meter: Meter): string[] {
  const value = lookUpName(variable, names);
  return (isList(value) ? value : [value]).map((step) => {
    meter.spend(1);
    if (typeof step === 'string') return meter.read(step);
    return (step === null ? missing : invalid)(`The step '?${variable}' is ${kindOf(step)}, not a string.`);
  });
}
