import ICAL from 'ical.js';
import type { Temporal } from 'temporal-polyfill';
import { inZone } from './series.ts';

/** Two a year, for as long as a series can last. */
const MOST_CHANGES = 202;

/** The VTIMEZONE that RFC 5545 demands for each TZID, with the clock changes between two instants. */
export function zoneComponent(zone: string, from: number, until: number): ICAL.Component {
  const component = new ICAL.Component('vtimezone');
  component.addPropertyWithValue('tzid', zone);

  const first = inZone(from, zone);
  let change: Temporal.ZonedDateTime | null =
    first.add({ seconds: 1 }).getTimeZoneTransition('previous') ?? first.subtract({ days: 1 });
  for (let count = 0; change && change.epochMilliseconds <= until && count < MOST_CHANGES; count += 1) {
    component.addSubcomponent(observance(change));
    change = change.getTimeZoneTransition('next');
  }
  return component;
}

function observance(change: Temporal.ZonedDateTime): ICAL.Component {
  const before = change.subtract({ seconds: 1 });
  const onset = before.toPlainDateTime().add({ seconds: 1 });
  return new ICAL.Component([
    change.offsetNanoseconds > before.offsetNanoseconds ? 'daylight' : 'standard',
    [
      ['dtstart', {}, 'date-time', onset.toString()],
      ['tzoffsetfrom', {}, 'utc-offset', before.offset],
      ['tzoffsetto', {}, 'utc-offset', change.offset],
    ],
    [],
  ]);
}
