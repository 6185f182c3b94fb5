import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { storeFile, storeImage, type Upload } from '../../src/media/store-file.ts';
import { plain, svg, temporaryStorage } from './images.ts';

const source = Buffer.from('Some words');
const file = async (upload: Upload) => storeFile((await temporaryStorage()).blobs, upload);
const image = async (upload: Upload) => storeImage((await temporaryStorage()).blobs, upload);

describe('storeFile', () => {
  it.each([
    ['C:\\fakepath\\Report 1.pdf', 'Report 1.pdf'],
    ['../../a.txt', 'a.txt'],
    ['a\r\n\0\u202Eb.txt ', 'ab.txt'],
    ['be\u0301ret 🌳.txt', 'béret 🌳.txt'],
    ['..', ''],
    [undefined, ''],
  ])('X2: cleans the file name %j', async (filename, clean) => {
    expect((await file({ source, filename })).filename).toBe(clean);
  });

  it.each([
    ['Text/CSV; charset=utf-8', 'a.txt', 'text/csv'],
    ['text/html\r\nSet-Cookie: a', 'a.txt', 'text/plain'],
    ['application/octet-stream', 'A.PDF', 'application/pdf'],
    [undefined, 'html', 'application/octet-stream'],
  ])('types a file declared as %j and named %j', async (contentType, filename, type) => {
    expect((await file({ source, contentType, filename })).contentType).toBe(type);
  });

  it('stores an empty file', async () => {
    expect(await file({ source: new Uint8Array(), filename: 'a.txt' })).toMatchObject({ size: 0 });
  });
});

describe('storeImage', () => {
  it.each(['jpeg', 'png', 'gif', 'webp', 'tiff', 'avif'] as const)(
    'knows a %s by its bytes',
    async (format) => {
      const source = await plain(30, 20).toFormat(format).toBuffer();
      const value = await image({ source, filename: 'a.txt', contentType: 'text/html' });
      expect(value).toMatchObject({ contentType: `image/${format}`, width: 30, height: 20 });
    },
  );

  it('X1: knows an SVG that is declared as a PNG', async () => {
    const value = await image({ source: svg(''), filename: 'a.png', contentType: 'image/png' });
    expect(value.contentType).toBe('image/svg+xml');
  });

  it.each([source, Buffer.from('89504e470d0a1a0a00', 'hex'), Buffer.alloc(0)])(
    'keeps an unreadable image, with sides of 0 (%#)',
    async (source) => {
      const { blobs } = await temporaryStorage();
      const value = await storeImage(blobs, { source, contentType: 'image/png' });
      expect(value).toMatchObject({ width: 0, height: 0, contentType: 'image/png' });
      expect(await buffer(await blobs.read(value.blob))).toEqual(source);
    },
  );

  it.each([
    ['a directory past the end', '49492a00ffffff7f'],
    ['the orientation 99', '49492a000800000001001201030001000000630000000000'],
    ['no byte order', '0102030405'],
  ])('I1: reads a JPEG whose EXIF has %s', async (_name, hex) => {
    const jpeg = await plain(30, 20).jpeg().toBuffer();
    const exif = Buffer.concat([Buffer.from('Exif\0\0'), Buffer.from(hex, 'hex')]);
    const marker = Buffer.from([0xff, 0xe1, 0, exif.length + 2]);
    const source = Buffer.concat([jpeg.subarray(0, 2), marker, exif, jpeg.subarray(2)]);
    expect(await image({ source })).toMatchObject({ width: 30, height: 20 });
  });

  it('measures a streamed image that is too large to buffer', async () => {
    const bytes = await plain(2000, 1500).tiff({ compression: 'none' }).toBuffer();
    expect(bytes.length).toBeGreaterThan(8 * 1024 * 1024);
    const value = await image({ source: Readable.from([bytes.subarray(0, 2), bytes.subarray(2)]) });
    expect(value).toMatchObject({ contentType: 'image/tiff', width: 2000, height: 1500, size: bytes.length });
  });

  it.each([
    ['width="120" height="80px" viewBox="0 0 1 1"', 120, 80],
    [`width='1in' height = "2.54cm"`, 96, 96],
    ['stroke-width="3" viewBox="-5,-5, 150.4 100"', 150, 100],
    ['width="100%" height="100%" viewBox="0 0 40 30"', 40, 30],
    ['width="80" viewBox="0 0 40 30"', 80, 60],
    ['width="1e999" height="-1"', 300, 150],
  ])('I2: sizes an SVG with %s', async (attributes, width, height) => {
    expect(await image({ source: svg(attributes) })).toMatchObject({ width, height });
  });

  it.each(['utf8', 'utf16le'] as const)('I2: sizes an SVG saved in %s with a prolog', async (encoding) => {
    const prolog =
      '\uFEFF<?xml version="1.0"?>\r\n<!-- <svg width="1"> é -->\r\n<!DOCTYPE svg [<!ENTITY a "b">]>\r\n';
    const source = Buffer.from(prolog + svg('viewBox="0 0 40 30"'), encoding);
    expect(await image({ source })).toMatchObject({ contentType: 'image/svg+xml', width: 40, height: 30 });
  });
});
