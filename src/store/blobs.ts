import type { Readable } from 'node:stream';
import { PleachError } from '../kernel/errors.ts';

export interface StoredBlob {
  /** SHA-256 of the bytes, in hexadecimal. */
  readonly hash: string;
  readonly size: number;
}

/** Both ends are included, as in an HTTP range. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** Immutable bytes, addressed by their content. */
export interface BlobStore {
  /** Resolves once the bytes are durable, so that a transaction may then refer to them. */
  put(source: Uint8Array | AsyncIterable<Uint8Array>): Promise<StoredBlob>;
  /** Rejects with `NotFound` before any byte flows if the blob is missing. */
  read(hash: string, range?: ByteRange): Promise<Readable>;
  has(hash: string): Promise<boolean>;
  /** Deletes the blobs that aren't used and were last put before a time, also while others are being put. */
  sweep(isUsed: (hash: string) => boolean, before: number): Promise<{ blobs: number; bytes: number }>;
}

export function isHash(name: string): boolean {
  return /^[0-9a-f]{64}$/.test(name);
}

export function missingBlob(hash: string): PleachError {
  return new PleachError(
    'NotFound',
    isHash(hash)
      ? `The blob ${hash} is missing from the store.`
      : 'A blob is named by 64 hexadecimal digits.',
  );
}
