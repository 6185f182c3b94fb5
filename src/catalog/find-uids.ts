import type { Scope } from '../site/scope.ts';
import { searchUids } from '../store/search.ts';
import { type CatalogQuery, parseQuery } from './query.ts';
import { toSearch } from './search.ts';

/** The UIDs of all matches that the actor may see, in one statement. Order and limits don't apply. */
export async function findUids(scope: Scope, query: CatalogQuery): Promise<string[]> {
  return searchUids(scope.db, toSearch(scope, parseQuery(scope, query)));
}
