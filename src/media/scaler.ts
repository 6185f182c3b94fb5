import { createHash, randomUUID } from 'node:crypto';
import { mkdir, open, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';
import { PleachError } from '../kernel/errors.ts';
import type { ImageValue } from '../schema/file-value.ts';
import type { BlobStore, ByteRange } from '../store/blobs.ts';
import { SVG, scaleFormatOf } from './image-formats.ts';
import { renderScale } from './render-scale.ts';
import type { Scale } from './scales.ts';
import { fillsBox } from './sides.ts';

export interface OpenScale {
  readonly contentType: string;
  readonly size: number;
  /** Without quotes. */
  readonly etag: string;
  /** The scale failed and these are the original's bytes, which must not be cached for good. */
  readonly isFallback: boolean;
  read(range?: ByteRange): Promise<Readable>;
}

export type FailureListener = (error: unknown, image: ImageValue, scale: Scale) => void;

/** Each job holds one of Node's four pool threads, which file reads and password hashes need too. */
const CONCURRENT_JOBS = 2;
/** A failure may come from a full disk as well as from the image, so it is forgotten in the end. */
const RETRY_AFTER_MS = 60 * 60 * 1000;

/** Makes scales on first use and keeps them in a directory, which may be emptied at any time. */
export class Scaler {
  readonly #blobs: BlobStore;
  readonly #directory: string;
  readonly #onFailure: FailureListener | undefined;
  readonly #queue = pLimit(CONCURRENT_JOBS);
  readonly #jobs = new Map<string, Promise<number | undefined>>();
  readonly #failures = new LRUCache<string, true>({ max: 10_000, ttl: RETRY_AFTER_MS });

  constructor(blobs: BlobStore, cacheDirectory: string, onFailure?: FailureListener) {
    this.#blobs = blobs;
    this.#directory = cacheDirectory;
    this.#onFailure = onFailure;
  }

  /** Rejects with `NotFound` if the scale has to be made and the image's blob is missing. */
  async open(image: ImageValue, scale: Scale): Promise<OpenScale> {
    const format = scale.format ?? scaleFormatOf(image.contentType);
    const key = keyOf(image, scale);
    if (!format || this.#failures.has(key)) return this.#fallback(image);

    const path = join(this.#directory, key.slice(0, 2), `${key}.${format}`);
    const size = await this.#shared(key, async () => {
      try {
        const render = (): Promise<number> => save(path, renderScale(this.#blobs, image, scale, format));
        return (await sizeOf(path)) ?? (await this.#queue(render));
      } catch (error) {
        if (error instanceof PleachError) throw error;
        this.#failures.set(key, true);
        this.#onFailure?.(error, image, scale);
        return undefined;
      }
    });
    if (size === undefined) return this.#fallback(image);

    return {
      contentType: format === 'svg' ? SVG : `image/${format}`,
      size,
      etag: key,
      isFallback: false,
      read: async (range) => (await open(path)).createReadStream({ start: range?.start, end: range?.end }),
    };
  }

  #shared(key: string, start: () => Promise<number | undefined>): Promise<number | undefined> {
    let job = this.#jobs.get(key);
    if (!job) {
      job = start().finally(() => this.#jobs.delete(key));
      this.#jobs.set(key, job);
    }
    return job;
  }

  #fallback({ blob, contentType, size }: ImageValue): OpenScale {
    return {
      contentType,
      size,
      etag: blob,
      isFallback: true,
      read: (range) => this.#blobs.read(blob, range),
    };
  }
}

/** By the result, not the definition: all the boxes that are larger than an image share one file. */
function keyOf(image: ImageValue, { width, height, definition, format }: Scale): string {
  const recipe = `${image.blob} ${width} ${height} ${fillsBox(definition)}${format ?? ''}`;
  return createHash('sha256').update(recipe).digest('hex');
}

async function sizeOf(path: string): Promise<number | undefined> {
  return (await stat(path).catch(() => undefined))?.size;
}

/** Neither another process nor a restart after a crash ever sees half a file. */
async function save(path: string, bytes: AsyncIterable<Uint8Array>): Promise<number> {
  const temporary = `${path}.${randomUUID()}.tmp`;
  await mkdir(dirname(path), { recursive: true });
  try {
    await writeFile(temporary, bytes, { flush: true });
    await rename(temporary, path);
    return (await stat(path)).size;
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}
