import { listChoices, PleachError } from '../kernel/errors.ts';
import { LIMITS } from '../kernel/limits.ts';
import type { Registry } from '../kernel/registry.ts';
import type { Scope } from '../site/scope.ts';
import { allOf, type IndexSource } from '../store/conditions.ts';
import { countByValue, countEach, type ValueCount } from '../store/facets.ts';
import { indexPoint } from './definitions.ts';
import { type CatalogQuery, type ParsedQuery, parseConditions } from './query.ts';
import { toSearch } from './search.ts';

/** The commonest values of an index among the matches that the actor may see, each with how many have it. */
export function facetOf(scope: Scope, query: ParsedQuery, index: string): Promise<ValueCount[]> {
  const sources = scope.site.registry.derive(facetSources);
  const source = sources.get(index);
  if (!source) {
    throw new PleachError(
      'BadRequest',
      `'${index}' is no facet. Valid: ${listChoices([...sources.keys()])}.`,
    );
  }
  return countByValue(scope.db, toSearch(scope, query), source, LIMITS.facetValues);
}

/** How many of the matches that the actor may see would be left by each of these further queries. */
export function countsWith(
  scope: Scope,
  query: ParsedQuery,
  choices: readonly CatalogQuery[],
): Promise<number[]> {
  const conditions = choices.map((choice) => allOf(parseConditions(scope, choice)));
  return countEach(scope.db, toSearch(scope, query), conditions);
}

function facetSources(registry: Registry): Map<string, IndexSource> {
  const registered = registry.all(indexPoint).filter(({ kind }) => kind === 'field' || kind === 'keyword');
  return new Map<string, IndexSource>([
    ['portal_type', { column: 'type' }],
    ['review_state', { column: 'state' }],
    ...registered.map(({ name }): [string, IndexSource] => [name, { entries: name, holds: 'text' }]),
  ]);
}
