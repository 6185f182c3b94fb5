import type { Readable } from 'node:stream';
import { storeFile } from '../media/store-file.ts';
import type { FileValue } from '../schema/file-value.ts';
import type { Binding } from './binding.ts';
import type { Upload } from './content.ts';

/** It checks no permission: whoever has a file's value may have its bytes. */
export interface FilesApi {
  read(file: FileValue): Promise<Readable>;
  /** The file is kept for as long as an item, an annotation or a store holds the value that this gives. */
  save(upload: Upload): Promise<FileValue>;
}

export function filesApi(binding: Binding): FilesApi {
  return {
    read: ({ blob }) => binding.scope.site.instance.blobs.read(blob),
    save: async ({ data, filename, contentType }) =>
      binding.write(({ site }) => {
        const source = typeof data === 'string' ? Buffer.from(data) : data;
        return storeFile(site.instance.blobs, { source, filename, contentType });
      }),
  };
}
