import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import mime from 'mime';
import type { ImageValue } from '../schema/file-value.ts';
import { MAX_PIXELS, type ScaleFormat, scaleFormatOf } from './image-formats.ts';
import type { ScaleDefinition } from './scale-settings.ts';
import { fillsBox, fitWithin } from './sides.ts';

export interface Scale {
  readonly definition: ScaleDefinition;
  readonly width: number;
  readonly height: number;
  /** The last segment of its URL, such as `image-400-<hash>.png`. */
  readonly file: string;
  /** Set where it isn't the format that scales of such an image have. */
  readonly format?: 'webp';
}

export interface ScaleJson {
  readonly download: string;
  readonly width: number;
  readonly height: number;
}

export interface ImageJson extends ScaleJson {
  readonly 'content-type': string;
  readonly filename: string;
  readonly size: number;
  readonly scales: Readonly<Record<string, ScaleJson>>;
}

export interface FoundScale {
  readonly field: string;
  readonly image: ImageValue;
  /** Absent where the URL means the original. */
  readonly scale?: Scale;
  /** Whether the URL names these very bytes, so that it may be cached for good. */
  readonly immutable: boolean;
}

type Images = Readonly<Record<string, ImageValue>>;

/** Plone gives an unreadable image the width -1. */
const HASHED_NAME = /^(.+?)-(-?\d+)-[0-9a-f]{32}(?:\.[\w-]+)?$/;
/** Before version 6, Plone named a scale by a random UUID alone. */
const UUID_NAME = /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}(?:\.\w+)?$/;

const knownScales = new LRUCache<string, readonly Scale[]>({ max: 2000 });
const definitionKeys = new WeakMap<readonly ScaleDefinition[], string>();

/** One scale for each definition; none for an image that is unreadable or has too many pixels. */
export function scalesOf(
  field: string,
  image: ImageValue,
  definitions: readonly ScaleDefinition[],
): readonly Scale[] {
  const format = scaleFormatOf(image.contentType);
  const pixels = image.width * image.height;
  if (!format || pixels === 0 || (format !== 'svg' && pixels > MAX_PIXELS)) return [];

  const key = `${field} ${image.blob} ${image.width} ${image.height} ${format} ${keyOf(definitions)}`;
  let scales = knownScales.get(key);
  if (!scales) {
    scales = definitions.map((definition) => scaleOf(field, image, format, definition));
    knownScales.set(key, scales);
  }
  return scales;
}

/** The same scale as WebP, which pages offer beside a JPEG or PNG. Its URL differs only in the extension. */
export function asWebp(scale: Scale): Scale | undefined {
  const file = scale.file.replace(/\.(?:jpeg|png)$/, '.webp');
  return file === scale.file ? undefined : { ...scale, file, format: 'webp' };
}

/** The last segment of the original's URL. */
export function originalFile(field: string, image: ImageValue): string {
  const extension = image.contentType === 'image/jpeg' ? 'jpeg' : mime.getExtension(image.contentType);
  return `${field}-${image.width}-${image.blob.slice(0, 32)}.${extension ?? 'bin'}`;
}

/** An image field as plone.restapi gives it. A listing omits the scales whose box is wider than the image. */
export function describeImage(
  field: string,
  image: ImageValue,
  definitions: readonly ScaleDefinition[],
  options: { readonly prefix: string; readonly listing: boolean },
): ImageJson {
  const base = `${options.prefix}@@images/`;
  const scales = scalesOf(field, image, definitions)
    .filter(({ definition }) => !options.listing || definition.width <= image.width)
    .map(({ definition, file, width, height }): [string, ScaleJson] => [
      definition.name,
      { download: base + file, height, width },
    ]);
  return {
    'content-type': image.contentType,
    download: base + originalFile(field, image),
    filename: image.filename,
    height: image.height,
    scales: Object.fromEntries(scales),
    size: image.size,
    width: image.width,
  };
}

/** Resolves the segments after `@@images`: `image`, `image/preview` or `image-400-<hash>.png`. */
export function findScale(
  segments: readonly string[],
  images: Images,
  definitions: readonly ScaleDefinition[],
): FoundScale | undefined {
  const [field, name] = segments;
  if (field === undefined || segments.length > 2) return undefined;

  const image = imageIn(images, field);
  if (!image) return name === undefined ? findByFile(field, images, definitions) : undefined;
  if (name !== undefined && !definitions.some((definition) => definition.name === name)) return undefined;

  const scale = scalesOf(field, image, definitions).find(({ definition }) => definition.name === name);
  return { field, image, scale, immutable: false };
}

function findByFile(
  file: string,
  images: Images,
  definitions: readonly ScaleDefinition[],
): FoundScale | undefined {
  if (UUID_NAME.test(file)) {
    return findScale(images.image ? ['image'] : Object.keys(images).slice(0, 1), images, definitions);
  }

  const [, field = '', width] = HASHED_NAME.exec(file) ?? [];
  const image = imageIn(images, field);
  if (!image) return undefined;
  if (file === originalFile(field, image)) return { field, image, immutable: true };

  const scales = scalesOf(field, image, definitions);
  const current =
    scales.find((scale) => scale.file === file) ?? scales.map(asWebp).find((scale) => scale?.file === file);
  if (current) return { field, image, scale: current, immutable: true };
  return { field, image, scale: standIn(scales, image, Number(width)), immutable: false };
}

/** For an outdated name: the scale defined with that width, else the next wider one, else the original. */
function standIn(scales: readonly Scale[], image: ImageValue, width: number): Scale | undefined {
  if (width === image.width || width < 0) return undefined;
  const whole = scales.filter(({ definition }) => definition.mode === 'scale');
  return (
    [...whole, ...scales].find(({ definition }) => definition.width === width) ??
    whole.sort((a, b) => a.width - b.width).find((scale) => scale.width >= width)
  );
}

function scaleOf(field: string, image: ImageValue, format: ScaleFormat, definition: ScaleDefinition): Scale {
  const { width, height } =
    format !== 'svg' && fillsBox(definition) ? definition : fitWithin(image, definition);
  const hash = createHash('sha256')
    .update(`${image.blob} ${definition.width} ${definition.height} ${definition.mode}`)
    .digest('hex');
  return { definition, width, height, file: `${field}-${definition.width}-${hash.slice(0, 32)}.${format}` };
}

/** Definitions are immutable, so a list is summed up once however many images it serves. */
function keyOf(definitions: readonly ScaleDefinition[]): string {
  let key = definitionKeys.get(definitions);
  if (key === undefined) {
    key = createHash('sha256').update(JSON.stringify(definitions)).digest('base64');
    definitionKeys.set(definitions, key);
  }
  return key;
}

function imageIn(images: Images, field: string): ImageValue | undefined {
  return Object.hasOwn(images, field) ? images[field] : undefined;
}
