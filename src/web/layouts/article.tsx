import type { ComponentChildren, VNode } from 'preact';
import { blocksIn, renderBlocks } from '../blocks/render.tsx';
import type { Layout } from '../layout.ts';
import type { Page } from '../page.ts';
import { renderByline } from '../parts/byline.tsx';
import { ContentCore } from '../parts/content-core.tsx';
import { EventDetails } from '../parts/event-details.tsx';
import { ItemHeading } from '../parts/heading.tsx';
import { LeadImage } from '../parts/picture.tsx';
import { RichText } from '../parts/rich-text.tsx';
import { renderSeeAlso } from '../parts/see-also.tsx';

export const articleLayouts: readonly Layout[] = [
  { name: 'document_view', render: (page) => renderArticle(page) },
  { name: 'newsitem_view', render: async (page) => renderArticle(page, await renderByline(page)) },
  {
    name: 'event_view',
    render: (page) => renderArticle(page, !hasBlock(page, 'eventMetadata') && <EventDetails page={page} />),
  },
];

/** The item's blocks and rich text. `details` follow the heading, which blocks may place themselves. */
export async function renderArticle(page: Page, details?: ComponentChildren): Promise<VNode> {
  const blocks = blocksIn(page.values);
  const title = blocks.findIndex(({ type }) => type === 'title');
  const headingEnd = title >= 0 && blocks[title + 1]?.type === 'description' ? title + 2 : title + 1;

  return (
    <>
      {title < 0 && <ItemHeading page={page} withDescription={!hasBlock(page, 'description')} />}
      {await renderBlocks(page, blocks.slice(0, headingEnd))}
      {details}
      <ContentCore page={page}>
        {blocks.length === 0 && <LeadImage page={page} />}
        {await renderBlocks(page, blocks.slice(headingEnd))}
        <RichText page={page} value={page.values.text} />
      </ContentCore>
      {await renderSeeAlso(page)}
    </>
  );
}

function hasBlock(page: Page, type: string): boolean {
  return blocksIn(page.values).some((block) => block.type === type);
}
