import { runCriteria } from '../catalog/querystring.ts';
import { type CatalogQuery, findItems } from '../catalog/search.ts';
import { findReferenced, withValues } from '../content/locate.ts';
import { inZone, seriesOf } from '../events/series.ts';
import { EVENT, timingOf } from '../events/timing.ts';
import { formatInstant } from '../kernel/time.ts';
import { homeOf } from '../navigation/home.ts';
import { readClock } from '../site/clock.ts';
import type { Scope } from '../site/scope.ts';
import type { Item } from '../store/item.ts';
import type { Lineage } from '../store/read-items.ts';

const DAY = 86_400_000;
const MOST_IN_A_MONTH = 500;

/** The settings that the events portlet and the calendar share. */
export interface EventSource {
  readonly state: readonly string[] | null;
  readonly search_base_uid: string | null;
}

export interface Month {
  readonly year: number;
  /** From 1. */
  readonly month: number;
}

/** Each at its next occurrence. */
export function upcomingEvents(
  scope: Scope,
  context: Lineage,
  source: EventSource,
  size: number,
): Promise<readonly Item[]> {
  const end = { query: formatInstant(readClock(scope)), range: 'min' };
  return findEvents(scope, context, source, { end }, size);
}

/** By the day of the month. An event is on the days that its own zone gives it, as on its page. */
export async function eventsByDay(
  scope: Scope,
  context: Lineage,
  source: EventSource,
  { year, month }: Month,
): Promise<Map<number, Item[]>> {
  const [first, next] = [Date.UTC(year, month - 1), Date.UTC(year, month)];
  // No zone is a whole day from UTC.
  const [from, until] = [first - DAY, next + DAY];
  const dates = {
    start: { query: formatInstant(until), range: 'max' },
    end: { query: formatInstant(from), range: 'min' },
  };
  const events = await withValues(scope, await findEvents(scope, context, source, dates, MOST_IN_A_MONTH));

  const days = new Map<number, Item[]>();
  for (const event of events) {
    const timing = timingOf(scope.site, event.values);
    if (!timing) continue;
    for (const { start, end } of seriesOf(timing)?.occurrences ?? [timing]) {
      if (end < from || start > until) continue;
      // What ends at midnight doesn't touch the next day.
      const last = Math.min(dayOf(Math.max(start, end - 1), timing.zone), next - DAY);
      for (let day = Math.max(dayOf(start, timing.zone), first); day <= last; day += DAY) {
        const number = new Date(day).getUTCDate();
        const listed = days.get(number) ?? [];
        if (!listed.includes(event)) days.set(number, [...listed, event]);
      }
    }
  }
  return days;
}

/** Midnight in UTC of the date that the instant has in the zone. */
function dayOf(instant: number, zone: string): number {
  const { year, month, day } = inZone(instant, zone);
  return Date.UTC(year, month - 1, day);
}

async function findEvents(
  scope: Scope,
  context: Lineage,
  { state, search_base_uid: baseUid }: EventSource,
  dates: CatalogQuery,
  size: number,
): Promise<readonly Item[]> {
  const base = baseUid ? await findReferenced(scope, baseUid) : homeOf(scope, context);
  if (!base) return [];
  const extra = { ...dates, object_provides: EVENT, review_state: state?.length ? state : undefined };

  const [collection] = baseUid ? await withValues(scope, [base]) : [];
  const criteria = collection?.values.query;
  if (!criteria) return findItems(scope, { ...extra, path: base.path, sort_on: 'start' }, { size });
  return (await runCriteria(scope, base, { criteria, extra, size, sortOn: 'start', saved: true })).items;
}
