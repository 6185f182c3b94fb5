import { text as textOf } from 'node:stream/consumers';
import type { Files } from './files.ts';
import { s3BlobStore, s3UploadParts } from './s3-blobs.ts';
import { inMemory, S3Bucket } from './s3-bucket.ts';
import { s3Location, type Variables } from './s3-location.ts';

const NOTES = 'databases/';

/** Laid out as the data directory is. Bytes pass through `spoolDirectory` on their way in. */
export function filesInBucket(url: string, variables: Variables, spoolDirectory: string): Files {
  const bucket = new S3Bucket(s3Location(url, variables));
  return {
    blobs: s3BlobStore(bucket, 'blobs', spoolDirectory),
    uploadParts: s3UploadParts(bucket, spoolDirectory),
    notes: {
      write: (name, text) => bucket.put(NOTES + name, inMemory(Buffer.from(text))),
      async names() {
        const names: string[] = [];
        for await (const { key } of bucket.list(NOTES)) names.push(key.slice(NOTES.length));
        return names;
      },
      async read(name) {
        const stream = await bucket.get(NOTES + name);
        return stream ? textOf(stream) : '';
      },
      placeOf: (name) => `${bucket.location.name}/${NOTES}${name}`,
    },
  };
}
