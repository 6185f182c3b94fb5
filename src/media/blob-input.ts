import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { FileValue } from '../schema/file-value.ts';
import type { BlobStore } from '../store/blobs.ts';

type StoredFile = Pick<FileValue, 'blob' | 'size'>;

/** Room for the comments and entity declarations that drawing programs put before an SVG's root. */
const HEAD_BYTES = 64 * 1024;
const MAX_BUFFERED_BYTES = 8 * 1024 * 1024;

/** Enough of the start of a file to tell its format. */
export async function readHead(blobs: BlobStore, { blob, size }: StoredFile): Promise<Buffer> {
  if (size === 0) return Buffer.alloc(0);
  return buffer(await blobs.read(blob, { start: 0, end: Math.min(size, HEAD_BYTES) - 1 }));
}

/** Lends a blob as bytes or, if it is large, as a path: sharp would gather a whole stream in memory. */
export async function withBlobInput<T>(
  blobs: BlobStore,
  { blob, size }: StoredFile,
  use: (input: Buffer | string) => Promise<T>,
): Promise<T> {
  if (size <= MAX_BUFFERED_BYTES) return use(await buffer(await blobs.read(blob)));

  const directory = await mkdtemp(join(tmpdir(), 'pleach-image-'));
  try {
    const path = join(directory, 'original');
    await writeFile(path, await blobs.read(blob));
    return await use(path);
  } finally {
    await rm(directory, { recursive: true, force: true });
  }
}
