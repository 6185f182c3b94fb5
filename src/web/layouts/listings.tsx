import type { ComponentChildren, VNode } from 'preact';
import { childrenOf } from '../../catalog/search.ts';
import { collectionResults } from '../../content/collection.ts';
import type { Layout } from '../layout.ts';
import type { Page } from '../page.ts';
import { type ListingOptions, type ListingStyle, renderListing } from '../parts/listing.tsx';
import { isCollection } from '../syndication/feed-source.ts';
import { renderEvents } from './event-listing.tsx';
import { renderInFull } from './full-content.tsx';
import { batchSizeOf, ListingPage } from './listing-page.tsx';
import { renderTable } from './tabular.tsx';

const FULL_ITEMS = 10;

const list = (page: Page): Promise<VNode> => renderContents(page, 'plain');
const summary = (page: Page): Promise<VNode> => renderContents(page, 'summary');
const album = (page: Page): Promise<VNode> => renderContents(page, 'album');
const table = (page: Page): Promise<VNode> => renderWith(page, { show: (items) => renderTable(page, items) });
const full = (page: Page): Promise<VNode> =>
  renderWith(page, {
    size: Math.min(batchSizeOf(page) ?? FULL_ITEMS, FULL_ITEMS),
    show: (items) => renderInFull(page, items),
  });

/** After each first name come those of older Plones, which imported folders still carry. */
export const listingLayouts: readonly Layout[] = [
  ...named(list, 'listing_view', 'standard_view', 'collection_view', 'atct_topic_view'),
  ...named(summary, 'summary_view', 'folder_summary_view'),
  ...named(table, 'tabular_view', 'folder_tabular_view'),
  ...named(album, 'album_view', 'atct_album_view', 'thumbnail_view'),
  ...named(full, 'full_view', 'folder_full_view', 'all_content'),
  ...named(renderEvents, 'event_listing'),
  // Not for all types: a language root with blocks has this layout too.
  ...['Folder', 'Collection'].map((type) => ({ name: 'folder_listing', for: type, render: list })),
];

/** A Collection's results, or else the item's children. */
export function renderContents(page: Page, style: ListingStyle): Promise<VNode> {
  return renderWith(page, { style });
}

async function renderWith(page: Page, options: Omit<ListingOptions, 'find'>): Promise<VNode> {
  const find = isCollection(page.scope, page.context.item) ? collectionResults : childrenOf;
  const listing = await renderListing(page, {
    find: (batch) => find(page.scope, page.context.item, batch),
    size: batchSizeOf(page),
    ...options,
  });
  return <ListingPage page={page}>{listing}</ListingPage>;
}

function named(render: (page: Page) => Promise<ComponentChildren>, ...names: string[]): Layout[] {
  return names.map((name) => ({ name, render }));
}
