import type { ComponentChildren, VNode } from 'preact';
import { findItems } from '../../catalog/search.ts';
import { collectionResults } from '../../content/collection.ts';
import { LinkTargets } from '../../content/link-targets.ts';
import { findReferenced, withValues } from '../../content/locate.ts';
import { worklistsFor } from '../../content/worklists.ts';
import { zoneOf } from '../../events/timing.ts';
import type { Call } from '../../http/route.ts';
import { homeOf } from '../../navigation/home.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { titleOf } from '../../navigation/titles.ts';
import { upcomingEvents } from '../../portlets/events.ts';
import {
  collectionPortlet,
  eventsPortlet,
  newsPortlet,
  recentPortlet,
  reviewPortlet,
} from '../../portlets/stock-types.ts';
import { readClock } from '../../site/clock.ts';
import type { Item } from '../../store/item.ts';
import { DateLeaf, When } from '../parts/dates.tsx';
import { Picture, previewOf } from '../parts/picture.tsx';
import { PortletBox } from './box.tsx';
import { type PortletRenderer, rendererOf } from './renderer.ts';

const THUMBNAIL_WIDTH = 64;
/** Where a portlet's settings give no number. */
const LONGEST_LIST = 20;
/** A random choice is made among so many of a collection's first results. */
const RANDOM_POOL = 100;

interface Listing {
  readonly kind: string;
  readonly header: string;
  readonly items: readonly Item[];
  readonly footer?: ComponentChildren;
  readonly withImages?: boolean;
  /** Goes beside an item's title. */
  mark?(item: Item): ComponentChildren;
  details?(item: Item): ComponentChildren;
}

const news = rendererOf(newsPortlet, async (call) => {
  const { scope, context, settings, t } = call;
  const query = {
    path: homeOf(scope, context).path,
    portal_type: 'News Item',
    review_state: settings.state?.length ? settings.state : undefined,
    sort_on: 'Date',
    sort_order: 'descending',
  };
  return renderListing(call, {
    kind: 'portletNews',
    header: t('News'),
    items: await findItems(scope, query, { size: settings.count }),
    withImages: !settings.no_thumbs,
    details: (item) => <When call={call} start={item.effective ?? item.modified} />,
  });
});

const events = rendererOf(eventsPortlet, async (call) => {
  const { scope, context, settings, t } = call;
  const datesOf = ({ summary }: Item): Parameters<typeof When>[0] => ({
    call,
    start: summary.start,
    end: summary.end,
    zone: zoneOf(scope.site, summary),
  });
  return renderListing(call, {
    kind: 'portletEvents',
    header: t('Upcoming events'),
    items: await upcomingEvents(scope, context, settings, settings.count),
    mark: (item) => <DateLeaf {...datesOf(item)} />,
    details: (item) => <When {...datesOf(item)} />,
  });
});

const recent = rendererOf(recentPortlet, async (call) => {
  const { scope, context, settings, t } = call;
  const home = homeOf(scope, context);
  const query = { path: home.path, sort_on: 'modified', sort_order: 'descending' };
  const found = await findItems(scope, query, { size: settings.count + 1 });
  return renderListing(call, {
    kind: 'portletRecent',
    header: t('Recent changes'),
    items: found.filter(({ id }) => id !== home.id).slice(0, settings.count),
    withImages: !settings.no_thumbs,
    details: (item) => <When call={call} start={item.modified} />,
  });
});

const review = rendererOf(reviewPortlet, async (call) => {
  const { scope, t } = call;
  if (scope.actor.id === null) return null;
  const queued = (await worklistsFor(scope)).flatMap(({ items }) => items);
  const waiting = [...new Map(queued.map((item) => [item.id, item])).values()];
  const count = waiting.length - LONGEST_LIST;
  return renderListing(call, {
    kind: 'portletWorkflowReview',
    header: t('Review list'),
    items: waiting.slice(0, LONGEST_LIST),
    details: (item) => <When call={call} start={item.modified} />,
    footer:
      count > 0 && t('{count, plural, one {# more is waiting.} other {# more are waiting.}}', { count }),
  });
});

const collection = rendererOf(collectionPortlet, async (call) => {
  const { scope, context, settings, t } = call;
  const target = settings.uid ? await findReferenced(scope, settings.uid) : undefined;
  const [source] = target ? await withValues(scope, [target]) : [];
  if (!source) return null;

  // A cached page keeps its draw only until the minute ends.
  if (settings.random) readClock(scope);
  const limit = settings.limit || LONGEST_LIST;
  const { items } = await collectionResults(scope, source, {
    start: 0,
    size: settings.random ? RANDOM_POOL : limit + 1,
  });
  const others = items.filter(({ id }) => !settings.exclude_context || id !== context.item.id);
  return renderListing(call, {
    kind: 'portletCollection',
    header: settings.header || titleOf(source),
    items: (settings.random ? shuffled(others) : others).slice(0, limit),
    withImages: !settings.no_thumbs,
    details: (item) =>
      settings.show_dates && (
        <When
          call={call}
          start={item.summary.start ?? item.effective ?? item.modified}
          zone={zoneOf(scope.site, item.summary)}
        />
      ),
    footer: settings.show_more && (
      <a href={pageUrlOf(scope, source)}>{t('More in “{title}”', { title: titleOf(source) })}</a>
    ),
  });
});

export const listingRenderers: readonly PortletRenderer[] = [news, events, recent, review, collection];

async function renderListing({ scope }: Call, listing: Listing): Promise<VNode | null> {
  const { kind, header, footer, items, withImages } = listing;
  if (items.length === 0) return null;
  const targets = new LinkTargets(scope);
  if (withImages) await targets.loadForSummaries(items);

  return (
    <PortletBox kind={kind} header={header} footer={footer}>
      <ul>
        {items.map((item) => {
          const image = withImages ? previewOf(targets, item) : undefined;
          const details = listing.details?.(item);
          return (
            <li key={item.id} class="portletItem">
              {listing.mark?.(item)}
              <div>
                <a href={pageUrlOf(scope, item)}>{titleOf(item)}</a>
                {details && <span class="portletItemDetails">{details}</span>}
              </div>
              {image && <Picture scope={scope} source={image} width={THUMBNAIL_WIDTH} />}
            </li>
          );
        })}
      </ul>
    </PortletBox>
  );
}

function shuffled(items: readonly Item[]): Item[] {
  return items
    .map((item) => ({ item, rank: Math.random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}
