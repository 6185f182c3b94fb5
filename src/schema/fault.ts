import type { Problem } from '../kernel/errors.ts';
import { describeKind } from '../kernel/json.ts';

/** The stable codes of validation errors, most as in zope.schema, with their English text. */
const MESSAGES = {
  RequiredMissing: 'Required input is missing.',
  WrongType: 'Expected ${expected}, but got ${actual}.',
  InvalidValue: '${value} is not ${expected}.',
  InvalidURI: '${value} is not a complete URL, such as https://example.org/page.',
  UnsafeURL: '${value} is not a kind of link that is allowed. Use http, https, mailto or tel.',
  InvalidEmail: '${value} is not an email address.',
  InvalidDottedName: '${value} is not a dotted name, such as site.news.',
  WrongDots: '${value} must have ${expected}.',
  InvalidId: '${value} is neither a URL nor a dotted name.',
  NotOneLine: 'The text must be on one line.',
  NotASCII: 'The text may hold only ASCII characters.',
  TooShort: 'The length is ${length}, and must be at least ${min}.',
  TooLong: 'The length is ${length}, and must be at most ${max}.',
  TooSmall: 'The value must be at least ${min}.',
  TooBig: 'The value must be at most ${max}.',
  NotUnique: '${value} occurs more than once.',
  NotInVocabulary: '${value} is not one of the choices${choices}.',
  WrongMediaType: "'${actual}' is not accepted here. Accepted: ${accepted}.",
  TargetNotFound: 'There is no item ${value}.',
  WrongTargetType: "The target is of type '${actual}'. Allowed: ${accepted}.",
  ReadOnly: 'The field is read-only.',
  ConstraintNotSatisfied: '${reason}',
} as const;

export type FaultCode = keyof typeof MESSAGES;

export function problem(code: FaultCode, params: Readonly<Record<string, string | number>> = {}): Problem {
  const message = MESSAGES[code].replace(/\$\{(\w+)\}/g, (_match, name: string) => String(params[name]));
  return { code, message, params };
}

/** Thrown where input can't be made into a value of the field at all. */
export class Fault extends Error {
  problem: Problem;

  constructor(code: FaultCode, params?: Readonly<Record<string, string | number>>) {
    super(code);
    this.problem = problem(code, params);
  }
}

/** The same problem, said of one part of a list, dict or object. */
export function inPart(place: string, found: Problem): Problem {
  return { ...found, message: `${place}: ${found.message}` };
}

export function wrongType(expected: string, input: unknown): Fault {
  return new Fault('WrongType', { expected, actual: describeKind(input) });
}

/** A user's value, short enough for a message. */
export function quote(value: unknown): string {
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return `'${text.length > 80 ? `${text.slice(0, 80)}…` : text}'`;
}
