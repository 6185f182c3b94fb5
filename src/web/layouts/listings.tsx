import type { VNode } from 'preact';
import { childrenOf } from '../../catalog/search.ts';
import { collectionResults } from '../../content/collection.ts';
import { typeOf } from '../../schema/content-type.ts';
import type { Layout } from '../layout.ts';
import type { Page } from '../page.ts';
import { ContentCore } from '../parts/content-core.tsx';
import { ItemHeading } from '../parts/heading.tsx';
import { type ListingStyle, renderListing } from '../parts/listing.tsx';
import { RichText } from '../parts/rich-text.tsx';

export const listingLayouts: readonly Layout[] = [
  { name: 'listing_view', render: (page) => renderContents(page, 'plain') },
  { name: 'summary_view', render: (page) => renderContents(page, 'summary') },
  { name: 'album_view', render: (page) => renderContents(page, 'grid') },
];

/** A Collection's results, or else the item's children. */
export async function renderContents(page: Page, style: ListingStyle): Promise<VNode> {
  const { scope, context, values } = page;
  const isCollection = typeOf(scope.site.registry, context.item).provides.includes('plone.collection');
  const listing = await renderListing(page, {
    find: (batch) => (isCollection ? collectionResults : childrenOf)(scope, context.item, batch),
    size: typeof values.item_count === 'number' && values.item_count > 0 ? values.item_count : undefined,
    style,
  });

  return (
    <>
      <ItemHeading page={page} />
      <ContentCore page={page}>
        <RichText page={page} value={values.text} />
        {listing}
      </ContentCore>
    </>
  );
}
