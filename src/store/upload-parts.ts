import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { BlobStore } from './blobs.ts';
import { fileBlobStore } from './file-blobs.ts';

/** The parts of unfinished uploads. Each upload has a store of its own, which can go without harm to another. */
export interface UploadParts {
  of(uploadId: string): BlobStore;
  remove(uploadId: string): Promise<void>;
}

export function fileUploadParts(directory: string): UploadParts {
  const pathOf = (uploadId: string): string => join(directory, checkedUploadId(uploadId));
  return {
    of: (uploadId) => fileBlobStore(pathOf(uploadId)),
    remove: (uploadId) => rm(pathOf(uploadId), { recursive: true, force: true }),
  };
}

/** It becomes part of a path. */
export function checkedUploadId(uploadId: string): string {
  if (/^[0-9a-f]{32}$/.test(uploadId)) return uploadId;
  throw new Error(`'${uploadId}' is not the id of an upload.`);
}
