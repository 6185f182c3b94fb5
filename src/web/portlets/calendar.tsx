import type { VNode } from 'preact';
import { inZone } from '../../events/series.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { titleOf } from '../../navigation/titles.ts';
import { eventsByDay, type Month } from '../../portlets/events.ts';
import { calendarPortlet } from '../../portlets/stock-types.ts';
import { readClock } from '../../site/clock.ts';
import { readSetting, timeZone } from '../../site/settings.ts';
import type { Item } from '../../store/item.ts';
import { PortletBox } from './box.tsx';
import { formatsFor, shifted, weeksOf } from './month.ts';
import { type PortletCall, type PortletRenderer, rendererOf } from './renderer.ts';

const YEARS = { first: 1900, last: 2200 };

interface Sheet {
  readonly call: PortletCall;
  readonly month: Month;
  readonly days: ReadonlyMap<number, readonly Item[]>;
  /** Days of the month. */
  readonly today: number | undefined;
  readonly chosen: number;
}

/** `year`, `month` and `day` in the page's address say what it shows, so it needs no script. */
export const calendarRenderer: PortletRenderer = rendererOf(calendarPortlet, async (call) => {
  const { scope, context, request, settings, t } = call;
  const now = inZone(readClock(scope), readSetting(scope.site, timeZone));
  const asked = { year: Number(request.query.get('year')), month: Number(request.query.get('month')) };
  const month = isShowable(asked) ? asked : { year: now.year, month: now.month };
  const sheet: Sheet = {
    call,
    month,
    days: await eventsByDay(scope, context, settings, month),
    today: month.year === now.year && month.month === now.month ? now.day : undefined,
    chosen: Number(request.query.get('day')),
  };
  const title = formatsFor(t.locale).month.format(dateOf(month, 1));

  return (
    <PortletBox kind="portletCalendar" header={title}>
      <Turn call={call} to={shifted(month, -1)} look="calendarPrevious" label={t('Previous month')} />
      <Turn call={call} to={shifted(month, 1)} look="calendarNext" label={t('Next month')} />
      <Grid sheet={sheet} title={title} />
      <Agenda sheet={sheet} />
    </PortletBox>
  );
});

function Turn({
  call,
  to,
  look,
  label,
}: {
  call: PortletCall;
  to: Month;
  look: string;
  label: string;
}): VNode | null {
  if (!isShowable(to)) return null;
  return (
    <a class={look} href={urlFor(call, to)} rel="nofollow" title={label}>
      <span class="visually-hidden">{label}</span>
    </a>
  );
}

function Grid({ sheet, title }: { sheet: Sheet; title: string }): VNode {
  const { locale } = sheet.call.t;
  const formats = formatsFor(locale);
  const weeks = weeksOf(sheet.month, locale);
  // The second week of a month is always whole.
  const weekdays = (weeks[1] ?? []).map((day) => dateOf(sheet.month, day ?? 1));
  return (
    <table aria-label={title}>
      <thead>
        <tr>
          {weekdays.map((date) => (
            <th key={date} scope="col" abbr={formats.weekday.format(date)}>
              {formats.initial.format(date)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {weeks.map((week, row) => (
          <tr key={row}>
            {week.map((day, column) =>
              day ? <Day key={column} sheet={sheet} day={day} /> : <td key={column} />,
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Day({ sheet: { call, month, days, today, chosen }, day }: { sheet: Sheet; day: number }): VNode {
  const { t } = call;
  const formats = formatsFor(t.locale);
  const count = days.get(day)?.length ?? 0;
  const number = formats.number.format(day);
  const date = formats.day.format(dateOf(month, day));
  return (
    <td class={count > 0 ? 'event' : undefined} aria-current={day === today ? 'date' : undefined}>
      {count > 0 ? (
        <a
          href={urlFor(call, month, day)}
          rel="nofollow"
          aria-current={day === chosen ? 'true' : undefined}
          aria-label={t('{date}: {count, plural, one {# event} other {# events}}', { date, count })}
        >
          {number}
        </a>
      ) : (
        number
      )}
    </td>
  );
}

function Agenda({ sheet: { call, month, days, chosen } }: { sheet: Sheet }): VNode | null {
  const events = days.get(chosen);
  if (!events) return null;
  return (
    <>
      <h3>{formatsFor(call.t.locale).day.format(dateOf(month, chosen))}</h3>
      <ul>
        {events.map((event) => (
          <li key={event.id} class="portletItem">
            <a href={pageUrlOf(call.scope, event)}>{titleOf(event)}</a>
          </li>
        ))}
      </ul>
    </>
  );
}

/** The rest of the query stays, since the page may be a search or a later batch. */
function urlFor({ request, id }: PortletCall, { year, month }: Month, day?: number): string {
  const query = new URLSearchParams(request.queryString);
  query.set('year', String(year));
  query.set('month', String(month));
  if (day) query.set('day', String(day));
  else query.delete('day');
  return `${request.url}?${query}#${id}`;
}

function isShowable({ year, month }: Month): boolean {
  const isIn = (value: number, min: number, max: number): boolean =>
    Number.isInteger(value) && value >= min && value <= max;
  return isIn(year, YEARS.first, YEARS.last) && isIn(month, 1, 12);
}

function dateOf({ year, month }: Month, day: number): number {
  return Date.UTC(year, month - 1, day);
}
