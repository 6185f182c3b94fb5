import mime from 'mime';
import type { FileValue, ImageValue } from '../schema/file-value.ts';
import type { BlobStore } from '../store/blobs.ts';
import { readHead, withBlobInput } from './blob-input.ts';
import { sniffImageType } from './image-formats.ts';
import { rasterSides } from './raster.ts';
import type { Sides } from './sides.ts';
import { findSvgRoot, svgSides } from './svg.ts';

export interface Upload {
  readonly source: Uint8Array | AsyncIterable<Uint8Array>;
  readonly filename?: string;
  readonly contentType?: string;
}

const UNKNOWN_TYPE = 'application/octet-stream';
/** RFC 6838, section 4.2. */
const MEDIA_TYPE = /^[a-z\d][\w!#$&^.+-]{0,126}\/[a-z\d][\w!#$&^.+-]{0,126}$/;
/** Controls, halves of characters, and the marks that make `gpj.exe` read as `exe.jpg`. */
const HIDDEN_CHARACTERS = /[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu;

/** Makes the bytes durable and describes them. Call it outside the transaction. */
export async function storeFile(blobs: BlobStore, upload: Upload): Promise<FileValue> {
  return (await store(blobs, upload)).file;
}

/** As `storeFile`. What can't be read as an image is kept all the same, with sides of 0. */
export async function storeImage(blobs: BlobStore, upload: Upload): Promise<ImageValue> {
  const { file, head } = await store(blobs, upload);
  const sides = await measure(blobs, file, head);
  return { ...file, width: sides?.width ?? 0, height: sides?.height ?? 0 };
}

async function store(blobs: BlobStore, upload: Upload): Promise<{ file: FileValue; head: Buffer }> {
  const { hash: blob, size } = await blobs.put(upload.source);
  const head = await readHead(blobs, { blob, size });
  const filename = cleanFilename(upload.filename ?? '');
  const contentType =
    sniffImageType(head) ?? declaredType(upload.contentType ?? '') ?? typeOfExtension(filename);
  return { file: { blob, filename, contentType, size }, head };
}

async function measure(blobs: BlobStore, file: FileValue, head: Buffer): Promise<Sides | undefined> {
  const root = findSvgRoot(head);
  if (root) return svgSides(root);
  // Only known raster formats reach the decoder, whatever type was declared.
  return sniffImageType(head) ? withBlobInput(blobs, file, rasterSides) : undefined;
}

function cleanFilename(path: string): string {
  const last = path.split(/[/\\]/).at(-1) ?? '';
  const name = last.replace(HIDDEN_CHARACTERS, '').normalize('NFC').trim();
  return name === '.' || name === '..' ? '' : name;
}

/** Clients declare `application/octet-stream` when they don't know, so it counts as no answer. */
function declaredType(header: string): string | undefined {
  const type = header.replace(/;.*/s, '').trim().toLowerCase();
  return MEDIA_TYPE.test(type) && type !== UNKNOWN_TYPE ? type : undefined;
}

function typeOfExtension(filename: string): string {
  return (filename.includes('.') ? mime.getType(filename) : null) ?? UNKNOWN_TYPE;
}
