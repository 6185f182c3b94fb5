import { Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import pLimit from 'p-limit';
import { childrenNamed, childText, writeXml, type XmlElement, xmlElement } from '../kernel/xml.ts';
import type { ByteRange } from './blobs.ts';
import type { S3Location } from './s3-location.ts';
import { askS3, sendToS3 } from './s3-request.ts';

/** Bytes that can be read piece by piece. */
export interface Sliceable {
  readonly size: number;
  slice(start: number, length: number): Promise<Uint8Array>;
}

export interface S3Object {
  readonly key: string;
  readonly size: number;
  readonly modified: number;
}

/** S3 takes 10,000 parts, so this allows 78 GiB. */
const PART_BYTES = 8 * 1024 * 1024;
/** For all uploads together, which bounds their memory. */
const PARTS_AT_ONCE = 4;

/** The objects below a bucket's prefix. Keys are relative to it. */
export class S3Bucket {
  readonly location: S3Location;
  readonly #inTurn = pLimit(PARTS_AT_ONCE);

  constructor(location: S3Location) {
    this.location = location;
  }

  async get(key: string, range?: ByteRange): Promise<Readable | undefined> {
    const headers = range && { range: `bytes=${range.start}-${range.end}` };
    const { status, body } = await sendToS3(this.location, { method: 'GET', key: this.#full(key), headers });
    if (status === 404) return undefined;
    // A stream that fails before it is read would end the process. Reading it reports the same error.
    return (body ? Readable.fromWeb(body as ReadableStream) : Readable.from([])).on('error', () => {});
  }

  /** When it was last written, by the server's clock and to the second. Undefined where there is no such object. */
  async modified(key: string): Promise<number | undefined> {
    const { ok, headers } = await sendToS3(this.location, { method: 'HEAD', key: this.#full(key) });
    return ok ? Date.parse(headers.get('last-modified') ?? '') : undefined;
  }

  /** The object appears whole or not at all. */
  async put(key: string, bytes: Sliceable): Promise<void> {
    if (bytes.size > PART_BYTES) await this.#putInParts(this.#full(key), bytes);
    else await this.#putPiece(this.#full(key), bytes, 0);
  }

  async delete(key: string): Promise<void> {
    await (await sendToS3(this.location, { method: 'DELETE', key: this.#full(key) })).arrayBuffer();
  }

  async *list(below: string): AsyncGenerator<S3Object> {
    const start = { 'list-type': '2', prefix: this.#full(below) };
    let token: string | undefined;
    do {
      const query = token ? { ...start, 'continuation-token': token } : start;
      const page = await askS3(this.location, { method: 'GET', key: '', query });
      for (const entry of childrenNamed(page, 'Contents')) {
        yield {
          key: (childText(entry, 'Key') ?? '').slice(this.location.prefix.length),
          size: Number(childText(entry, 'Size')),
          modified: Date.parse(childText(entry, 'LastModified') ?? ''),
        };
      }
      token = childText(page, 'NextContinuationToken');
    } while (token);
  }

  async #putInParts(key: string, bytes: Sliceable): Promise<void> {
    const begun = await askS3(this.location, { method: 'POST', key, query: { uploads: '' } });
    const query = { uploadId: childText(begun, 'UploadId') ?? '' };
    try {
      const parts: XmlElement[] = [];
      for (let start = 0; start < bytes.size; start += PART_BYTES) {
        const partNumber = String(parts.length + 1);
        const etag = await this.#putPiece(key, bytes, start, { ...query, partNumber });
        parts.push(
          xmlElement('Part', {}, [xmlElement('PartNumber', {}, partNumber), xmlElement('ETag', {}, etag)]),
        );
      }
      const body = Buffer.from(writeXml(xmlElement('CompleteMultipartUpload', {}, parts)));
      await askS3(this.location, { method: 'POST', key, query, body });
    } catch (error) {
      // If this fails too, the first error is the one to report.
      await sendToS3(this.location, { method: 'DELETE', key, query }).catch(() => {});
      throw error;
    }
  }

  /** Gives the piece's ETag. */
  #putPiece(key: string, bytes: Sliceable, start: number, query?: Record<string, string>): Promise<string> {
    return this.#inTurn(async () => {
      const body = await bytes.slice(start, Math.min(PART_BYTES, bytes.size - start));
      const response = await sendToS3(this.location, { method: 'PUT', key, query, body });
      await response.arrayBuffer();
      return response.headers.get('etag') ?? '';
    });
  }

  #full(key: string): string {
    return this.location.prefix + key;
  }
}

export function inMemory(bytes: Uint8Array): Sliceable {
  return { size: bytes.byteLength, slice: async (start, length) => bytes.subarray(start, start + length) };
}
