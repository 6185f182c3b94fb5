import { type Content, type Site, type SubscriberDefinition, subscriber } from '../../index.ts';
import { bannerFolderId, bannerType } from './definitions.ts';
import { BANNER_TAG, isLive } from './select.ts';

const EVENTS = ['added', 'modified', 'moved', 'restored', 'shared', 'transitioned', 'reordered'] as const;

/**
 * A live banner may now belong on any page. One that is retracted or deleted needs nothing here: the pages that
 * showed it carry its UID, which its own change invalidates.
 */
export const invalidators: readonly SubscriberDefinition[] = EVENTS.map((event) =>
  subscriber({
    name: `banners ${event}`,
    event,
    async handle({ item }, site) {
      const matters = event === 'reordered' ? isFolder(site, item) : isBanner(site, item) && isLive(item);
      if (matters) await site.cache.invalidate(BANNER_TAG);
    },
  }),
);

function isBanner(site: Site, { type }: Content): boolean {
  return type === site.settings.get(bannerType);
}

function isFolder(site: Site, { id }: Content): boolean {
  return id === site.settings.get(bannerFolderId);
}
