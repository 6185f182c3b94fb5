import { isTimeZone, parseInstant } from '../kernel/time.ts';
import { readSetting, timeZone } from '../site/settings.ts';
import type { Site } from '../site/site.ts';
import type { Values } from '../store/item.ts';

export const EVENT = 'plone.event.interfaces.IEvent';

/** When an event takes place. */
export interface Timing {
  readonly start: number;
  readonly end: number;
  readonly zone: string;
  readonly wholeDay: boolean;
  /** As stored, so it may be faulty. Empty for an event that happens once. */
  readonly recurrence: string;
}

/** Undefined for an item that has no start. */
export function timingOf(site: Site, values: Values): Timing | undefined {
  const start = instantIn(values.start);
  if (start === undefined) return undefined;
  return {
    start,
    end: Math.max(instantIn(values.end) ?? start, start),
    zone: zoneOf(site, values),
    wholeDay: values.whole_day === true,
    recurrence: typeof values.recurrence === 'string' ? values.recurrence.trim() : '',
  };
}

/** The event's own zone, or else the site's. An import may have brought one that doesn't exist. */
export function zoneOf(site: Site, { timezone }: Values): string {
  return typeof timezone === 'string' && isTimeZone(timezone) ? timezone : readSetting(site, timeZone);
}

function instantIn(value: unknown): number | undefined {
  return typeof value === 'string' ? parseInstant(value, 'UTC') : undefined;
}
