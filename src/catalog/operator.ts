import { extensionPoint, type Overriding } from '../kernel/registry.ts';
import type { Scope } from '../site/scope.ts';
import type { Item } from '../store/item.ts';
import type { CatalogQuery } from './query.ts';

/** One row of a Collection's or a listing block's query. */
export interface Criterion {
  readonly index: string;
  readonly value: unknown;
}

export interface OperatorDefinition extends Overriding {
  /** In full, such as `plone.app.querystring.operation.string.is`. */
  readonly name: string;
  /** What the row asks of the catalog. An empty query skips the row. */
  query(criterion: Criterion, scope: Scope, context: Item): CatalogQuery | Promise<CatalogQuery>;
}

export const operatorPoint = extensionPoint<OperatorDefinition>('query operator', (each) => each.name);

export const OPERATOR_PREFIX = 'plone.app.querystring.operation.';

/** Operators under Plone's names, from the ends of those names. */
export function ploneOperators(queries: Record<string, OperatorDefinition['query']>): OperatorDefinition[] {
  return Object.entries(queries).map(([name, query]) => ({ name: OPERATOR_PREFIX + name, query }));
}

/** How editors send a row that has no value yet. */
export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || value === '';
}
