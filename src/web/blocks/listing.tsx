import type { ComponentChildren } from 'preact';
import { parseLimit } from '../../catalog/query.ts';
import { type CriteriaSearch, runCriteria } from '../../catalog/querystring.ts';
import { childrenOf } from '../../catalog/search.ts';
import { isObject, type JsonObject, own, toList } from '../../kernel/json.ts';
import { type Page, textOf } from '../page.ts';
import { type ListingOptions, type ListingStyle, renderListing } from '../parts/listing.tsx';
import { SearchForm } from '../parts/search-form.tsx';
import { countResults, searchedText, textQuery } from '../search.tsx';
import { anchorOf, type Block, type BlockRenderer } from './render.tsx';
import { renderHeadline } from './text.tsx';

const STYLES: Readonly<Record<string, ListingStyle>> = {
  summary: 'summary',
  newsListing: 'summary',
  grid: 'grid',
  imageGallery: 'grid',
};

/** With no path among them, criteria cover the navigation root. */
const EVERYTHING = [{ i: 'path', o: 'plone.app.querystring.operation.string.path', v: '/' }];

export const listingBlocks: readonly BlockRenderer[] = [
  { type: 'listing', render: renderQuery },
  { type: 'search', render: renderSearch },
];

/** As in Volto, a listing with no criteria shows the page's children. */
async function renderQuery(block: Block, page: Page): Promise<ComponentChildren> {
  const { data } = block;
  const { scope, context } = page;
  const query = isObject(data.querystring) ? data.querystring : data;
  const listing = await renderListing(page, {
    ...presentation(block, query, data.variation),
    find: (batch) =>
      toList(query.query).length === 0
        ? childrenOf(scope, context.item, batch)
        : runCriteria(scope, context.item, { ...savedSearch(query), ...batch }),
  });
  return [renderHeadline(data.headline, data.headlineTag), listing];
}

async function renderSearch(block: Block, page: Page): Promise<ComponentChildren> {
  const { data } = block;
  const { scope, context, request } = page;
  const query = isObject(data.query) ? data.query : {};
  const text = searchedText(request);
  const search = {
    ...savedSearch(query),
    ...(toList(query.query).length === 0 && { criteria: EVERYTHING }),
    extra: text ? textQuery(text) : undefined,
  };
  const listing = await renderListing(page, {
    ...presentation(block, query, data.listingBodyTemplate),
    find: (batch) => runCriteria(scope, context.item, { ...search, ...batch }),
    caption: (total) => (data.showTotalResults === false && total > 0 ? '' : countResults(total)),
  });

  return (
    <>
      {renderHeadline(data.headline)}
      {data.showSearchInput !== false && (
        <SearchForm
          action={request.url}
          label={textOf(data.searchInputPrompt) || 'Search this list'}
          text={text}
        />
      )}
      {listing}
    </>
  );
}

function presentation(block: Block, query: JsonObject, variation: unknown): Omit<ListingOptions, 'find'> {
  return {
    style: own(STYLES, textOf(variation)),
    size: parseLimit(query.b_size, 'b_size'),
    parameter: `b_start-${block.id}`,
    anchor: anchorOf(block),
  };
}

function savedSearch(query: JsonObject): CriteriaSearch {
  const depth = parseLimit(query.depth, 'depth');
  const withDepth = (row: unknown): unknown =>
    depth && isObject(row) && row.i === 'path' && !textOf(row.v).includes('::')
      ? { ...row, v: `${textOf(row.v)}::${depth}` }
      : row;
  return {
    criteria: toList(query.query).map(withDepth),
    sortOn: textOf(query.sort_on) || undefined,
    sortReversed: query.sort_order === 'descending' || query.sort_order === 'reverse',
    limit: parseLimit(query.limit, 'limit'),
    saved: true,
  };
}
