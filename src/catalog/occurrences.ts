import { seriesOf } from '../events/series.ts';
import { timingOf } from '../events/timing.ts';
import { formatInstant } from '../kernel/time.ts';
import type { Site } from '../site/site.ts';
import type { FullItem, Item } from '../store/item.ts';
import { OCCURRENCES, type Occurrence } from '../store/occurrences.ts';
import type { IndexEntry } from '../store/write-items.ts';
import type { Indexable } from './definitions.ts';
import { indexEntries } from './indexing.ts';

/** An item's index entries, with one for each occurrence if it recurs. */
export function entriesWithOccurrences(site: Site, item: Indexable): IndexEntry[] {
  const timing = item.values.recurrence ? timingOf(site, item.values) : undefined;
  const occurrences = (timing && seriesOf(timing)?.occurrences) ?? [];
  const [first] = occurrences;
  if (!first) return indexEntries(site.registry, item);

  // The event's own dates may be excluded from the series, and must not match then.
  const values = { ...item.values, ...datesOf(first) };
  return [
    ...indexEntries(site.registry, { ...item, values }),
    ...occurrences.map(({ start, end }) => ({ name: OCCURRENCES, value: start, spanEnd: end })),
  ];
}

/** The item as a listing shows it for one occurrence. */
export function atOccurrence(item: Item, occurrence: Occurrence | undefined): Item {
  return occurrence ? { ...item, summary: { ...item.summary, ...datesOf(occurrence) } } : item;
}

/** The item's fields with the dates that its hit in a listing shows. */
export function withDatesOf(hit: Item, item: FullItem): FullItem {
  const { start, end } = hit.summary;
  const isOccurrence = hit.revision === item.revision && start !== item.summary.start;
  return isOccurrence ? { ...item, values: { ...item.values, start, end } } : item;
}

function datesOf({ start, end }: Occurrence): { start: string; end: string } {
  return { start: formatInstant(start), end: formatInstant(end) };
}
