import { toList } from '../kernel/json.ts';
import { startOfDay } from '../kernel/time.ts';
import { readClock } from '../site/clock.ts';
import type { Scope } from '../site/scope.ts';
import { readSetting, timeZone } from '../site/settings.ts';
import { badValue } from './index-query.ts';
import { type Criterion, isBlank, type OperatorDefinition, ploneOperators } from './operator.ts';
import type { CatalogQuery } from './query.ts';
import { readInteger } from './query-values.ts';

const MOST_DAYS = 1_000_000;

/** Days begin and end in the site's time zone. Despite their names, "before" and "after today" divide at now. */
export const dateOperators: readonly OperatorDefinition[] = ploneOperators({
  'date.lessThan': (row) => (isBlank(row.value) ? {} : until(row, row.value)),
  'date.largerThan': (row) => (isBlank(row.value) ? {} : since(row, row.value)),
  'date.between': (row, scope) => {
    const [start, end] = toList(row.value);
    return between(row, isBlank(start) ? 0 : start, isBlank(end) ? readClock(scope) : end);
  },
  'date.today': (row, scope) => wholeDays(row, scope, 0),
  'date.beforeToday': (row, scope) => until(row, readClock(scope)),
  'date.afterToday': (row, scope) => since(row, readClock(scope)),
  'date.lessThanRelativeDate': (row, scope) => wholeDays(row, scope, daysOf(row)),
  'date.largerThanRelativeDate': (row, scope) => wholeDays(row, scope, -daysOf(row)),
  'date.beforeRelativeDate': (row, scope) => until(row, midnight(scope, -daysOf(row))),
  'date.afterRelativeDate': (row, scope) => since(row, midnight(scope, daysOf(row))),
});

function since({ index }: Criterion, date: unknown): CatalogQuery {
  return { [index]: { query: date, range: 'min' } };
}

function until({ index }: Criterion, date: unknown): CatalogQuery {
  return { [index]: { query: date, range: 'max' } };
}

function between({ index }: Criterion, start: unknown, end: unknown): CatalogQuery {
  return { [index]: { query: [start, end], range: 'min:max' } };
}

/** Today, the day that is `days` away, and all between. */
function wholeDays(row: Criterion, scope: Scope, days: number): CatalogQuery {
  return between(row, midnight(scope, Math.min(days, 0)), midnight(scope, Math.max(days, 0) + 1) - 1);
}

function midnight(scope: Scope, days: number): number {
  return startOfDay(readClock(scope), readSetting(scope.site, timeZone), days);
}

function daysOf({ index, value }: Criterion): number {
  const days = isBlank(value) ? 0 : readInteger(value, index);
  if (Math.abs(days) > MOST_DAYS) throw badValue(index, `at most ${MOST_DAYS} days`, value);
  return days;
}
