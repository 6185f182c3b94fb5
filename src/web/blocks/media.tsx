import type { ComponentChildren, VNode } from 'preact';
import { pickedLink } from '../../content/block-copies.ts';
import { parseUidLink } from '../../content/links.ts';
import { isObject, type JsonObject } from '../../kernel/json.ts';
import { safeBlockUrl } from '../../schema/blocks.ts';
import { htmlToText } from '../../schema/html.ts';
import { hrefOf, type Page, textOf } from '../page.ts';
import { Embed, foreignHost } from '../parts/embed.tsx';
import { newTabIf } from '../parts/link.tsx';
import { imageOf, ownImage, Picture, previewOf, WIDTHS } from '../parts/picture.tsx';
import { type Block, type BlockRenderer, choiceOf } from './render.tsx';

interface ImageOptions {
  readonly width: number;
  readonly alt?: string;
  /** `{ x, y }`, each from 0 to 1: what must stay in view where the image is cropped. */
  readonly focus?: unknown;
}

const ALIGNMENTS = ['center', 'left', 'right', 'wide', 'full'] as const;
type Alignment = (typeof ALIGNMENTS)[number];

export const ALIGNED_WIDTHS: Readonly<Record<Alignment, number>> = {
  center: WIDTHS.text,
  left: WIDTHS.card,
  right: WIDTHS.card,
  wide: WIDTHS.page,
  full: WIDTHS.screen,
};

export const mediaBlocks: readonly BlockRenderer[] = [
  { type: 'image', render: renderFigure },
  { type: 'leadimage', render: renderLeadImage },
];

export function alignmentOf(data: JsonObject): Alignment {
  return choiceOf(data.align, ALIGNMENTS);
}

/** The image at a stored link. Nothing where its item is closed or gone, and a placeholder if it lies elsewhere. */
export function renderImage(
  page: Page,
  stored: unknown,
  { width, alt = '', focus }: ImageOptions,
): VNode | undefined {
  const link = pickedLink(stored);
  if (link === undefined) return undefined;
  const style = positionOf(focus);
  if (parseUidLink(link)) {
    const target = page.targets.itemAt(link);
    const source = imageOf(target, 'image') ?? previewOf(page.targets, target);
    return (
      source && <Picture scope={page.scope} source={source} alt={alt} width={width} attributes={{ style }} />
    );
  }
  // A `data:` image is no place to link to, but can be shown.
  const src = hrefOf(page, link) ?? safeBlockUrl(link);
  if (src === '') return undefined;
  if (foreignHost(page, src)) return <Embed call={page} kind="image" href={src} src={src} title={alt} />;
  return <img loading="lazy" src={src} alt={alt} style={style} />;
}

/** Volto's themes keep it as text, or as rich text under `credit`. */
export function creditOf({ credit, copyright_and_sources: copyright }: JsonObject): string {
  return (isObject(credit) ? htmlToText(textOf(credit.data)) : textOf(credit)) || textOf(copyright);
}

function renderFigure({ data }: Block, page: Page): ComponentChildren {
  const align = alignmentOf(data);
  const [title, description, credit] = [textOf(data.title), textOf(data.description), creditOf(data)];
  const href = hrefOf(page, data.href);
  const alt = textOf(data.alt) || (href ? title || page.t('Follow the link') : '');
  const image = renderImage(page, data.url, { width: ALIGNED_WIDTHS[align], alt, focus: data.focal_point });
  if (!image) return undefined;

  return (
    <figure class={`align-${align} size-${choiceOf(data.size, ['l', 'm', 's'])}`}>
      {href && image.type !== Embed ? (
        <a href={href} {...newTabIf(data.openLinkInNewTab)}>
          {image}
        </a>
      ) : (
        image
      )}
      {(title || description || credit) && (
        <figcaption>
          {title && <strong>{title}</strong>} {description} {credit && <small class="credit">{credit}</small>}
        </figcaption>
      )}
    </figure>
  );
}

function renderLeadImage({ data }: Block, page: Page): ComponentChildren {
  const source = ownImage(page, 'image');
  if (!source) return undefined;
  const align = alignmentOf(data);
  const caption = textOf(page.values.image_caption);
  return (
    <figure class={`align-${align}`}>
      <Picture scope={page.scope} source={source} width={ALIGNED_WIDTHS[align]} />
      {caption && <figcaption>{caption}</figcaption>}
    </figure>
  );
}

function positionOf(focus: unknown): string | undefined {
  if (!isObject(focus) || typeof focus.x !== 'number' || typeof focus.y !== 'number') return undefined;
  const percent = (share: number): number => Math.round(Math.min(Math.max(share, 0), 1) * 100);
  return `object-position:${percent(focus.x)}% ${percent(focus.y)}%`;
}
