import { type CatalogQuery, findItems } from '../../catalog/search.ts';
import { collectionResults } from '../../content/collection.ts';
import type { Call } from '../../http/route.ts';
import { typeOf } from '../../schema/content-type.ts';
import type { Scope } from '../../site/scope.ts';
import type { Item } from '../../store/item.ts';

export function isCollection({ site }: Scope, item: Item): boolean {
  return typeOf(site.registry, item).provides.includes('plone.collection');
}

/** Whether the item stands for others, and so has feeds. */
export function listsItems(scope: Scope, item: Item): boolean {
  return isCollection(scope, item) || typeOf(scope.site.registry, item).container;
}

/** A Collection's results in its own order, or else what `query` finds at any depth below the context. */
export async function listedItems(
  { scope, context: { item } }: Call,
  query: CatalogQuery,
  size: number,
): Promise<readonly Item[]> {
  if (isCollection(scope, item)) return (await collectionResults(scope, item, { start: 0, size })).items;
  const found = await findItems(scope, { ...query, path: item.path }, { size: size + 1 });
  return found.filter(({ id }) => id !== item.id).slice(0, size);
}
