import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import type { Scope } from '../site/scope.ts';
import { type Lineage, readFullItems } from '../store/read-items.ts';
import { defaultPageId } from '../store/tree.ts';

/** The child that stands in for a container at its URL, if there is one that the actor may view. */
export async function defaultPageOf(
  scope: Scope,
  { item, ancestors }: Lineage,
): Promise<Lineage | undefined> {
  const id = item.hasChildren ? await defaultPageId(scope.db, item.id) : undefined;
  if (id === undefined) return undefined;

  const [page] = await readFullItems(scope.db, scope.site.id, 'id', [id]);
  // Dates keep an item out of listings. They don't close it.
  return page && can(scope, VIEW, page) ? { item: page, ancestors: [...ancestors, item] } : undefined;
}
