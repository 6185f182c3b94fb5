import { setTimeout as sleep } from 'node:timers/promises';
import { StorageError } from '../kernel/errors.ts';
import { type BlobStore, isHash, missingBlob } from './blobs.ts';
import { inMemory, type S3Bucket, type Sliceable } from './s3-bucket.ts';
import { withSpooled } from './spool.ts';
import { checkedUploadId, type UploadParts } from './upload-parts.ts';

/** A mark this old was left by a sweep that died. Its requests have long timed out. */
const MARK_LIFE_MS = 5 * 60_000;
const MARK_POLL_MS = 200;

/** Keeps each blob at `<folder>/<first two digits>/<hash>`, as the data directory does. */
export function s3BlobStore(bucket: S3Bucket, folder: string, spoolDirectory: string): BlobStore {
  const keyOf = (hash: string): string => `${folder}/${hash.slice(0, 2)}/${hash}`;
  return {
    put: (source) =>
      withSpooled(spoolDirectory, source, async (bytes, hash) => {
        await putPastSweep(bucket, keyOf(hash), bytes);
        return { hash, size: bytes.size };
      }),

    async read(hash, range) {
      const stream = isHash(hash) ? await bucket.get(keyOf(hash), range) : undefined;
      if (!stream) throw missingBlob(hash);
      return stream;
    },

    has: async (hash) => isHash(hash) && (await bucket.modified(keyOf(hash))) !== undefined,

    async sweep(isUsed, before) {
      const swept = { blobs: 0, bytes: 0 };
      for await (const { key, size, modified } of bucket.list(`${folder}/`)) {
        const hash = key.slice(-64);
        const isDebris = isHash(hash) && key === keyOf(hash) && modified < before && !isUsed(hash);
        if (!isDebris || !(await removeIfOld(bucket, key, before))) continue;
        swept.blobs += 1;
        swept.bytes += size;
      }
      return swept;
    },
  };
}

export function s3UploadParts(bucket: S3Bucket, spoolDirectory: string): UploadParts {
  const folderOf = (uploadId: string): string => `uploads/${checkedUploadId(uploadId)}`;
  return {
    of: (uploadId) => s3BlobStore(bucket, folderOf(uploadId), spoolDirectory),
    async remove(uploadId) {
      for await (const { key } of bucket.list(`${folderOf(uploadId)}/`)) await bucket.delete(key);
    },
  };
}

/**
 * S3 can't delete on condition of age. So a sweep marks the key before its last look, and a put waits for any mark
 * to go and then sees whether its object is still there. A sweep that marks later finds the object young.
 */
async function removeIfOld(bucket: S3Bucket, key: string, before: number): Promise<boolean> {
  await bucket.put(markOf(key), inMemory(new Uint8Array()));
  try {
    const isOld = ((await bucket.modified(key)) ?? before) < before;
    if (isOld) await bucket.delete(key);
    return isOld;
  } finally {
    await bucket.delete(markOf(key));
  }
}

async function putPastSweep(bucket: S3Bucket, key: string, bytes: Sliceable): Promise<void> {
  for (let attempt = 0; attempt < 2; attempt += 1) {
    await bucket.put(key, bytes);
    while (((await bucket.modified(markOf(key))) ?? 0) > Date.now() - MARK_LIFE_MS) await sleep(MARK_POLL_MS);
    if ((await bucket.modified(key)) !== undefined) return;
  }
  throw new StorageError(`${bucket.location.name} took ${key}, and then didn't have it.`);
}

function markOf(key: string): string {
  return `sweeping/${key}`;
}
