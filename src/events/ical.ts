import ICAL from 'ical.js';
import { toList } from '../kernel/json.ts';
import type { Item, Values } from '../store/item.ts';
import { zoneComponent } from './ical-zone.ts';
import { formatParts } from './recurrence.ts';
import { inZone, type Series, seriesOf } from './series.ts';
import type { Timing } from './timing.ts';

export interface CalendarEvent {
  readonly item: Item;
  /** Only those that the reader may see. */
  readonly values: Values;
  readonly timing: Timing;
  readonly url: string;
}

/** As in jCal, RFC 7265. */
type Property = [name: string, parameters: Record<string, string>, type: string, ...values: unknown[]];

/** Events as an iCalendar file. */
export function formatCalendar(events: readonly CalendarEvent[]): string {
  const calendar = new ICAL.Component('vcalendar');
  calendar.addPropertyWithValue('version', '2.0');
  calendar.addPropertyWithValue('prodid', '-//Pleach//Events//EN');
  const [zone, ...otherZones] = new Set(events.map(({ timing }) => timing.zone));
  if (zone !== undefined && otherZones.length === 0) calendar.addPropertyWithValue('x-wr-timezone', zone);

  const withSeries = events.map((event) => ({ ...event, series: seriesOf(event.timing) }));
  for (const [name, { from, until }] of spansByZone(withSeries)) {
    calendar.addSubcomponent(zoneComponent(name, from, until));
  }
  for (const event of withSeries) {
    const { timing, values, series } = event;
    const properties = [
      ...describe(event),
      dateProperty('dtstart', timing.start, timing),
      ...(values.open_end ? [] : [dateProperty('dtend', endOf(timing), timing)]),
      ...(series ? repeat(series, timing) : []),
    ];
    calendar.addSubcomponent(new ICAL.Component(['vevent', properties, []]));
  }
  return `${calendar.toString()}\r\n`;
}

/** A file describes each zone once, over all the time in which its events lie. */
function spansByZone(
  events: readonly { timing: Timing; series: Series | undefined }[],
): Map<string, { from: number; until: number }> {
  const spans = new Map<string, { from: number; until: number }>();
  for (const { timing, series } of events) {
    if (timing.wholeDay || timing.zone === 'UTC') continue;
    const { from, until } = spans.get(timing.zone) ?? { from: timing.start, until: timing.end };
    spans.set(timing.zone, {
      from: Math.min(from, timing.start, series?.occurrences[0]?.start ?? from),
      until: Math.max(until, timing.end, series?.occurrences.at(-1)?.end ?? until),
    });
  }
  return spans;
}

function describe({ item, values, url }: CalendarEvent): Property[] {
  const contact = [values.contact_name, values.contact_phone, values.contact_email, values.event_url];
  return [
    ...textProperty('uid', values.sync_uid || item.uid),
    ['dtstamp', {}, 'date-time', inUtc(item.modified)],
    ['created', {}, 'date-time', inUtc(item.created)],
    ['last-modified', {}, 'date-time', inUtc(item.modified)],
    ['url', {}, 'uri', url],
    ...textProperty('summary', values.title),
    ...textProperty('description', values.description),
    ...textProperty('location', values.location),
    ...textProperty('contact', contact.filter(Boolean).join(', ')),
    ...toList(values.subjects).flatMap((subject) => textProperty('categories', subject)),
  ];
}

function repeat({ rule, until, added, excluded }: Series, timing: Timing): Property[] {
  const dates = [
    ...added.map((instant) => dateProperty('rdate', instant, timing)),
    ...excluded.map((instant) => dateProperty('exdate', instant, timing)),
  ];
  if (!rule) return dates;
  const recur = ICAL.Recur.fromString(formatParts(rule)).toJSON();
  if (until !== undefined)
    Object.assign(recur, { until: timing.wholeDay ? dayOf(until, timing) : inUtc(until) });
  return [['rrule', {}, 'recur', recur], ...dates];
}

/** The end of a whole-day event is the day after its last. */
function endOf({ end, zone, wholeDay }: Timing): number {
  return wholeDay ? inZone(end, zone).add({ days: 1 }).epochMilliseconds : end;
}

function dateProperty(name: string, instant: number, timing: Timing): Property {
  if (timing.wholeDay) return [name, {}, 'date', dayOf(instant, timing)];
  const local = inZone(instant, timing.zone).toPlainDateTime();
  // When clocks go back, a local time means the first of the two hours. Only UTC can name the second.
  const isPlain = timing.zone !== 'UTC' && local.toZonedDateTime(timing.zone).epochMilliseconds === instant;
  return isPlain
    ? [name, { tzid: timing.zone }, 'date-time', local.toString()]
    : [name, {}, 'date-time', inUtc(instant)];
}

/** The library escapes line feeds, but would let a carriage return or another control character through. */
function textProperty(name: string, value: unknown): Property[] {
  if (typeof value !== 'string' || value === '') return [];
  return [[name, {}, 'text', value.replace(/\r\n?/g, '\n').replace(/(?![\n\t])\p{Cc}/gu, '')]];
}

function dayOf(instant: number, { zone }: Timing): string {
  return inZone(instant, zone).toPlainDate().toString();
}

function inUtc(instant: number): string {
  return `${new Date(instant).toISOString().slice(0, 19)}Z`;
}
