import type { ComponentChildren, VNode } from 'preact';
import { pickedLink } from '../../content/block-copies.ts';
import { parseUidLink } from '../../content/links.ts';
import { hrefOf, type Page, textOf } from '../page.ts';
import { imageOf, LeadImage, Picture, previewOf, WIDTHS } from '../parts/picture.tsx';
import { type Block, type BlockRenderer, choiceOf } from './render.tsx';

const ALIGNMENTS = ['center', 'left', 'right', 'wide', 'full'] as const;

/** Videos and maps are links, so that a page asks nothing of another host until the reader does. */
export const mediaBlocks: readonly BlockRenderer[] = [
  { type: 'image', render: renderFigure },
  { type: 'leadimage', render: (_block, page) => <LeadImage page={page} /> },
  { type: 'video', render: (block, page) => renderEmbed(block, page, 'Watch the video') },
  { type: 'maps', render: (block, page) => renderEmbed(block, page, 'Open the map') },
];

/** The image at a stored link: an item's, or one elsewhere. Nothing where the item is closed or gone. */
export function renderImage(page: Page, stored: unknown, width: number, alt = ''): VNode | undefined {
  const link = pickedLink(stored);
  if (link === undefined) return undefined;
  if (parseUidLink(link)) {
    const target = page.targets.itemAt(link);
    const source = imageOf(target, 'image') ?? previewOf(page.targets, target);
    return source && <Picture scope={page.scope} source={source} alt={alt} width={width} />;
  }
  const src = hrefOf(page, link);
  return src === undefined ? undefined : <img src={src} alt={alt} loading="lazy" />;
}

function renderFigure({ data }: Block, page: Page): ComponentChildren {
  const align = choiceOf(data.align, ALIGNMENTS);
  const width = {
    center: WIDTHS.text,
    left: WIDTHS.half,
    right: WIDTHS.half,
    wide: WIDTHS.page,
    full: WIDTHS.page,
  };
  const [title, description] = [textOf(data.title), textOf(data.description)];
  const href = hrefOf(page, data.href);
  const image = renderImage(page, data.url, width[align], textOf(data.alt) || (href ? title : ''));
  if (!image) return undefined;

  return (
    <figure class={`align-${align} size-${choiceOf(data.size, ['l', 'm', 's'])}`}>
      {href ? <a href={href}>{image}</a> : image}
      {(title || description) && (
        <figcaption>
          {title && <strong>{title}</strong>} {description}
        </figcaption>
      )}
    </figure>
  );
}

function renderEmbed({ data }: Block, page: Page, invitation: string): ComponentChildren {
  const href = hrefOf(page, data.url);
  if (href === undefined) return undefined;
  const title = textOf(data.title);
  return (
    <a class="embed-link" href={href}>
      <strong>{title ? `${invitation}: ${title}` : invitation}</strong>
      {URL.canParse(href) && <span class="discreet">{new URL(href).hostname}</span>}
    </a>
  );
}
