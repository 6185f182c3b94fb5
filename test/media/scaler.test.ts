import { buffer } from 'node:stream/consumers';
import sharp from 'sharp';
import { assert, describe, expect, it, vi } from 'vitest';
import { parseScales } from '../../src/media/scale-settings.ts';
import { Scaler } from '../../src/media/scaler.ts';
import { scalesOf } from '../../src/media/scales.ts';
import { storeImage } from '../../src/media/store-file.ts';
import type { ImageValue } from '../../src/schema/file-value.ts';
import { BLUE, expectPixel, GREEN, paint, plain, RED, svg, temporaryStorage, WHITE } from './images.ts';

function scaleOf(image: ImageValue, box: string) {
  const [scale] = scalesOf('image', image, parseScales([`test ${box}`]));
  assert(scale);
  return scale;
}

/** Uploads and scales, and checks that the result is what was advertised. */
async function scaled(source: Buffer, box: string) {
  const { blobs, cache } = await temporaryStorage();
  const image = await storeImage(blobs, { source });
  const scale = scaleOf(image, box);
  const opened = await new Scaler(blobs, cache).open(image, scale);
  const bytes = await buffer(await opened.read());
  const metadata = await sharp(bytes).metadata();

  expect(opened).toMatchObject({ size: bytes.length, isFallback: false });
  expect(opened.contentType).toContain(`image/${metadata.format}`);
  expect(scale.file.endsWith(`.${metadata.format}`)).toBe(true);
  expect([metadata.width, metadata.height]).toEqual([scale.width, scale.height]);
  return { image, bytes, metadata };
}

describe('the pixels of a scale', () => {
  // Stored as red, green above blue, white. The corners once upright, in reading order:
  it.each([
    [1, [RED, GREEN, BLUE, WHITE]],
    [2, [GREEN, RED, WHITE, BLUE]],
    [3, [WHITE, BLUE, GREEN, RED]],
    [4, [BLUE, WHITE, RED, GREEN]],
    [5, [RED, BLUE, GREEN, WHITE]],
    [6, [BLUE, RED, WHITE, GREEN]],
    [7, [WHITE, GREEN, BLUE, RED]],
    [8, [GREEN, WHITE, RED, BLUE]],
  ])('I1: are upright for EXIF orientation %i', async (orientation, corners) => {
    const stored = paint(160, 80, (x, y) => (y < 40 ? (x < 80 ? RED : GREEN) : x < 80 ? BLUE : WHITE));
    const source = await stored.withMetadata({ orientation }).jpeg().toBuffer();
    const { image, bytes, metadata } = await scaled(source, '80:80');

    expect([image.width, image.height]).toEqual(orientation < 5 ? [160, 80] : [80, 160]);
    expect(metadata.exif).toBeUndefined();
    for (const [index, color] of corners.entries()) {
      await expectPixel(
        bytes,
        index % 2 ? metadata.width - 3 : 2,
        index < 2 ? 2 : metadata.height - 3,
        color,
      );
    }
  });

  it.each(['width="200" height="100"', 'viewBox="0 0 200 100"'])(
    'I2: show the whole of an SVG with %s, even for a crop',
    async (attributes) => {
      const drawing = '<rect width="200" height="100" fill="red"/><rect x="180" width="20" height="100"/>';
      const { bytes, metadata } = await scaled(svg(attributes, drawing), '50:50:crop');
      expect(metadata).toMatchObject({ format: 'svg', width: 50, height: 25 });
      await expectPixel(bytes, 0, 0, RED);
      await expectPixel(bytes, 49, 24, [0, 0, 0, 255]);
    },
  );

  it.each([
    ['gif', '20:20'],
    ['gif', '10:10:crop'],
    ['webp', '20:20'],
  ] as const)('I2: keep the frames of a %s at %s', async (format, box) => {
    const frames = await Promise.all(['red', 'blue'].map((color) => plain(60, 40, color).png().toBuffer()));
    const animation = sharp(frames, { join: { animated: true } }).toFormat(format, { delay: [100, 300] });
    const { image, bytes, metadata } = await scaled(await animation.toBuffer(), box);

    expect([image.width, image.height]).toEqual([60, 40]);
    expect(metadata).toMatchObject({ pages: 2, delay: [100, 300] });
    await expectPixel(await sharp(bytes, { page: 1 }).png().toBuffer(), 5, 5, BLUE);
  });

  it.each([
    ['a palette', plain(40, 40, '#3366cc').png({ palette: true }), [51, 102, 204, 255]],
    ['grey and alpha', plain(40, 40, '#80808080').toColourspace('b-w').png(), [128, 128, 128, 128]],
    ['16 bits', plain(40, 40, '#3366cc').toColourspace('rgb16').png(), [51, 102, 204, 255]],
    ['CMYK', plain(40, 40, '#b06050').removeAlpha().withIccProfile('cmyk').jpeg(), [176, 96, 80]],
    ['bare CMYK', plain(40, 40, '#b06050').removeAlpha().toColourspace('cmyk').jpeg(), [176, 96, 80]],
    ['Display P3', plain(40, 40, '#e02020').withIccProfile('p3').png(), [224, 32, 32]],
    ['TIFF', plain(40, 40, '#3366cc').tiff(), [51, 102, 204]],
    ['AVIF', plain(40, 40, '#3366cc').avif(), [51, 102, 204]],
  ])('I3: are faithful sRGB for an image with %s', async (name, source, color) => {
    const { bytes, metadata } = await scaled(await source.toBuffer(), '20:20');
    expect(metadata).toMatchObject({ space: 'srgb', hasProfile: false });
    // Making the CMYK original through a print profile already shifts its colour.
    await expectPixel(bytes, 10, 10, color, name.includes('CMYK') ? 16 : 4);
  });

  it('I3: are at least one in each direction, and never enlarged', async () => {
    const source = await plain(1000, 3).png().toBuffer();
    expect((await scaled(source, '32:32')).metadata).toMatchObject({ width: 32, height: 1 });
    expect((await scaled(source, '4000:65536')).metadata).toMatchObject({ width: 1000, height: 3 });
  });

  it('come from the middle for a crop', async () => {
    const stripes = paint(120, 30, (x) => (x >= 40 && x < 80 ? GREEN : RED));
    const { bytes } = await scaled(await stripes.png().toBuffer(), '20:20:crop');
    await expectPixel(bytes, 0, 0, GREEN);
    await expectPixel(bytes, 19, 19, GREEN);
  });
});

describe('the scaler', () => {
  async function uploaded() {
    const { blobs, cache } = await temporaryStorage();
    const image = await storeImage(blobs, { source: await plain(60, 40).png().toBuffer() });
    return { blobs, cache, image, scale: scaleOf(image, '20:20') };
  }

  it('makes a scale once for parallel requests, and not again after a restart', async () => {
    const { blobs, cache, image, scale } = await uploaded();
    const read = vi.spyOn(blobs, 'read');
    const scaler = new Scaler(blobs, cache);

    const [first] = await Promise.all(Array.from({ length: 10 }, () => scaler.open(image, scale)));
    const later = await new Scaler(blobs, cache).open(image, scale);
    expect(read).toHaveBeenCalledTimes(1);
    expect(later.etag).toBe(first?.etag);
    expect(String(await buffer(await later.read({ start: 1, end: 3 })))).toBe('PNG');
  });

  it('X8: works on two scales at a time', async () => {
    const { blobs, cache, image } = await uploaded();
    let running = 0;
    let most = 0;
    const read = async (hash: string) => {
      most = Math.max(most, ++running);
      await new Promise((resolve) => setTimeout(resolve, 20));
      running--;
      return blobs.read(hash);
    };
    const scaler = new Scaler({ ...blobs, read }, cache);

    await Promise.all([1, 2, 3, 4, 5, 6].map((side) => scaler.open(image, scaleOf(image, `${side}:0`))));
    expect(most).toBeLessThanOrEqual(2);
  });

  it('I3: serves the original where a scale fails, and does not try again', async () => {
    const { blobs, cache, image, scale } = await uploaded();
    const { hash, size } = await blobs.put(Buffer.from('Damaged'));
    const damaged = { ...image, blob: hash, size };
    const read = vi.spyOn(blobs, 'read');
    const onFailure = vi.fn();
    const scaler = new Scaler(blobs, cache, onFailure);

    await scaler.open(damaged, scale);
    const opened = await scaler.open(damaged, scale);
    expect(read).toHaveBeenCalledTimes(1);
    expect(onFailure).toHaveBeenCalledTimes(1);
    expect(opened).toMatchObject({ contentType: 'image/png', size, isFallback: true });
    expect(String(await buffer(await opened.read()))).toBe('Damaged');
  });

  it('reports a missing blob', async () => {
    const { blobs, cache, image, scale } = await uploaded();
    const opening = new Scaler(blobs, cache).open({ ...image, blob: '0'.repeat(64) }, scale);
    await expect(opening).rejects.toMatchObject({ code: 'NotFound' });
  });
});
