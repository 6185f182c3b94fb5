import type { IncomingHttpHeaders } from 'node:http';
import { crc32 } from 'node:zlib';
import { Reply } from './reply.ts';

/** What RFC 9110, section 15.4.5, has a 304 repeat, and what lets a script on another origin see it. */
const REPEATED = /^(?:etag|cache-control|vary|surrogate-key|x-cache|access-control-.*)$/;

/** The reply with its body as bytes, and with an ETag that changes whenever those do. It extends a handler's own. */
export function withEtag(reply: Reply): Reply {
  const { body, status, headers } = reply;
  const bytes = typeof body === 'string' ? Buffer.from(body) : body;
  if (status !== 200 || !(bytes instanceof Uint8Array) || 'cache-control' in headers) return reply;
  // It only tells one version of a URL from the next, for which a hash would be ten times too costly.
  const digest = `${bytes.length.toString(36)}-${crc32(bytes).toString(36)}`;
  const etag = typeof headers.etag === 'string' ? `${headers.etag.slice(0, -1)}.${digest}"` : `"${digest}"`;
  return new Reply(bytes, { headers: Object.assign({}, headers, { etag }) });
}

/** A 304 where the client has this very reply. */
export function unlessKnown(reply: Reply, request: IncomingHttpHeaders): Reply {
  const { etag } = reply.headers;
  const isKnown =
    reply.status === 200 && typeof etag === 'string' && listsTag(request['if-none-match'], etag);
  if (!isKnown) return reply;
  const headers = Object.entries(reply.headers).filter(([name]) => REPEATED.test(name));
  return new Reply(undefined, { status: 304, headers: Object.fromEntries(headers) });
}

export function listsTag(header: string | undefined, etag: string): boolean {
  return header?.split(',').some((tag) => ['*', etag, `W/${etag}`].includes(tag.trim())) ?? false;
}
