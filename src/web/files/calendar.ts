import { create as contentDisposition } from 'content-disposition';
import { formatCalendar } from '../../events/ical.ts';
import { EVENT, timingOf } from '../../events/timing.ts';
import { Reply } from '../../http/reply.ts';
import type { Call, Route } from '../../http/route.ts';
import { PleachError } from '../../kernel/errors.ts';
import { VIEW } from '../../security/permissions.ts';
import { urlOf } from '../../site/address.ts';
import { openPage } from '../page.ts';

export const calendarView: Route = {
  name: 'ics_view',
  method: 'GET',
  for: EVENT,
  permission: VIEW,
  handle: sendCalendar,
};

async function sendCalendar(call: Call): Promise<Reply> {
  const { scope, context, values } = await openPage(call);
  const { item } = context;
  const timing = timingOf(scope.site, values);
  if (!timing) throw new PleachError('NotFound', 'This event has no start, so it has no calendar entry.');

  return new Reply(formatCalendar({ item, values, timing, url: urlOf(scope.address, item.path) }), {
    headers: {
      'content-type': 'text/calendar; charset=utf-8',
      'content-disposition': contentDisposition(`${item.name}.ics`),
      'cache-control': 'private, no-cache',
    },
  });
}
