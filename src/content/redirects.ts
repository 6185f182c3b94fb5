import { childPath, segmentsOf } from '../kernel/paths.ts';
import type { Scope } from '../site/scope.ts';
import type { Item } from '../store/item.ts';
import { readItems } from '../store/read-items.ts';
import { nearestRedirect } from '../store/redirects.ts';

export interface MovedItem {
  readonly item: Item;
  /** The segments of the asked path that lie beyond the old one. */
  readonly rest: readonly string[];
}

/** Where an old path, or one below it, leads today. `found` is the deepest item that still lies along it. */
export async function followRedirect(
  { db, site }: Scope,
  found: Item,
  rest: readonly string[],
): Promise<MovedItem | undefined> {
  const path = rest.reduce(childPath, found.path);
  const redirect = await nearestRedirect(db, site.id, path);
  const depth = redirect ? segmentsOf(redirect.path).length : 0;
  if (!redirect || depth <= found.depth) return undefined;

  const [item] = await readItems(db, site.id, 'id', [redirect.itemId]);
  return item && { item, rest: segmentsOf(path).slice(depth) };
}
