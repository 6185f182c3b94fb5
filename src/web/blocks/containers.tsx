import type { ComponentChildren, VNode } from 'preact';
import { type Page, textOf } from '../page.ts';
import { anchorOf, type Block, type BlockRenderer, blocksIn, renderBlocks } from './render.tsx';
import { renderHeadline } from './text.tsx';

export const containerBlocks: readonly BlockRenderer[] = [
  { type: 'gridBlock', render: renderGrid },
  { type: 'accordion', render: renderAccordion },
];

async function renderGrid({ data }: Block, page: Page): Promise<ComponentChildren> {
  const columns = await renderBlocks(page, blocksIn(data));
  return [
    renderHeadline(data.headline),
    columns.length > 0 && <div class={`columns columns-${Math.min(columns.length, 4)}`}>{columns}</div>,
  ];
}

async function renderAccordion(block: Block, page: Page): Promise<ComponentChildren> {
  const { data } = block;
  const panels: VNode[] = [];
  for (const panel of blocksIn(data.data)) {
    panels.push(
      <details
        name={data.non_exclusive === false ? anchorOf(block) : undefined}
        open={panels.length === 0 && data.collapsed === false}
      >
        <summary>{textOf(panel.data.title) || page.t('More')}</summary>
        {await renderBlocks(page, blocksIn(panel.data))}
      </details>,
    );
  }
  const filter = page.t('Filter by title');
  return (
    <>
      {renderHeadline(data.headline)}
      {data.filtering === true && (
        <input type="search" class="accordion-filter" aria-label={filter} placeholder={filter} hidden />
      )}
      <div class={`panels${data.right_arrows === false ? ' arrows-first' : ''}`}>{panels}</div>
    </>
  );
}
