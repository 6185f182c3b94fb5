import { listChoices, PleachError } from '../kernel/errors.ts';
import { toList } from '../kernel/json.ts';
import { LIMITS } from '../kernel/limits.ts';
import type { Scope } from '../site/scope.ts';
import type { SortKey } from '../store/search.ts';
import { indexesOf } from './indexes.ts';
import { readText } from './query-values.ts';

export function sortKeyFor({ site }: Scope, indexName: string, descending: boolean): SortKey {
  const indexes = indexesOf(site.registry);
  const source = indexes.get(indexName)?.sortBy;
  if (source) return { source, descending };

  const sortable = [...indexes].filter(([, index]) => index.sortBy).map(([name]) => name);
  throw new PleachError('BadRequest', `Can't sort on '${indexName}'. Valid: ${listChoices(sortable)}.`);
}

/** Reads `sort_on` and `sort_order`. Unknown indexes are skipped, and keys with no order take the first one's. */
export function parseSort(scope: Scope, sortOn: unknown, sortOrder: unknown): SortKey[] {
  const names = toList(sortOn).map((name) => readText(name, 'sort_on'));
  if (names.length > LIMITS.queryClauses) {
    throw new PleachError('BadRequest', `'sort_on' may name at most ${LIMITS.queryClauses} indexes.`);
  }
  const orders = toList(sortOrder).map(isDescending);
  const indexes = indexesOf(scope.site.registry);
  return names.flatMap((name, place) =>
    indexes.has(name) ? [sortKeyFor(scope, name, orders[place] ?? orders[0] ?? false)] : [],
  );
}

export function isDescending(order: unknown): boolean {
  return typeof order === 'string' && ['descending', 'reverse'].includes(order.toLowerCase());
}
