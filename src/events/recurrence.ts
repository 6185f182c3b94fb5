import { PleachError } from '../kernel/errors.ts';
import { LIMITS } from '../kernel/limits.ts';
import { isTimeZone, parseInstant } from '../kernel/time.ts';
import { quote } from '../schema/fault.ts';

/** A date as a rule spells it. Without a zone it is local to the event. */
export interface RuleDate {
  readonly day: string;
  readonly time?: string;
  readonly zone?: string;
}

export interface Rule {
  /** The parts of the RRULE, other than UNTIL. */
  readonly parts: Readonly<Record<string, string>>;
  readonly until?: RuleDate;
}

export interface Recurrence {
  readonly rule?: Rule;
  readonly added: readonly RuleDate[];
  readonly excluded: readonly RuleDate[];
}

interface PartSyntax {
  readonly expected: string;
  readonly isList?: boolean;
  accepts(value: string): boolean;
}

const LINE = /^(DTSTART|RRULE|RDATE|EXDATE)(;[^:]*)?:(.*)$/i;
const DATE = /^(\d{4})(\d\d)(\d\d)(?:T(\d\d)(\d\d)(\d\d)(Z)?)?$/i;
const MOST_VALUES = 62;

/** Nothing finer than hours can be listed, which bounds the work for each day. */
const PARTS: Readonly<Record<string, PartSyntax>> = {
  FREQ: matching(/^(DAILY|WEEKLY|MONTHLY|YEARLY)$/, 'DAILY, WEEKLY, MONTHLY or YEARLY'),
  INTERVAL: between(1, 1000),
  COUNT: between(1, 1_000_000),
  WKST: matching(/^(MO|TU|WE|TH|FR|SA|SU)$/, 'a weekday, such as MO'),
  BYDAY: {
    ...matching(/^([+-]?([1-9]|[1-4]\d|5[0-3]))?(MO|TU|WE|TH|FR|SA|SU)$/, 'weekdays, such as MO or -1TH'),
    isList: true,
  },
  BYMONTH: { ...between(1, 12), isList: true },
  BYMONTHDAY: fromEitherEnd(31),
  BYYEARDAY: fromEitherEnd(366),
  BYWEEKNO: fromEitherEnd(53),
  BYSETPOS: fromEitherEnd(366),
  BYHOUR: { ...between(0, 23), isList: true },
  BYMINUTE: between(0, 59),
  BYSECOND: between(0, 59),
};

/** Reads the lines of RFC 5545 that Plone and Volto store. DTSTART is skipped, since the event has a start. */
export function parseRecurrence(text: string): Recurrence {
  if (text.length > LIMITS.recurrenceLength) {
    throw badRule(`has ${text.length} characters. The limit is ${LIMITS.recurrenceLength}`);
  }
  const rules: Rule[] = [];
  const added: RuleDate[] = [];
  const excluded: RuleDate[] = [];

  for (const line of linesOf(text)) {
    const [, name, parameters = '', value = ''] = LINE.exec(line) ?? [];
    const kind = name?.toUpperCase();
    if (!kind) throw badRule(`has the line ${quote(line)}, which is no RRULE, RDATE, EXDATE or DTSTART`);
    if (kind === 'RRULE') rules.push(parseRule(value));
    if (kind === 'RDATE') added.push(...parseDates(kind, parameters, value));
    if (kind === 'EXDATE') excluded.push(...parseDates(kind, parameters, value));
  }
  if (rules.length > 1) throw badRule('may have only one RRULE');
  return { rule: rules[0], added, excluded };
}

/** What is wrong with a recurrence, or nothing. */
export function recurrenceFault(text: string): string | undefined {
  try {
    const count = Number(parseRecurrence(text).rule?.parts.COUNT ?? 0);
    if (count <= LIMITS.occurrences) return undefined;
    return `The recurrence asks for ${count} occurrences. The limit is ${LIMITS.occurrences}.`;
  } catch (error) {
    if (error instanceof PleachError) return error.message;
    throw error;
  }
}

export function formatParts({ parts }: Rule): string {
  return Object.entries(parts)
    .map(([name, value]) => `${name}=${value}`)
    .join(';');
}

/** Unfolded as in RFC 5545 section 3.1, unless the indented line is a property of its own. */
function linesOf(text: string): string[] {
  return text
    .replace(/\r?\n[ \t](?![ \t]*(?:DTSTART|RRULE|RDATE|EXDATE))/gi, '')
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean)
    .map((line) => (/^[^:]*FREQ=[^:]*$/i.test(line) ? `RRULE:${line}` : line));
}

function parseRule(text: string): Rule {
  const parts: Record<string, string> = {};
  let until: RuleDate | undefined;
  for (const part of text.toUpperCase().split(';').filter(Boolean)) {
    const [name = '', value = ''] = part.split('=').map((side) => side.trim());
    if (name === 'UNTIL') until = parseDate(name, value);
    else parts[name] = parsePart(name, value);
  }
  if (!parts.FREQ) throw badRule('needs FREQ in its RRULE');
  if (parts.COUNT && until) throw badRule('may have COUNT or UNTIL, but not both');
  checkCombination(parts);
  return { parts: { FREQ: parts.FREQ, ...parts }, until };
}

/** RFC 5545 section 3.3.10 forbids these, and some would take very long to expand. */
function checkCombination(parts: Rule['parts']): void {
  const { FREQ: frequency, BYDAY: days = '' } = parts;
  const yearly = ['BYWEEKNO', 'BYYEARDAY'].find((name) => parts[name]);
  if (yearly && frequency !== 'YEARLY') throw badRule(`may have ${yearly} only with FREQ=YEARLY`);
  if (parts.BYMONTHDAY && frequency === 'WEEKLY') throw badRule("can't have BYMONTHDAY with FREQ=WEEKLY");
  if (/\d/.test(days) && (frequency === 'DAILY' || frequency === 'WEEKLY' || parts.BYWEEKNO)) {
    throw badRule('may number the days in BYDAY only with FREQ=MONTHLY, or FREQ=YEARLY and no BYWEEKNO');
  }
}

function parsePart(name: string, text: string): string {
  const syntax = PARTS[name];
  if (!syntax) throw badRule(`has the unknown part ${quote(name)}`);
  const values = syntax.isList ? [...new Set(text.split(','))] : [text];
  if (values.length > MOST_VALUES) throw badRule(`may have at most ${MOST_VALUES} values for ${name}`);
  const wrong = values.find((value) => !syntax.accepts(value));
  if (wrong !== undefined) throw badRule(`needs ${syntax.expected} for ${name}, not ${quote(wrong)}`);
  return values.join(',');
}

function parseDates(name: string, parameters: string, text: string): RuleDate[] {
  const zone = /;TZID="?([^;"]+)/i.exec(parameters)?.[1];
  if (zone && !isTimeZone(zone)) throw badRule(`has the unknown time zone ${quote(zone)} in ${name}`);
  return text
    .split(',')
    .filter(Boolean)
    .map((value) => parseDate(name, value.trim(), zone));
}

function parseDate(name: string, text: string, zone?: string): RuleDate {
  const [, year, month, date, hour, minute, second, inUtc] = DATE.exec(text) ?? [];
  const day = `${year}-${month}-${date}`;
  const time = hour && `${hour}:${minute}:${second}`;
  if (parseInstant(time ? `${day}T${time}` : day, 'UTC') === undefined) {
    throw badRule(`needs a date such as 20250131 or 20250131T100000Z for ${name}, not ${quote(text)}`);
  }
  return { day, time, zone: inUtc ? 'UTC' : zone };
}

function matching(pattern: RegExp, expected: string): PartSyntax {
  return { expected, accepts: (value) => pattern.test(value) };
}

function between(min: number, max: number): PartSyntax {
  return {
    expected: `a number from ${min} to ${max}`,
    accepts: (value) => /^\d+$/.test(value) && Number(value) >= min && Number(value) <= max,
  };
}

function fromEitherEnd(max: number): PartSyntax {
  return {
    expected: `numbers from 1 to ${max} or -1 to -${max}`,
    isList: true,
    accepts: (value) => between(1, max).accepts(value.replace(/^[+-]/, '')),
  };
}

function badRule(fault: string): PleachError {
  return new PleachError('BadRequest', `The recurrence ${fault}.`);
}
