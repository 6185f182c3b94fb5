import type { Problem } from '../kernel/errors.ts';
import { describeKind, own } from '../kernel/json.ts';
import { msg, type Translator } from '../kernel/translator.ts';

/** The stable codes of validation errors, most as in zope.schema, with their English text. */
const MESSAGES = {
  RequiredMissing: msg('Required input is missing.'),
  WrongType: msg('Expected ${expected}, but got ${actual}.'),
  InvalidValue: msg('${value} is not ${expected}.'),
  InvalidURI: msg('${value} is not a complete URL, such as https://example.org/page.'),
  UnsafeURL: msg('${value} is not a kind of link that is allowed. Use http, https, mailto or tel.'),
  InvalidEmail: msg('${value} is not an email address.'),
  InvalidDottedName: msg('${value} is not a dotted name, such as site.news.'),
  WrongDots: msg('${value} must have ${expected}.'),
  InvalidId: msg('${value} is neither a URL nor a dotted name.'),
  NotOneLine: msg('The text must be on one line.'),
  NotASCII: msg('The text may hold only ASCII characters.'),
  TooShort: msg('The length is ${length}, and must be at least ${min}.'),
  TooLong: msg('The length is ${length}, and must be at most ${max}.'),
  TooSmall: msg('The value must be at least ${min}.'),
  TooBig: msg('The value must be at most ${max}.'),
  NotUnique: msg('${value} occurs more than once.'),
  NotInVocabulary: msg('${value} is not one of the choices${choices}.'),
  WrongMediaType: msg("'${actual}' is not accepted here. Accepted: ${accepted}."),
  TargetNotFound: msg('There is no item ${value}.'),
  WrongTargetType: msg("The target is of type '${actual}'. Allowed: ${accepted}."),
  ReadOnly: msg('The field is read-only.'),
  ConstraintNotSatisfied: '${reason}',
} as const;

export type FaultCode = keyof typeof MESSAGES;

export function problem(code: FaultCode, params: Readonly<Record<string, string | number>> = {}): Problem {
  return { code, message: fill(MESSAGES[code], params), params };
}

/** In the reader's language, as far as there is a translation. */
export function problemText(t: Translator, { code, message, params = {} }: Problem): string {
  const template = code === 'ConstraintNotSatisfied' ? undefined : own<string>(MESSAGES, code);
  if (template === undefined) return t(message);
  return message.replace(fill(template, params), () => fill(t(template), params));
}

function fill(template: string, params: NonNullable<Problem['params']>): string {
  return template.replace(/\$\{(\w+)\}/g, (_match, name: string) => String(params[name]));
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
