import type { VNode } from 'preact';
import { withDatesOf } from '../../catalog/occurrences.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { titleOf } from '../../navigation/titles.ts';
import { can } from '../../security/check.ts';
import { VIEW } from '../../security/permissions.ts';
import type { Item } from '../../store/item.ts';
import { readFullItems } from '../../store/read-items.ts';
import { blocksIn, renderBlocks } from '../blocks/render.tsx';
import { openPage, type Page } from '../page.ts';
import { EventDetails } from '../parts/event-details.tsx';
import { FileLink } from '../parts/file-link.tsx';
import { Description } from '../parts/heading.tsx';
import { LeadImage } from '../parts/picture.tsx';
import { RichText } from '../parts/rich-text.tsx';

/** The entry shows these itself, or they make sense only on the item's own page. */
const LEFT_OUT = new Set(['title', 'description', 'eventMetadata', 'search', 'toc']);

/** Each item with its text, one after another. */
export async function renderInFull(
  { scope, context, request, segments, t }: Page,
  hits: readonly Item[],
): Promise<VNode[]> {
  const items = await readFullItems(
    scope.db,
    scope.site.id,
    'id',
    hits.map(({ id }) => id),
  );
  const ancestors = [...context.ancestors, context.item];
  const entries: VNode[] = [];
  for (const hit of hits) {
    const item = items.find(({ id }) => id === hit.id);
    if (!item || !can(scope, VIEW, item)) continue;
    const call = { scope, request, segments, t, context: { ancestors, item: withDatesOf(hit, item) } };
    entries.push(await renderEntry(await openPage(call)));
  }
  return entries;
}

async function renderEntry(page: Page): Promise<VNode> {
  const { item } = page.context;
  const blocks = blocksIn(page.values);
  return (
    <article key={item.uid} class="full-entry">
      <h2>
        <a href={pageUrlOf(page.scope, item)}>{titleOf(item)}</a>
      </h2>
      <Description page={page} />
      {Boolean(page.values.start) && <EventDetails page={page} />}
      {blocks.length === 0 && <LeadImage page={page} />}
      {
        await renderBlocks(
          page,
          blocks.filter(({ type }) => !LEFT_OUT.has(type)),
        )
      }
      <RichText page={page} value={page.values.text} />
      <FileLink page={page} field="file" />
    </article>
  );
}
