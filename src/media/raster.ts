import type { Sharp, SharpOptions } from 'sharp';
import { MAX_PIXELS, type ScaleFormat, SVG, sniffImageType } from './image-formats.ts';
import type { Sides } from './sides.ts';

export interface RasterTarget extends Sides {
  readonly format: Exclude<ScaleFormat, 'svg'>;
  readonly crop: boolean;
  /** Whether to keep every frame. The pages of a TIFF are not frames. */
  readonly animated: boolean;
}

export interface Redrawing {
  /** The most pixels of the longer side. */
  readonly side: number;
  /** Draws an SVG as large as that, whatever size it claims. */
  readonly enlargeVectors?: boolean;
}

export interface Redrawn {
  readonly data: Buffer;
  readonly contentType: 'image/png' | 'image/jpeg';
}

/** JPEG's is the default of `plone.quality`. WebP looks as good at a lower number. */
const QUALITY = { jpeg: 88, webp: 80 } as const;
const TIMEOUT_SECONDS = 60;

/** Upright sides, from the header alone. Undefined where the image can't be read. */
export async function rasterSides(input: Buffer | string): Promise<Sides | undefined> {
  const image = await openImage(input, { limitInputPixels: false });
  const metadata = await image.metadata().catch(() => undefined);
  return metadata?.autoOrient;
}

/** Upright, in sRGB, without metadata, and with exactly the target's sides. */
export async function resizeRaster(input: Buffer | string, target: RasterTarget): Promise<Buffer> {
  const { width, height, format, crop, animated } = target;
  const isLossy = format === 'jpeg' || format === 'webp';
  const image = await openImage(input, {
    limitInputPixels: MAX_PIXELS,
    autoOrient: true,
    animated,
  });
  return image
    .resize({ width, height, fit: crop ? 'cover' : 'fill' })
    .toFormat(format, isLossy ? { quality: QUALITY[format] } : {})
    .timeout({ seconds: TIMEOUT_SECONDS })
    .toBuffer();
}

/**
 * Only an image's pixels, upright. Undefined where it can't be read. Drawn from memory, an SVG has no base from which
 * to reach a file.
 */
export async function redrawImage(
  input: Buffer,
  { side, enlargeVectors }: Redrawing,
): Promise<Redrawn | undefined> {
  const type = sniffImageType(input);
  if (!type) return undefined;
  const format = type === 'image/jpeg' ? 'jpeg' : 'png';
  try {
    const image = await openImage(input, { limitInputPixels: MAX_PIXELS, autoOrient: true });
    const data = await image
      .resize(side, side, { fit: 'inside', withoutEnlargement: !(type === SVG && enlargeVectors) })
      .toFormat(format, format === 'jpeg' ? { quality: QUALITY.jpeg } : {})
      .timeout({ seconds: TIMEOUT_SECONDS })
      .toBuffer();
    return { data, contentType: `image/${format}` };
  } catch {
    return undefined;
  }
}

async function openImage(input: Buffer | string, options: SharpOptions): Promise<Sharp> {
  const { default: sharp } = await import('sharp');
  // Scales are cached on disk. The library's own cache would only hold memory and deleted files.
  sharp.cache(false);
  // Browsers show what they can of a damaged image, so its scales do too.
  return sharp(input, { failOn: 'none', ...options });
}
