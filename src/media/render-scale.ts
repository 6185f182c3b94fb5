import type { ImageValue } from '../schema/file-value.ts';
import type { BlobStore } from '../store/blobs.ts';
import { readHead, withBlobInput } from './blob-input.ts';
import type { ScaleFormat } from './image-formats.ts';
import { resizeRaster } from './raster.ts';
import type { Scale } from './scales.ts';
import { fillsBox } from './sides.ts';
import { findSvgRoot, resizeSvgRoot } from './svg.ts';

const ANIMATED_TYPES = new Set(['image/gif', 'image/webp']);

/** The bytes of one scale. Throws where the image can't be decoded. */
export async function* renderScale(
  blobs: BlobStore,
  image: ImageValue,
  scale: Scale,
  format: ScaleFormat,
): AsyncGenerator<Uint8Array> {
  if (format === 'svg') {
    yield* renderSvg(blobs, image, scale);
    return;
  }
  const target = {
    width: scale.width,
    height: scale.height,
    format,
    crop: fillsBox(scale.definition),
    animated: ANIMATED_TYPES.has(image.contentType),
  };
  yield await withBlobInput(blobs, image, (input) => resizeRaster(input, target));
}

/** The same drawing, byte for byte, under a root tag with the scale's sides. */
async function* renderSvg(blobs: BlobStore, image: ImageValue, scale: Scale): AsyncGenerator<Uint8Array> {
  const head = await readHead(blobs, image);
  const root = findSvgRoot(head);
  if (!root) throw new Error('The file does not start with an <svg> element.');

  yield head.subarray(0, root.start);
  yield resizeSvgRoot(root, scale);
  if (root.end < image.size) yield* await blobs.read(image.blob, { start: root.end, end: image.size - 1 });
}
