import type { VNode } from 'preact';
import { runCriteria } from '../../catalog/querystring.ts';
import { formatInstant } from '../../kernel/time.ts';
import { readClock } from '../../site/clock.ts';
import type { Page } from '../page.ts';
import { renderListing } from '../parts/listing.tsx';
import { isCollection } from '../syndication/feed-source.ts';
import { batchSizeOf, ListingPage } from './listing-page.tsx';

const BELOW_HERE = [{ i: 'path', o: 'plone.app.querystring.operation.string.relativePath', v: '.' }];

/** The events that a Collection finds, or else those at any depth below the item: upcoming, or with `?mode=past`. */
export async function renderEvents(page: Page): Promise<VNode> {
  const { scope, context, request, t } = page;
  const isPast = request.query.get('mode') === 'past';
  const now = formatInstant(readClock(scope));
  const none = isPast ? t('There are no past events.') : t('There are no upcoming events.');

  const listing = await renderListing(page, {
    style: 'events',
    size: batchSizeOf(page),
    caption: (total) => (total === 0 ? none : ''),
    find: (batch) =>
      runCriteria(scope, context.item, {
        ...batch,
        criteria: isCollection(scope, context.item) ? page.values.query : BELOW_HERE,
        extra: { end: { query: now, range: isPast ? 'max' : 'min' } },
        sortOn: 'start',
        sortReversed: isPast,
        saved: true,
      }),
  });

  return (
    <ListingPage page={page}>
      <nav class="view-switch" aria-label={t('Events')}>
        <a href={`${request.url}?mode=future`} aria-current={isPast ? undefined : 'true'}>
          {t('Upcoming')}
        </a>{' '}
        <a href={`${request.url}?mode=past`} aria-current={isPast ? 'true' : undefined}>
          {t('Past')}
        </a>
      </nav>
      {listing}
    </ListingPage>
  );
}
