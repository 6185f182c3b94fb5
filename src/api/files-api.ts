import type { Readable } from 'node:stream';
import { type Redrawing, type Redrawn, redrawImage } from '../media/raster.ts';
import { storeFile } from '../media/store-file.ts';
import type { FileValue } from '../schema/file-value.ts';
import type { Binding } from './binding.ts';
import type { Upload } from './content.ts';

/** It checks no permission: whoever has a file's value may have its bytes. */
export interface FilesApi {
  read(file: FileValue): Promise<Readable>;
  /** The file is kept for as long as an item, an annotation or a store holds the value that this gives. */
  save(upload: Upload): Promise<FileValue>;
  /** Any image as a plain PNG or JPEG, which refers to nothing else. Undefined for what is no image. */
  redraw(image: Buffer, options: Redrawing): Promise<Redrawn | undefined>;
}

export function filesApi(binding: Binding): FilesApi {
  return {
    read: ({ blob }) => binding.scope.site.instance.blobs.read(blob),
    redraw: redrawImage,
    save: async ({ data, filename, contentType }) =>
      binding.write(({ site }) => {
        const source = typeof data === 'string' ? Buffer.from(data) : data;
        return storeFile(site.instance.blobs, { source, filename, contentType });
      }),
  };
}
