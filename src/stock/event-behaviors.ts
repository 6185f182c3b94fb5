import { recurrenceFault } from '../events/recurrence.ts';
import { EVENT } from '../events/timing.ts';
import { formatInstant, isTimeZone } from '../kernel/time.ts';
import { type BehaviorDefinition, defineBehavior } from '../schema/definitions.ts';
import { quote } from '../schema/fault.ts';
import { field } from '../schema/field-builders.ts';

const HOUR = 3_600_000;

const fullHour = (now: Date, later: number): string =>
  formatInstant((Math.floor(now.getTime() / HOUR) + later) * HOUR);

export const eventBehaviors: readonly BehaviorDefinition[] = [
  defineBehavior({
    id: 'plone.eventbasic',
    title: 'Event Basic',
    provides: [EVENT],
    fields: {
      start: field.datetime({
        title: 'Event Starts',
        required: true,
        defaultFactory: ({ now }) => fullHour(now, 0),
      }),
      end: field.datetime({
        title: 'Event Ends',
        required: true,
        defaultFactory: ({ now }) => fullHour(now, 1),
      }),
      whole_day: field.bool({ title: 'Whole Day', default: false }),
      open_end: field.bool({ title: 'Open End', default: false }),
      // Plone has no such field, so its clients meet it only on an event that was given a zone.
      timezone: field.textLine({
        title: 'Time Zone',
        omitted: true,
        sparse: true,
        validate: (name) =>
          isTimeZone(name) ? undefined : `${quote(name)} is not a time zone, such as Europe/Berlin.`,
      }),
      sync_uid: field.textLine({ mode: 'hidden' }),
    },
    invariants: [
      ({ start, end, open_end: isOpen }) =>
        !isOpen && end < start ? 'End date must be after start date.' : undefined,
    ],
  }),
  defineBehavior({
    id: 'plone.eventrecurrence',
    title: 'Event Recurrence',
    fields: {
      recurrence: field.text({
        title: 'Recurrence',
        description: 'A rule as in RFC 5545.',
        validate: recurrenceFault,
      }),
    },
  }),
  defineBehavior({
    id: 'plone.eventlocation',
    title: 'Event Location',
    fields: { location: field.textLine({ title: 'Location', searchable: true }) },
  }),
  defineBehavior({
    id: 'plone.eventattendees',
    title: 'Event Attendees',
    fields: { attendees: field.tuple(field.textLine(), { title: 'Attendees', default: [] }) },
  }),
  defineBehavior({
    id: 'plone.eventcontact',
    title: 'Event Contact',
    fields: {
      contact_name: field.textLine({ title: 'Contact Name' }),
      contact_email: field.textLine({ title: 'Contact E-mail' }),
      contact_phone: field.textLine({ title: 'Contact Phone' }),
      event_url: field.uri({ title: 'Event URL' }),
    },
  }),
];
