/** What a file field stores. The bytes are in the blob store. */
export interface FileValue {
  readonly blob: string;
  readonly filename: string;
  readonly contentType: string;
  readonly size: number;
}

/** What an image field stores. Sides are in pixels, upright, and 0 where the image can't be read. */
export interface ImageValue extends FileValue {
  readonly width: number;
  readonly height: number;
}
