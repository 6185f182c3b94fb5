import { findSvgRoot } from './svg.ts';

export const SVG = 'image/svg+xml';

/** Larger images are stored and served, but get no scales. For an animation, all frames count. */
export const MAX_PIXELS = 100_000_000;

export type ScaleFormat = 'jpeg' | 'png' | 'gif' | 'webp' | 'svg';

/** Browsers can't show TIFF, and AVIF is too slow to encode while a visitor waits. */
const SCALE_FORMATS = new Map<string, ScaleFormat>([
  ['image/jpeg', 'jpeg'],
  ['image/png', 'png'],
  ['image/gif', 'gif'],
  ['image/webp', 'webp'],
  ['image/tiff', 'webp'],
  ['image/avif', 'webp'],
  [SVG, 'svg'],
]);

/** Patterns over the first bytes, in hexadecimal. */
const SIGNATURES: readonly (readonly [string, RegExp])[] = [
  ['image/jpeg', /^ffd8ff/],
  ['image/png', /^89504e470d0a1a0a/],
  ['image/gif', /^474946383[79]61/],
  ['image/webp', /^52494646.{8}57454250/],
  ['image/tiff', /^(?:49492[ab]00|4d4d002[ab])/],
  ['image/avif', /^.{8}66747970617669(?:66|73)/],
  ['image/heic', /^.{8}66747970686569(?:63|78)/],
  ['image/bmp', /^424d.{8}00000000.{8}(?:0c|28|38|6c|7c)000000/],
];

/** The content type of an image, from the start of the file. Undefined for anything else. */
export function sniffImageType(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 18);
  const raster = SIGNATURES.find(([, signature]) => signature.test(start));
  return raster?.[0] ?? (findSvgRoot(head) ? SVG : undefined);
}

/** The format of the scales of such an image. Undefined where none can be made. */
export function scaleFormatOf(contentType: string): ScaleFormat | undefined {
  return SCALE_FORMATS.get(contentType);
}
