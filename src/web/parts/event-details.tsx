import type { VNode } from 'preact';
import { seriesOf } from '../../events/series.ts';
import { EVENT, timingOf } from '../../events/timing.ts';
import { toList } from '../../kernel/json.ts';
import { providedBy } from '../../schema/content-type.ts';
import { urlOf } from '../../site/address.ts';
import { readClock } from '../../site/clock.ts';
import type { Occurrence } from '../../store/occurrences.ts';
import { type Page, textOf } from '../page.ts';
import { When } from './dates.tsx';
import { Facts } from './facts.tsx';
import { Link } from './link.tsx';

const NEXT_SHOWN = 6;

export function EventDetails({ page }: { page: Page }): VNode {
  const { scope, values, t } = page;
  const link = (scheme: string, value: unknown): VNode | false =>
    textOf(value) !== '' && (
      <Link page={page} to={scheme + textOf(value)}>
        {textOf(value)}
      </Link>
    );
  const timing = timingOf(scope.site, values);
  const when = ({ start, end }: Occurrence): VNode => (
    <When
      call={page}
      zone={timing?.zone}
      start={start}
      end={values.open_end ? undefined : end}
      withTime={!values.whole_day}
    />
  );
  const now = readClock(scope);
  const next =
    (timing && seriesOf(timing))?.occurrences.filter(({ end }) => end >= now).slice(0, NEXT_SHOWN) ?? [];
  const nextDates = next.length > 0 && (
    <ul>
      {next.map((occurrence) => (
        <li key={occurrence.start}>{when(occurrence)}</li>
      ))}
    </ul>
  );
  const isEvent = timing !== undefined && providedBy(scope.site.registry, page.context.item).includes(EVENT);
  const calendar = isEvent && <a href={`${urlOf(scope.address, page.context.item.path)}/ics_view`}>iCal</a>;

  return (
    <Facts
      facts={[
        [t('When'), timing !== undefined && when(timing)],
        [t('Next dates'), nextDates],
        [t('Where'), textOf(values.location)],
        [t('Attendees'), toList(values.attendees).map(textOf).join(', ')],
        [t('Contact'), textOf(values.contact_name)],
        [t('E-mail'), link('mailto:', values.contact_email)],
        [t('Phone'), link('tel:', values.contact_phone)],
        [t('Website'), link('', values.event_url)],
        [t('Add to calendar'), calendar],
      ]}
    />
  );
}
