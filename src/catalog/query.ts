import { parseWholeNumber } from '../kernel/input.ts';
import type { Scope } from '../site/scope.ts';
import type { Condition } from '../store/conditions.ts';
import type { SortKey } from '../store/search.ts';
import { parseIndexQuery } from './index-query.ts';
import { indexesOf } from './indexes.ts';
import { parseSort } from './sort.ts';

/** Plone's form of a query: what to ask of each index, by name, and `sort_on`, `sort_order` and `sort_limit`. */
export type CatalogQuery = Readonly<Record<string, unknown>>;

/** What a query asks for. It says nothing of rights, which are added when it runs. */
export interface ParsedQuery {
  readonly conditions: readonly Condition[];
  readonly sort: readonly SortKey[];
  /** The most items in one batch. As in Plone, the total still counts every match. */
  readonly sortLimit?: number;
  /** The most results over all batches, and so the highest total. */
  readonly limit?: number;
}

export function parseQuery(scope: Scope, query: CatalogQuery): ParsedQuery {
  return {
    conditions: parseConditions(scope, query),
    sort: parseSort(scope, query.sort_on, query.sort_order),
    sortLimit: parseLimit(query.sort_limit, 'sort_limit'),
  };
}

/** As in Plone, a name that is no index is ignored. */
export function parseConditions({ site }: Scope, query: CatalogQuery): Condition[] {
  const indexes = indexesOf(site.registry);
  return Object.entries(query).flatMap(([name, input]) =>
    input === undefined ? [] : (indexes.get(name)?.conditions(parseIndexQuery(name, input), site) ?? []),
  );
}

/** Zero, like nothing, means no limit. */
export function parseLimit(input: unknown, name: string): number | undefined {
  if (input === undefined || input === null || input === '') return undefined;
  return parseWholeNumber(input, name) || undefined;
}
