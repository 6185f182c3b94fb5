import type { Content, Site } from '../../index.ts';
import { bannerFolderId, bannerType } from './definitions.ts';

/** Carried by every reply that shows banners, or would if there were any. */
export const BANNER_TAG = 'banner';

/** Of the stock workflows. Editors may view drafts too, which must not appear on every page. */
const LIVE_STATES = new Set([null, 'published', 'internally_published', 'external']);
export const MOST_BANNERS = 200;

/** The banners of the context's navigation root that the reader is to see there, in their folder's order. */
export async function bannersAt(site: Site, context: Content<unknown>): Promise<Content[]> {
  const root = await site.content.navigationRoot(context);
  const folder = `${root === '/' ? '' : root}/${site.settings.get(bannerFolderId)}`;
  const { items } = await site.cache.only([BANNER_TAG], (reader) =>
    reader.content.search(
      {
        path: { query: folder, depth: 1 },
        effectiveRange: reader.now().toISOString(),
        sort_on: 'getObjPositionInParent',
      },
      { type: site.settings.get(bannerType), size: MOST_BANNERS },
    ),
  );
  const shown = items.filter((banner) => isLive(banner) && appliesTo(banner, context.path, site.id));
  site.cache.tag(...shown.map(({ uid }) => uid));
  return shown;
}

export function isLive({ state }: Content<unknown>): boolean {
  return LIVE_STATES.has(state);
}

export function pathsIn({ values }: Content, name: 'include_paths' | 'exclude_paths'): string[] {
  const paths = values[name];
  return Array.isArray(paths) ? paths : [];
}

function appliesTo(banner: Content, path: string, siteId: string): boolean {
  const here = segmentsOf(path);
  const covers = (section: string): boolean => {
    const wanted = segmentsOf(section);
    // Whether `/Plone/news` starts with the site's id or with a folder of that name, only its author knows.
    return [here, [siteId, ...here]].some((given) => wanted.every((name, index) => name === given[index]));
  };
  const included = pathsIn(banner, 'include_paths');
  return !pathsIn(banner, 'exclude_paths').some(covers) && (included.length === 0 || included.some(covers));
}

function segmentsOf(path: string): string[] {
  return path.trim().split('/').filter(Boolean);
}
