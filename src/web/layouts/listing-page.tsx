import type { ComponentChildren, VNode } from 'preact';
import type { Page } from '../page.ts';
import { ContentCore } from '../parts/content-core.tsx';
import { ItemHeading } from '../parts/heading.tsx';
import { RichText } from '../parts/rich-text.tsx';

/** What every listing layout has above its items. */
export function ListingPage({ page, children }: { page: Page; children: ComponentChildren }): VNode {
  return (
    <>
      <ItemHeading page={page} />
      <ContentCore page={page}>
        <RichText page={page} value={page.values.text} />
        {children}
      </ContentCore>
    </>
  );
}

export function batchSizeOf({ values }: Page): number | undefined {
  return typeof values.item_count === 'number' && values.item_count > 0 ? values.item_count : undefined;
}
