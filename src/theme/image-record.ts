import { createHash } from 'node:crypto';
import { sniffImageType } from '../media/image-formats.ts';

/** An image that is kept in a setting, as Plone keeps the logo. */
export interface ImageRecord {
  readonly filename: string;
  readonly contentType: string;
  readonly bytes: Buffer;
  /** Changes whenever the bytes do. */
  readonly hash: string;
}

/** Every process holds all settings in memory. */
export const MOST_IMAGE_BYTES = 1024 * 1024;
const RECORD = /^filenameb64:([\w+/=-]*);datab64:([\w+/=\s-]+)$/;
const NOT_IN_BROWSERS = ['image/tiff', 'image/heic'];

/** Reads `filenameb64:…;datab64:…`. The type comes from the bytes, so what is no image gives nothing. */
export function parseImageRecord(text: string | null): ImageRecord | undefined {
  const [, name = '', data = ''] = RECORD.exec(text ?? '') ?? [];
  const bytes = Buffer.from(data, 'base64');
  const contentType = bytes.toString('hex', 0, 4) === '00000100' ? 'image/x-icon' : sniffImageType(bytes);
  if (!contentType || NOT_IN_BROWSERS.includes(contentType)) return undefined;
  return imageRecord(Buffer.from(name, 'base64').toString(), contentType, bytes);
}

export function formatImageRecord(filename: string, bytes: Buffer): string {
  return `filenameb64:${Buffer.from(filename).toString('base64')};datab64:${bytes.toString('base64')}`;
}

export function imageRecord(name: string, contentType: string, bytes: Buffer): ImageRecord {
  const hash = createHash('sha256').update(bytes).digest('hex').slice(0, 12);
  return {
    filename: name.replace(/[^\w.-]+/g, '-').replace(/^[.-]+/, '') || 'image',
    contentType,
    bytes,
    hash,
  };
}

export function faultOfImage(text: string): string | undefined {
  if (!RECORD.test(text)) return "An image must be given as 'filenameb64:…;datab64:…'.";
  const image = parseImageRecord(text);
  if (!image) return 'The file is not a PNG, JPEG, GIF, WebP, AVIF, SVG or ICO image.';
  return image.bytes.length > MOST_IMAGE_BYTES ? 'The image is larger than 1 MB.' : undefined;
}
