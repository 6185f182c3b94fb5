import { Readable } from 'node:stream';
import { publishWithin } from '../../http/publish.ts';
import type { Reply } from '../../http/reply.ts';
import type { Call } from '../../http/route.ts';
import { LIMITS } from '../../kernel/limits.ts';

export interface Visit {
  /** After redirects. */
  readonly url: URL;
  readonly reply: Reply;
}

/**
 * Follows a URL as the caller's browser would. Undefined where only the browser itself can: the way leaves the site,
 * has no end, or sets a cookie.
 */
export async function visit(call: Call, start: URL): Promise<Visit | undefined> {
  let url = start;
  for (let redirects = 0; redirects <= LIMITS.innerRedirects; redirects++) {
    const reply = await peek(call, url);
    if (!reply || reply.headers['set-cookie']?.length) return undefined;

    const { location } = reply.headers;
    if (typeof location !== 'string') return { url, reply };
    if (!URL.canParse(location, url.href)) return undefined;
    const next = new URL(location, url);
    // A redirect with no fragment keeps the one that was asked for (RFC 9110, section 10.2.2).
    next.hash ||= url.hash;
    url = next;
  }
  return undefined;
}

/** The reply to one URL of the site. Only pages are of use here, so a download is closed unread. */
export async function peek(call: Call, url: URL): Promise<Reply | undefined> {
  const reply = await publishWithin(call, url);
  if (reply?.body instanceof Readable) reply.body.destroy();
  return reply;
}
