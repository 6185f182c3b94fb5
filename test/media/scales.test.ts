import { describe, expect, it } from 'vitest';
import { parseScales } from '../../src/media/scale-settings.ts';
import { describeImage, findScale, originalFile, scalesOf } from '../../src/media/scales.ts';

const definitions = parseScales(['tile 64:64', 'mini 200:65536', 'card 400:400:crop', 'preview 400:65536']);
const image = {
  blob: 'a'.repeat(64),
  filename: 'Red.png',
  contentType: 'image/png',
  size: 295,
  width: 300,
  height: 200,
};

describe('parseScales', () => {
  it('reads modes and aliases, whatever the spacing and case', () => {
    const lines = ['a 1:1', ' a\t4 : 3 : CROP\r', '', 'Very big 8:0', 'c 1:2:contain', 'd 1:2:cover'];
    expect(parseScales(lines)).toEqual([
      { name: 'a', width: 4, height: 3, mode: 'crop' },
      { name: 'Very_big', width: 8, height: 0, mode: 'scale' },
      { name: 'c', width: 1, height: 2, mode: 'crop' },
      { name: 'd', width: 1, height: 2, mode: 'scale' },
    ]);
  });

  it.each([
    ['a 400x300', /'a 400x300' is not of the form/],
    ['400:300', /not of the form/],
    ['a 4:3:zoom', /unknown mode 'zoom'. Allowed: contain, cover, crop, scale/],
    ['a 0:0', /above 0/],
    ['a 60000:60000:crop', /more than 100000000 pixels/],
  ])('explains what is wrong with %j', (line, message) => {
    expect(() => parseScales([line])).toThrow(message);
  });
});

describe('scalesOf', () => {
  it.each([
    [300, 200, 'a 64:64', 64, 42],
    [333, 1000, 'a 32:32', 10, 32],
    [215, 56, 'a 200:65536', 200, 52],
    [300, 200, 'a 400:65536', 300, 200],
    [300, 200, 'a 0:100', 150, 100],
    [1000, 3, 'a 32:32', 32, 1],
    [300, 200, 'a 400:400:crop', 400, 400],
    [300, 200, 'a 150:65536:crop', 150, 100],
  ])('I3: %ix%i under %j is %ix%i', (width, height, line, ...sides) => {
    const [scale] = scalesOf('image', { ...image, width, height }, parseScales([line]));
    expect([scale?.width, scale?.height]).toEqual(sides);
  });

  it('I4: renames a scale only when the image or its own definition changes', () => {
    const fileOf = (value: typeof image, ...lines: string[]) =>
      scalesOf('image', value, parseScales(lines))[0]?.file;
    const file = fileOf(image, 'a 64:64');

    expect(file).toMatch(/^image-64-[0-9a-f]{32}\.png$/);
    expect(fileOf({ ...image, filename: 'Other.png' }, 'a 64:64', 'b 9:9')).toBe(file);
    expect(fileOf({ ...image, blob: 'b'.repeat(64) }, 'a 64:64')).not.toBe(file);
    expect(fileOf(image, 'a 64:65')).not.toBe(file);
    expect(fileOf(image, 'a 64:64:crop')).not.toBe(file);
  });

  it('X8: has none for an unreadable image or one over the pixel limit', () => {
    expect(scalesOf('image', { ...image, width: 0, height: 0 }, definitions)).toEqual([]);
    expect(scalesOf('image', { ...image, width: 10_001, height: 10_000 }, definitions)).toEqual([]);
    expect(scalesOf('image', { ...image, width: 10_000, height: 10_000 }, definitions)).toHaveLength(4);
  });
});

describe('describeImage', () => {
  it('I4: gives a listing the same URLs as the item, less the boxes wider than the image', () => {
    const item = describeImage('image', image, definitions, { prefix: '/red/', listing: false });
    const listed = describeImage('image', image, definitions, { prefix: '', listing: true });

    expect(item).toMatchObject({ 'content-type': 'image/png', filename: 'Red.png', size: 295, width: 300 });
    expect(item.download).toMatch(/^\/red\/@@images\/image-300-[0-9a-f]{32}\.png$/);
    expect(Object.keys(item.scales)).toEqual(['tile', 'mini', 'card', 'preview']);
    expect(Object.keys(listed.scales)).toEqual(['tile', 'mini']);
    expect(item.scales.mini).toEqual({
      download: `/red/${listed.scales.mini?.download}`,
      width: 200,
      height: 133,
    });
  });
});

describe('findScale', () => {
  const images = { 'lead-image': image, image };
  const find = (path: string) => findScale(path.split('/'), images, definitions);
  const old = '0'.repeat(32);

  it('I4: finds every advertised URL, as immutable', () => {
    const field = 'lead-image';
    for (const scale of scalesOf(field, image, definitions)) {
      expect(find(scale.file)).toEqual({ field, image, scale, immutable: true });
    }
    expect(find(originalFile(field, image))).toEqual({ field, image, immutable: true });
  });

  it.each([
    ['image', undefined],
    ['image/card', 'card'],
    [`image-400-${old}.jpeg`, 'preview'],
    [`image-100-${old}.png`, 'mini'],
    [`image-300-${old}.png`, undefined],
    [`image-5000-${old}.png`, undefined],
    [`image--1-${old}.png`, undefined],
    ['0b9f4a3c-1111-4222-8333-444455556666.jpeg', undefined],
  ])('resolves %s to %s, as not immutable', (path, name) => {
    expect(find(path)).toMatchObject({ field: 'image', immutable: false });
    expect(find(path)?.scale?.definition.name).toBe(name);
  });

  it.each(['', 'logo', 'constructor', 'image/vast', 'image/mini/x', `logo-400-${old}.png`])(
    'finds nothing at %j',
    (path) => expect(find(path)).toBeUndefined(),
  );
});
