import { EVENT, zoneOf } from '../../events/timing.ts';
import { msg } from '../../kernel/translator.ts';
import type { ContentType } from '../../schema/content-type.ts';
import type { Values } from '../../store/item.ts';
import { type Entries, entry } from '../forms/entries.ts';
import { isTouched } from '../forms/schema-form.tsx';
import type { Control, Widget } from '../forms/widget.ts';
import { datetimeWidget } from '../forms/widgets/times.tsx';

const ZONES = ['UTC', ...Intl.supportedValuesOf('timeZone').filter((zone) => zone !== 'UTC')].map((zone) => ({
  value: zone,
  token: zone,
  title: zone.replaceAll('_', ' '),
}));

/** An event's start and end are in the zone that the same form gives it. */
export const eventTimeWidget: Widget = {
  name: 'event-time',
  write: datetimeWidget.write,
  read: (entries, control) => datetimeWidget.read(entries, inTypedZone(entries, control)),
  render: (entries, control, props) => datetimeWidget.render(entries, inTypedZone(entries, control), props),
};

/** The schema omits the zone, for the sake of Plone's clients. This form offers it. */
export function withEventFields(type: ContentType): ContentType {
  const { start, end, timezone } = type.fields;
  if (!start || !end || !timezone) return type;
  const fields: ContentType['fields'] = {
    ...type.fields,
    start: { ...start, widget: eventTimeWidget.name },
    end: { ...end, widget: eventTimeWidget.name },
    timezone: {
      ...timezone,
      kind: 'Choice',
      choices: ZONES,
      omitted: false,
      description: msg('Leave it empty for the time zone of the site.'),
    },
  };
  return { ...type, fields };
}

/**
 * The start and end to store, as times on the event's clock. A new zone keeps the times that the form shows.
 * Whole days run from the first midnight to the last minute, and an open end is no earlier than the start.
 */
export function eventTimes(type: ContentType, entries: Entries): Values {
  const deciding = ['start', 'end', 'timezone', 'whole_day', 'open_end'];
  if (!type.provides.includes(EVENT) || !deciding.some((name) => isTouched(entries, name))) return {};
  const start = entry(entries, 'start');
  if (start === '') return {};

  const typedEnd = entry(entries, 'end');
  const end = entry(entries, 'open_end') && typedEnd < start ? lastMinuteOf(start) : typedEnd;
  if (entry(entries, 'whole_day'))
    return { start: `${start.slice(0, 10)}T00:00`, end: end && lastMinuteOf(end) };
  return { ...(isTouched(entries, 'timezone') && { start, end }), ...(end !== typedEnd && { end }) };
}

function lastMinuteOf(time: string): string {
  return `${time.slice(0, 10)}T23:59`;
}

function inTypedZone(entries: Entries, control: Control): Control {
  if (!entries.timezone) return control;
  return { ...control, zone: zoneOf(control.call.scope.site, { timezone: entry(entries, 'timezone') }) };
}
