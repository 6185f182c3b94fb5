import { runInNewContext } from 'node:vm';
import { LRUCache } from 'lru-cache';
import { RRuleTemporal } from 'rrule-temporal';
import { Temporal } from 'temporal-polyfill';
import { PleachError } from '../kernel/errors.ts';
import { LIMITS } from '../kernel/limits.ts';
import type { Occurrence } from '../store/occurrences.ts';
import { formatParts, parseRecurrence, type Recurrence, type Rule, type RuleDate } from './recurrence.ts';
import type { Timing } from './timing.ts';

/** A recurrence with every date made an instant. */
export interface Series {
  /** In order. */
  readonly occurrences: readonly Occurrence[];
  readonly rule?: Rule;
  readonly until?: number;
  readonly added: readonly number[];
  readonly excluded: readonly number[];
}

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const YEARS_AHEAD = 100;
const LAST_INSTANT = Date.UTC(9999, 11, 30);
/** Bounds the work on a rule that seldom or never gives a date, such as each 30 February. */
const MOST_CANDIDATES = 20_000;
const MOST_MILLISECONDS = 2000;

/** Each view of an event's page needs its series. */
const known = new LRUCache<string, Series>({
  maxSize: 200_000,
  sizeCalculation: ({ occurrences, excluded }, key) => occurrences.length + excluded.length + key.length,
});

/** Undefined for an event that happens once, as one with a faulty recurrence does. */
export function seriesOf(timing: Timing): Series | undefined {
  const recurrence = timing.recurrence && readRecurrence(timing.recurrence);
  if (!recurrence) return undefined;
  const key = JSON.stringify(timing);
  const series = known.get(key) ?? expand(timing, recurrence);
  known.set(key, series);
  return series;
}

export function inZone(instant: number, zone: string): Temporal.ZonedDateTime {
  return Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(zone);
}

function readRecurrence(text: string): Recurrence | undefined {
  try {
    return parseRecurrence(text);
  } catch (error) {
    if (error instanceof PleachError) return undefined;
    throw error;
  }
}

function expand(timing: Timing, { rule, ...dates }: Recurrence): Series {
  const first = inZone(timing.start, timing.zone);
  const until = rule?.until && instantOf(rule.until, first, '23:59:59');
  const added = dates.added.map((date) => instantOf(date, first, first.toPlainTime().toString()));
  const generated = rule ? startsBy(rule, first, until) : [];
  const starts = [...new Set([timing.start, ...generated, ...added])].sort((a, b) => a - b);
  const excluded = new Set(dates.excluded.flatMap((date) => excludedBy(date, first, starts)));

  const endFor = endsLike(timing);
  const occurrences = starts
    .filter((start) => !excluded.has(start))
    .slice(0, LIMITS.occurrences)
    .map((start) => ({ start, end: Math.min(endFor(start), Math.max(LAST_INSTANT, timing.end)) }));
  return { occurrences, rule, until, added, excluded: [...excluded] };
}

function startsBy(rule: Rule, first: Temporal.ZonedDateTime, until = LAST_INSTANT): number[] {
  const { COUNT: count = LIMITS.occurrences, ...parts } = rule.parts;
  const most = Math.min(Number(count), LIMITS.occurrences);
  const last = Math.min(until, first.add({ years: YEARS_AHEAD }).epochMilliseconds, LAST_INSTANT);
  const lastText = new Date(last).toISOString().replace(/[-:]|\.\d+/g, '');
  const starts: number[] = [];
  const generator = new RRuleTemporal({
    rruleString: `${formatParts({ parts })};UNTIL=${lastText}`,
    dtstart: first,
    maxIterations: YEARS_AHEAD * 367,
    maxCandidateEvaluations: MOST_CANDIDATES,
  });
  untilExhausted(() => generator.all((start) => starts.push(start.epochMilliseconds) < most));
  return starts;
}

/** Stops quietly at the library's limits on work. Those don't count all of it, so there is one on time too. */
function untilExhausted(work: () => void): void {
  try {
    runInNewContext('work()', { work }, { timeout: MOST_MILLISECONDS });
  } catch (error) {
    if (!/Maximum |timed out/.test(String(error))) throw error;
  }
}

/** Volto works out EXDATE in UTC, so across a clock change it misses its occurrence by an hour. */
function excludedBy(date: RuleDate, first: Temporal.ZonedDateTime, starts: readonly number[]): number[] {
  const from = instantOf(date, first, '00:00:00');
  if (meansWholeDay(date, first)) {
    const to = instantOf(date, first, '23:59:59');
    return starts.filter((start) => start >= from && start <= to);
  }
  return starts.includes(from) ? [from] : starts.filter((start) => Math.abs(start - from) === HOUR);
}

function instantOf(date: RuleDate, first: Temporal.ZonedDateTime, timeForDay: string): number {
  const isDay = meansWholeDay(date, first);
  const local = Temporal.PlainDateTime.from(`${date.day}T${isDay ? timeForDay : date.time}`);
  return local.toZonedDateTime((!isDay && date.zone) || first.timeZoneId).epochMilliseconds;
}

/** Plone's form writes a day as its midnight. In UTC that is a true time only for an event that starts about then. */
function meansWholeDay({ time, zone }: RuleDate, first: Temporal.ZonedDateTime): boolean {
  if (time !== '00:00:00') return time === undefined;
  if (zone !== 'UTC') return zone === undefined;
  return ![0, HOUR, DAY - HOUR].includes(first.epochMilliseconds % DAY);
}

/** Whole days keep their length on the clock, and other events their exact length (RFC 5545 section 3.8.5.3). */
function endsLike({ start, end, zone, wholeDay }: Timing): (start: number) => number {
  if (!wholeDay) return (other) => other + end - start;
  const length = inZone(start, zone).toPlainDateTime().until(inZone(end, zone).toPlainDateTime());
  return (other) => inZone(other, zone).toPlainDateTime().add(length).toZonedDateTime(zone).epochMilliseconds;
}
