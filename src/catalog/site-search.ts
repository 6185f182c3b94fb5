import { field } from '../schema/field-builders.ts';
import type { Scope } from '../site/scope.ts';
import { defineSetting, readSetting, type Setting } from '../site/settings.ts';
import { type CatalogQuery, type ParsedQuery, parseConditions, parseQuery } from './query.ts';
import { type Results, runQuery, type SearchOptions } from './search.ts';
import { withEngine } from './search-engine.ts';

export const typesNotSearched = defineSetting(
  'plone.types_not_searched',
  field.list(field.textLine(), { title: 'Types that the site search leaves out' }),
  [],
);

export const defaultSort = defineSetting(
  'plone.sort_on',
  field.asciiLine({ title: 'Order of search results', description: "An index, or 'relevance'." }),
  'relevance',
);

export const searchSettings: readonly Setting[] = [typesNotSearched, defaultSort];

const NEWEST_FIRST: readonly unknown[] = ['Date', 'effective'];

/** A search as the site's search box makes it: without the types that are not searched, and in the site's order. */
export async function siteSearch(
  scope: Scope,
  query: CatalogQuery,
  options?: SearchOptions,
): Promise<Results> {
  return runQuery(scope, await withEngine(scope, parseSiteQuery(scope, query)), options);
}

export function parseSiteQuery(scope: Scope, query: CatalogQuery): ParsedQuery {
  const sortOn = query.sort_on ?? readSetting(scope.site, defaultSort);
  const sortOrder = query.sort_order || (NEWEST_FIRST.includes(sortOn) ? 'descending' : 'ascending');
  const parsed = parseQuery(scope, { ...query, sort_on: sortOn, sort_order: sortOrder });
  const searched = parseConditions(scope, {
    portal_type: { not: readSetting(scope.site, typesNotSearched) },
  });
  return { ...parsed, conditions: [...parsed.conditions, ...searched] };
}
