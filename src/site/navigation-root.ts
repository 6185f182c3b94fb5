import { NAVIGATION_ROOT, providedBy } from '../schema/content-type.ts';
import type { Item } from '../store/item.ts';
import type { Lineage } from '../store/read-items.ts';
import type { Site } from './site.ts';

/** The nearest item that starts a navigation of its own, such as a language folder, or else the site root. */
export function navigationRootOf(site: Site, { ancestors, item }: Lineage): Item {
  const isRoot = (candidate: Item): boolean => providedBy(site.registry, candidate).includes(NAVIGATION_ROOT);
  return isRoot(item) ? item : (ancestors.findLast(isRoot) ?? ancestors[0] ?? item);
}
