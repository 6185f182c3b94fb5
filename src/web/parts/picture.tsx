import type { VNode } from 'preact';
import { imagesOf } from '../../catalog/summary.ts';
import type { LinkTargets } from '../../content/link-targets.ts';
import { SVG } from '../../media/image-formats.ts';
import { asWebp, originalFile, type Scale, scalesOf } from '../../media/scales.ts';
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
  /** Further ones for the `<img>`. */
  readonly attributes?: Readonly<Record<string, string | number | undefined>>;
}

export const WIDTHS = { thumbnail: 240, card: 380, half: 560, text: 720, page: 1152, screen: 1600 } as const;

const LAZY = '<img loading="lazy"';

/** Lets the browser choose among the uncropped scales: as WebP, or under the URLs that the REST API gives. */
export function Picture({ scope, source, alt = '', width, attributes }: PictureProps): VNode {
  const { owner, field, image } = source;
  const base = `${urlOf(scope.address, owner.path)}/@@images/`;
  const scales = scalesOf(field, image, siteScales(scope.site))
    .filter((scale) => scale.definition.mode === 'scale')
    .sort((a, b) => a.width - b.width)
    .filter((scale, index, all) => scale.width !== all[index - 1]?.width);
  const plain = scales.find((scale) => scale.width >= width) ?? scales.at(-1);
  const offered = scales.filter(
    (scale) => scale === plain || (scale.width >= Math.min(width / 2, 400) && scale.width <= width * 2.5),
  );
  const modern = offered.flatMap((scale) => asWebp(scale) ?? []);
  const hasChoice = offered.length > 1 && image.contentType !== SVG;

  const srcsetOf = (list: readonly Scale[]): string =>
    list.map((scale) => `${base}${encodeURIComponent(scale.file)} ${scale.width}w`).join(', ');
  const sizes = `(max-width: ${width}px) 100vw, ${width}px`;
  return (
    <picture>
      {modern.length > 0 && <source type="image/webp" srcset={srcsetOf(modern)} sizes={sizes} />}
      <img
        loading="lazy"
        src={base + encodeURIComponent(plain?.file ?? originalFile(field, image))}
        srcset={hasChoice ? srcsetOf(offered) : undefined}
        sizes={hasChoice ? sizes : undefined}
        width={image.width || undefined}
        height={image.height || undefined}
        alt={alt}
        {...attributes}
      />
    </picture>
  );
}

/** A page's first image is likely in view at once, and must not wait for the layout. */
export function withEagerFirstImage(html: string): string {
  return html.replace(LAZY, '<img fetchpriority="high"');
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
