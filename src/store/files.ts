import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { BlobStore } from './blobs.ts';
import { fileBlobStore } from './file-blobs.ts';
import { fileUploadParts, type UploadParts } from './upload-parts.ts';

/** All that an instance keeps outside its database, and that its processes must share. */
export interface Files {
  readonly blobs: BlobStore;
  readonly uploadParts: UploadParts;
  readonly notes: Notes;
}

/** A short text for each database that has been opened with these files. */
export interface Notes {
  write(name: string, text: string): Promise<void>;
  names(): Promise<string[]>;
  read(name: string): Promise<string>;
  /** Where an operator finds it. */
  placeOf(name: string): string;
}

export function filesInDirectory(directory: string): Files {
  const notes = join(directory, 'databases');
  return {
    blobs: fileBlobStore(join(directory, 'blobs')),
    uploadParts: fileUploadParts(join(directory, 'uploads')),
    notes: {
      async write(name, text) {
        await mkdir(notes, { recursive: true });
        await writeFile(join(notes, name), text);
      },
      names: () => readdir(notes),
      read: (name) => readFile(join(notes, name), 'utf8'),
      placeOf: (name) => join(notes, name),
    },
  };
}
