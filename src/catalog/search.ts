import { parseWholeNumber } from '../kernel/input.ts';
import { LIMITS } from '../kernel/limits.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import type { Scope } from '../site/scope.ts';
import { childIds, countChildren } from '../store/children.ts';
import { childrenTag, readingOnly } from '../store/footprint.ts';
import type { Item } from '../store/item.ts';
import {
  countMatches,
  distinctEntries,
  type Hit,
  type Search,
  searchCounting,
  searchHits,
} from '../store/search.ts';
import { audienceConditions, audienceOf } from './audience.ts';
import { listedItems } from './listed-items.ts';
import { atOccurrence } from './occurrences.ts';
import { type CatalogQuery, type ParsedQuery, parseQuery } from './query.ts';
import { checkSize } from './query-size.ts';

export type { CatalogQuery };

export interface SearchOptions {
  readonly start?: number;
  /** Cut down to the limit on batches. Without it, all results are loaded. */
  readonly size?: number;
  /** Lists items outside their dates to anyone who may view them. Never take it from a request. */
  readonly includeInactive?: boolean;
}

export interface Results {
  readonly items: Item[];
  /** Over all batches. */
  readonly total: number;
}

type Page = Pick<Search, 'offset' | 'limit'>;

/** One batch of the items that match and that the actor may see. Paths run from the site root. */
export async function search(scope: Scope, query: CatalogQuery, options?: SearchOptions): Promise<Results> {
  return runQuery(scope, parseQuery(scope, query), options);
}

/** As `search`, without the cost of a total. */
export async function findItems(scope: Scope, query: CatalogQuery, options?: SearchOptions): Promise<Item[]> {
  return loadHits(scope, await searchHits(scope.db, toSearch(scope, parseQuery(scope, query), options)));
}

/** The children that the actor may see, in their container's order. */
export async function childrenOf(outer: Scope, parent: Item, options: SearchOptions = {}): Promise<Results> {
  const audience = audienceOf(outer, options.includeInactive);
  const scope = { ...outer, db: readingOnly(outer.db, [childrenTag(parent.id)]) };
  const page = pageOf(options);
  const ids = await childIds(scope.db, parent.id, audience, page);
  const total = totalShownBy(page, ids) ?? (await countChildren(scope.db, parent.id, audience));
  return { items: await loadViewable(scope, ids), total };
}

/** The values of a registered field or keyword index, in order, among the matches that the actor may see. */
export async function uniqueValues(scope: Scope, index: string, query: CatalogQuery = {}): Promise<string[]> {
  return distinctEntries(scope.db, toSearch(scope, parseQuery(scope, query)), index);
}

export async function runQuery(scope: Scope, query: ParsedQuery, options?: SearchOptions): Promise<Results> {
  const { limit = Number.POSITIVE_INFINITY } = query;
  const request = toSearch(scope, query, options);
  const { hits, total } = await searchCounting(scope.db, request);

  const reachesLimit = hits.length > 0 && request.offset + hits.length === limit;
  const matches = reachesLimit
    ? limit
    : (total ?? totalShownBy(request, hits) ?? (await countMatches(scope.db, request)));
  return { items: await loadHits(scope, hits), total: Math.min(matches, limit) };
}

/** The query with the actor's rights among its conditions. */
export function toSearch(scope: Scope, query: ParsedQuery, options: SearchOptions = {}): Search {
  checkSize(query.conditions);
  return {
    siteId: scope.site.id,
    conditions: [...query.conditions, ...audienceConditions(audienceOf(scope, options.includeInactive))],
    sort: query.sort,
    ...pageOf(options, query),
  };
}

function pageOf({ start = 0, size }: SearchOptions, { sortLimit, limit }: Partial<ParsedQuery> = {}): Page {
  const offset = parseWholeNumber(start, 'start');
  const caps = [
    size === undefined ? undefined : Math.min(parseWholeNumber(size, 'size'), LIMITS.batchSize),
    sortLimit,
    limit === undefined ? undefined : Math.max(limit - offset, 0),
  ].filter((cap) => cap !== undefined);
  return { offset, limit: caps.length > 0 ? Math.min(...caps) : undefined };
}

/** A page that is not full is the last, unless it lies past the end. */
function totalShownBy({ offset, limit }: Page, found: readonly unknown[]): number | undefined {
  const isLast = found.length !== limit && (found.length > 0 || offset === 0);
  return isLast ? offset + found.length : undefined;
}

async function loadHits(scope: Scope, hits: readonly Hit[]): Promise<Item[]> {
  const occurrences = new Map(hits.map(({ id, occurrence }) => [id, occurrence]));
  const items = await loadViewable(scope, [...occurrences.keys()]);
  return items.map((item) => atOccurrence(item, occurrences.get(item.id)));
}

/** An item may have been restricted or deleted since the statement that found it. */
async function loadViewable(scope: Scope, ids: readonly number[]): Promise<Item[]> {
  const items = await listedItems(scope, ids);
  return ids
    .map((id) => items.get(id))
    .filter((item): item is Item => item !== undefined && can(scope, VIEW, item));
}
