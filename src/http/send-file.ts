import type { Readable } from 'node:stream';
import { create as contentDisposition } from 'content-disposition';
import parseRange from 'range-parser';
import type { ByteRange } from '../store/blobs.ts';
import { type Headers, Reply } from './reply.ts';
import type { Request } from './request.ts';
import { listsTag } from './validators.ts';

export interface Sendable {
  readonly contentType: string;
  readonly size: number;
  /** Without quotes. It changes whenever the bytes do. */
  readonly etag: string;
  read(range?: ByteRange): Promise<Readable>;
}

export interface SendOptions {
  readonly filename: string;
  /** Granted only to types that can't run script. */
  readonly inline: boolean;
  /** `public` and `immutable` are only for what every visitor may have. */
  readonly caching: keyof typeof CACHING;
}

const CACHING = {
  private: 'private, no-cache',
  public: 'public, no-cache',
  immutable: 'public, max-age=31536000, immutable',
} as const;

/** No pattern admits a `+`: browsers treat every `+xml` type as a document, which can hold script. */
const PASSIVE = /^(?:image\/[\w.-]+|text\/plain)$/;
/** A browser shows these in a viewer of its own, which doesn't work in a sandbox. */
const NEEDS_VIEWER = /^(?:application\/pdf|(?:audio|video)\/[\w.-]+)$/;
const SCRIPT = /(?:java|ecma|live|\/j)script/;

const SANDBOX = "sandbox; default-src 'none'; img-src 'self' data:; style-src 'unsafe-inline'";

/** Streams an upload, with the conditions and ranges of RFC 9110, so that it can't run script on this origin. */
export async function sendFile(request: Request, file: Sendable, options: SendOptions): Promise<Reply> {
  const etag = `"${file.etag}"`;
  const validators = { etag, 'cache-control': CACHING[options.caching] };
  if (listsTag(request.headers['if-none-match'], etag)) {
    return new Reply(undefined, { status: 304, headers: validators });
  }

  const range = wantedRange(request, file.size, etag);
  if (range === 'unsatisfiable') {
    return new Reply(undefined, { status: 416, headers: { 'content-range': `bytes */${file.size}` } });
  }

  return new Reply(request.method === 'HEAD' ? undefined : await file.read(range), {
    status: range ? 206 : 200,
    headers: {
      ...validators,
      ...presentation(file.contentType, options),
      'accept-ranges': 'bytes',
      'content-length': String(range ? range.end - range.start + 1 : file.size),
      ...(range && { 'content-range': `bytes ${range.start}-${range.end}/${file.size}` }),
    },
  });
}

function presentation(contentType: string, { filename, inline }: SendOptions): Headers {
  const needsViewer = NEEDS_VIEWER.test(contentType);
  const type = inline && (needsViewer || PASSIVE.test(contentType)) ? 'inline' : 'attachment';
  return {
    // Under its own type, a page could load the upload as one of the site's scripts.
    'content-type': SCRIPT.test(contentType) ? 'application/octet-stream' : contentType,
    'content-disposition': contentDisposition(filename || undefined, { type }),
    'content-security-policy': needsViewer ? "script-src 'none'" : SANDBOX,
  };
}

/** A server may ignore any range (section 14.2). This one ignores those that are malformed or in several parts. */
function wantedRange(
  { method, headers }: Request,
  size: number,
  etag: string,
): ByteRange | 'unsatisfiable' | undefined {
  if (method !== 'GET' || !headers.range?.startsWith('bytes=')) return undefined;
  if ((headers['if-range'] ?? etag) !== etag) return undefined;

  const ranges = parseRange(size, headers.range, { combine: true });
  if (ranges === -1) return 'unsatisfiable';
  return ranges !== -2 && ranges.length === 1 ? ranges[0] : undefined;
}
