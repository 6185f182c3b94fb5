import type { ComponentChildren } from 'preact';
import { parseLimit } from '../../catalog/query.ts';
import { type CriteriaSearch, runCriteria } from '../../catalog/querystring.ts';
import { childrenOf } from '../../catalog/search.ts';
import { isObject, type JsonObject, own, toList } from '../../kernel/json.ts';
import { type Page, textOf } from '../page.ts';
import { ButtonLink } from '../parts/link.tsx';
import { type ListingOptions, type ListingStyle, renderListing } from '../parts/listing.tsx';
import { anchorOf, type Block, type BlockRenderer } from './render.tsx';
import { renderHeadline } from './text.tsx';

const STYLES: Readonly<Record<string, ListingStyle>> = {
  summary: 'summary',
  newsListing: 'summary',
  grid: 'grid',
  imageGallery: 'album',
  eventCalendar: 'events',
};

export const listingBlock: BlockRenderer = { type: 'listing', render: renderQuery };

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
  return (
    <>
      {renderHeadline(data.headline, data.headlineTag)}
      {listing}
      <ButtonLink page={page} to={data.linkHref}>
        {textOf(data.linkTitle) || page.t('More')}
      </ButtonLink>
    </>
  );
}

export function presentation(
  block: Block,
  query: JsonObject,
  variation: unknown,
): Omit<ListingOptions, 'find'> {
  return {
    style: own(STYLES, textOf(variation)),
    size: parseLimit(query.b_size, 'b_size'),
    parameter: `b_start-${block.id}`,
    anchor: anchorOf(block),
  };
}

export function savedSearch(query: JsonObject): CriteriaSearch {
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
