import { runCriteria } from '../catalog/querystring.ts';
import { typeOf } from '../schema/content-type.ts';
import { withDefaults } from '../schema/parse-values.ts';
import type { Scope } from '../site/scope.ts';
import type { FullItem, Item } from '../store/item.ts';

/** A page of what a Collection finds for the actor. */
export function collectionResults(
  scope: Scope,
  collection: FullItem,
  page: { readonly start: number; readonly size: number },
): Promise<{ items: readonly Item[]; total: number }> {
  const values = withDefaults(typeOf(scope.site.registry, collection).fields, collection.values);
  return runCriteria(scope, collection, {
    ...page,
    criteria: values.query,
    sortOn: typeof values.sort_on === 'string' && values.sort_on !== '' ? values.sort_on : undefined,
    sortReversed: values.sort_reversed === true,
    limit: typeof values.limit === 'number' ? values.limit : undefined,
    saved: true,
  });
}
