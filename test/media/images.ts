import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, onTestFinished } from 'vitest';
import { fileBlobStore } from '../../src/store/file-blobs.ts';

export const RED = [255, 0, 0];
export const GREEN = [0, 255, 0];
export const BLUE = [0, 0, 255];
export const WHITE = [255, 255, 255];

/** A blob store and a cache directory that last for one test. */
export async function temporaryStorage() {
  const home = await mkdtemp(join(tmpdir(), 'pleach-media-'));
  onTestFinished(() => rm(home, { recursive: true }));
  return { blobs: fileBlobStore(join(home, 'blobs')), cache: join(home, 'scales') };
}

export function paint(width: number, height: number, colorAt: (x: number, y: number) => number[]) {
  const pixels = Array.from({ length: width * height }, (_, i) => colorAt(i % width, Math.floor(i / width)));
  return sharp(Buffer.from(pixels.flat()), { raw: { width, height, channels: 3 } });
}

export function plain(width: number, height: number, background = 'red') {
  return sharp({ create: { width, height, channels: 4, background } });
}

export function svg(attributes: string, content = '') {
  return Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${content}</svg>`);
}

export async function expectPixel(image: Buffer, left: number, top: number, color: number[], tolerance = 12) {
  const pixel = await sharp(image).extract({ left, top, width: 1, height: 1 }).ensureAlpha().raw().toBuffer();
  const distance = Math.max(...color.map((value, channel) => Math.abs(value - (pixel[channel] ?? 0))));
  expect(distance, `${[...pixel]} at ${left},${top} should be ${color}`).toBeLessThanOrEqual(tolerance);
}
