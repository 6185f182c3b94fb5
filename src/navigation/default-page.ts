import { findItems } from '../catalog/search.ts';
import { withValues } from '../content/locate.ts';
import type { Scope } from '../site/scope.ts';
import type { Lineage } from '../store/read-items.ts';

/** The child that stands in for a container at its URL, if there is one that the actor may view. */
export async function defaultPageOf(
  scope: Scope,
  { item, ancestors }: Lineage,
): Promise<Lineage | undefined> {
  if (!item.hasChildren) return undefined;
  const query = { path: { query: item.path, depth: 1 }, is_default_page: true };
  // Dates keep an item out of listings. They don't close it.
  const [page] = await withValues(scope, await findItems(scope, query, { size: 1, includeInactive: true }));
  return page && { item: page, ancestors: [...ancestors, item] };
}
