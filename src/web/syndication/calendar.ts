import { create as contentDisposition } from 'content-disposition';
import { withValues } from '../../content/locate.ts';
import { type CalendarEvent, formatCalendar } from '../../events/ical.ts';
import { EVENT, timingOf } from '../../events/timing.ts';
import { Reply } from '../../http/reply.ts';
import type { Call, Route } from '../../http/route.ts';
import { PleachError } from '../../kernel/errors.ts';
import { providedBy, typeOf } from '../../schema/content-type.ts';
import { withDefaults } from '../../schema/parse-values.ts';
import { canReadField } from '../../security/check.ts';
import { VIEW } from '../../security/permissions.ts';
import { urlOf } from '../../site/address.ts';
import type { Scope } from '../../site/scope.ts';
import type { FullItem } from '../../store/item.ts';
import { listedItems, listsItems } from './feed-source.ts';

/** The latest, where a folder has more. */
const MOST_EVENTS = 1000;

const READ = { name: 'ics_view', method: 'GET', permission: VIEW } as const;

export const calendarViews: readonly Route[] = [
  { ...READ, for: EVENT, handle: sendEvent },
  { ...READ, handle: sendEventsInside },
];

function sendEvent({ scope, context: { item } }: Call): Reply {
  const event = eventOf(scope, item);
  if (!event) throw new PleachError('NotFound', 'This event has no start, so it has no calendar entry.');
  return calendarReply(item.name, [event]);
}

/** For subscribing to a folder's or a Collection's events. */
async function sendEventsInside(call: Call): Promise<Reply> {
  const { scope, context } = call;
  if (!listsItems(scope, context.item)) throw new PleachError('NotFound', 'This item has no calendar.');
  const query = { object_provides: EVENT, sort_on: 'start', sort_order: 'descending' };
  const items = await withValues(scope, await listedItems(call, query, MOST_EVENTS));
  return calendarReply(
    context.item.name || scope.site.name,
    items.flatMap((item) => eventOf(scope, item) ?? []),
  );
}

function eventOf(scope: Scope, item: FullItem): CalendarEvent | undefined {
  const { site, address } = scope;
  if (!providedBy(site.registry, item).includes(EVENT)) return undefined;
  const readable = Object.entries(typeOf(site.registry, item).fields).filter(([, field]) =>
    canReadField(scope, field, item),
  );
  const values = withDefaults(Object.fromEntries(readable), item.values);
  const timing = timingOf(site, values);
  return timing && { item, values, timing, url: urlOf(address, item.path) };
}

function calendarReply(name: string, events: readonly CalendarEvent[]): Reply {
  return new Reply(formatCalendar(events), {
    headers: {
      'content-type': 'text/calendar; charset=utf-8',
      'content-disposition': contentDisposition(`${name}.ics`),
    },
  });
}
