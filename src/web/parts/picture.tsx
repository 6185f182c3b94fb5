import type { VNode } from 'preact';
import { imagesOf } from '../../catalog/summary.ts';
import type { LinkTargets } from '../../content/link-targets.ts';
import { originalFile, scalesOf } from '../../media/scales.ts';
import { siteScales } from '../../media/settings.ts';
import type { ImageValue } from '../../schema/file-value.ts';
import { urlOf } from '../../site/address.ts';
import type { Scope } from '../../site/scope.ts';
import type { Item } from '../../store/item.ts';
import { readableImages } from '../files/images.ts';
import { type Page, textOf } from '../page.ts';

export interface PictureSource {
  readonly owner: Item;
  readonly field: string;
  readonly image: ImageValue;
}

interface PictureProps {
  readonly scope: Scope;
  readonly source: PictureSource;
  readonly alt?: string;
  /** The most that it takes of the page, in CSS pixels. */
  readonly width: number;
}

export const WIDTHS = { thumbnail: 240, half: 500, text: 720, page: 1040 } as const;

/** Lets the browser choose among the uncropped scales, under the same URLs as the REST API gives. */
export function Picture({ scope, source: { owner, field, image }, alt = '', width }: PictureProps): VNode {
  const base = `${urlOf(scope.address, owner.path)}/@@images/`;
  const scales = scalesOf(field, image, siteScales(scope.site))
    .filter((scale) => scale.definition.mode === 'scale')
    .sort((a, b) => a.width - b.width)
    .filter((scale, index, all) => scale.width !== all[index - 1]?.width);
  const plain = scales.find((scale) => scale.width >= width) ?? scales.at(-1);
  const offered = scales.filter((scale) => scale.width >= width / 3 && scale.width <= width * 2.5);
  const hasChoice = offered.length > 1;

  return (
    <img
      src={base + encodeURIComponent(plain?.file ?? originalFile(field, image))}
      srcset={
        hasChoice ? offered.map((scale) => `${base}${scale.file} ${scale.width}w`).join(', ') : undefined
      }
      sizes={hasChoice ? `(max-width: ${width}px) 100vw, ${width}px` : undefined}
      width={image.width || undefined}
      height={image.height || undefined}
      alt={alt}
      loading="lazy"
    />
  );
}

/** The image that stands for an item in listings and teasers. `targets` has been loaded for its summary. */
export function previewOf(targets: LinkTargets, item: Item | undefined): PictureSource | undefined {
  if (!item) return undefined;
  const linked = targets.item(textOf(item.summary.preview_image_link));
  return imageOf(linked, 'image') ?? imageOf(item, 'preview_image') ?? imageOf(item, 'image');
}

export function imageOf(owner: Item | undefined, field: string): PictureSource | undefined {
  const image = owner && imagesOf(owner)[field];
  return image && { owner, field, image };
}

/** An image in a field of the page's own item. */
export function ownImage({ scope, context: { item } }: Page, field: string): PictureSource | undefined {
  const image = readableImages(scope, item)[field];
  return image && { owner: item, field, image };
}

export function LeadImage({ page }: { page: Page }): VNode | null {
  const source = ownImage(page, 'image');
  if (!source) return null;
  const caption = textOf(page.values.image_caption);
  return (
    <figure class="lead-image">
      <Picture scope={page.scope} source={source} width={WIDTHS.text} />
      {caption && <figcaption>{caption}</figcaption>}
    </figure>
  );
}
