import { LRUCache } from 'lru-cache';
import type { Month } from '../../portlets/events.ts';

type Formats = Record<'month' | 'day' | 'weekday' | 'initial', Intl.DateTimeFormat> & {
  readonly number: Intl.NumberFormat;
};

/** Node 20 has the property, and later versions the method. */
type WeekInfo = { readonly firstDay: number };
type LocaleWithWeek = Intl.Locale & { readonly weekInfo?: WeekInfo; getWeekInfo?(): WeekInfo };

const known = new LRUCache<string, Formats>({ max: 50 });

/** For dates that are given as midnight in UTC. */
export function formatsFor(locale: string): Formats {
  const format = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(locale, { ...options, calendar: 'gregory', timeZone: 'UTC' });
  const formats = known.get(locale) ?? {
    month: format({ month: 'long', year: 'numeric' }),
    day: format({ month: 'long', day: 'numeric' }),
    weekday: format({ weekday: 'long' }),
    initial: format({ weekday: 'narrow' }),
    number: new Intl.NumberFormat(locale),
  };
  known.set(locale, formats);
  return formats;
}

export function shifted({ year, month }: Month, by: number): Month {
  const date = new Date(Date.UTC(year, month - 1 + by));
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1 };
}

/** Rows of seven days, which start on the locale's first weekday. Days of other months are undefined. */
export function weeksOf({ year, month }: Month, tag: string): (number | undefined)[][] {
  const locale: LocaleWithWeek = new Intl.Locale(tag);
  const firstDay = (locale.getWeekInfo?.() ?? locale.weekInfo)?.firstDay ?? 1;
  const blanks = (new Date(Date.UTC(year, month - 1)).getUTCDay() - firstDay + 7) % 7;
  const length = new Date(Date.UTC(year, month, 0)).getUTCDate();

  return Array.from({ length: Math.ceil((blanks + length) / 7) }, (_, week) =>
    Array.from({ length: 7 }, (_, weekday) => {
      const day = week * 7 + weekday - blanks + 1;
      return day >= 1 && day <= length ? day : undefined;
    }),
  );
}
