import { t } from '../t.ts';

export const WEEKDAYS = ['MO', 'TU', 'WE', 'TH', 'FR', 'SA', 'SU'] as const;

/** The recurrences that the builder can show. */
export interface Repeat {
  /** Empty for an event that happens once. */
  readonly frequency: string;
  readonly interval: number;
  /** Weekly: some of `WEEKDAYS`. Monthly: none, or one with its place in the month, as in `2TU` or `-1FR`. */
  readonly days: readonly string[];
  readonly count?: number;
  /** This and the skipped days are written as in `2030-01-31`. */
  readonly until?: string;
  readonly skipped: readonly string[];
}

const RULE =
  /^RRULE:FREQ=(DAILY|WEEKLY|MONTHLY|YEARLY)((?:;(?:INTERVAL=\d+|COUNT=\d+|UNTIL=\d{8}|BYDAY=[-+\dA-Z,]+))*)(?:\nEXDATE(?:;VALUE=DATE)?:(\d{8}(?:,\d{8})*))?$/;

/** Undefined where the builder couldn't show all of the rule. That one is edited as text. */
export function parseRepeat(text: string): Repeat | undefined {
  if (text.trim() === '') return { frequency: '', interval: 1, days: [], skipped: [] };
  const [, frequency, rest = '', skipped] = RULE.exec(text.trim()) ?? [];
  const parts: Partial<Record<string, string>> = Object.fromEntries(
    rest.split(';').map((part) => part.split('=')),
  );
  const days = parts.BYDAY?.replaceAll('+', '').split(',') ?? [];
  const pattern = { WEEKLY: /^([A-Z]{2},?)*$/, MONTHLY: /^((-1|[1-4])[A-Z]{2})?$/ }[frequency ?? ''] ?? /^$/;
  if (!frequency || !pattern.test(days.join(',')) || (parts.COUNT && parts.UNTIL)) return undefined;
  return {
    frequency,
    interval: Number(parts.INTERVAL ?? 1),
    days,
    count: parts.COUNT ? Number(parts.COUNT) : undefined,
    until: parts.UNTIL && withHyphens(parts.UNTIL),
    skipped: skipped?.split(',').map(withHyphens) ?? [],
  };
}

export function formatRepeat({ frequency, interval, days, count, until, skipped }: Repeat): string {
  if (frequency === '') return '';
  const parts = [
    `RRULE:FREQ=${frequency}`,
    interval > 1 && `INTERVAL=${interval}`,
    days.length > 0 && `BYDAY=${days.join(',')}`,
    count && `COUNT=${count}`,
    until && `UNTIL=${until.replaceAll('-', '')}`,
  ];
  const exceptions = skipped.length > 0 ? `\nEXDATE;VALUE=DATE:${skipped.join(',').replaceAll('-', '')}` : '';
  return parts.filter(Boolean).join(';') + exceptions;
}

export function describeRepeat(repeat: Repeat): string {
  const { frequency, interval, days, count, until } = repeat;
  const every = {
    DAILY: t('{interval, plural, one {Every day.} other {Every # days.}}', { interval }),
    WEEKLY: t('{interval, plural, one {Every week.} other {Every # weeks.}}', { interval }),
    MONTHLY: t('{interval, plural, one {Every month.} other {Every # months.}}', { interval }),
    YEARLY: t('{interval, plural, one {Every year.} other {Every # years.}}', { interval }),
  }[frequency];
  const sentences = [
    every,
    days.length > 0 && t('On {days}.', { days: new Intl.ListFormat(t.locale).format(days.map(describeDay)) }),
    count && t('{count, plural, one {Once.} other {# times.}}', { count }),
    until && t('Until {day}.', { day: formatDay(until) }),
  ];
  return sentences.filter(Boolean).join(' ');
}

/** `TU` or `2TU` in words. */
export function describeDay(code: string): string {
  const day = weekdayName(code.slice(-2), 'long');
  const places: Partial<Record<string, string>> = {
    1: t('the first {day}', { day }),
    2: t('the second {day}', { day }),
    3: t('the third {day}', { day }),
    4: t('the fourth {day}', { day }),
    '-1': t('the last {day}', { day }),
  };
  return places[code.slice(0, -2)] ?? day;
}

export function weekdayName(code: string, weekday: 'long' | 'short'): string {
  // 2024 began on a Monday.
  const day = Date.UTC(2024, 0, 1 + (WEEKDAYS as readonly string[]).indexOf(code));
  return new Date(day).toLocaleDateString(t.locale, { weekday, timeZone: 'UTC' });
}

export function formatDay(day: string): string {
  return new Date(day).toLocaleDateString(t.locale, { dateStyle: 'long', timeZone: 'UTC' });
}

function withHyphens(day: string): string {
  return day.replace(/(\d{4})(\d\d)/, '$1-$2-');
}
