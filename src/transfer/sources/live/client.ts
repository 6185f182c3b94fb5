import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import type { z } from 'zod';
import { messageOf, PleachError } from '../../../kernel/errors.ts';
import { parseInput } from '../../../kernel/input.ts';
import { decodePath } from '../../../kernel/paths.ts';
import type { Credentials, OperatorOptions, Patience } from '../source.ts';
import type { Bytes } from '../staged-export.ts';

const PATIENCE: Patience = { silenceMs: 120_000, retryMs: [1000, 4000, 15_000] };
const REDIRECTS = 5;
const ANSWER_BYTES = 256 * 1024 ** 2;
/** The server is busy or gone, which says nothing about the item that was asked for. */
const OUTAGES = [408, 429, 502, 503, 504];

export interface Ask {
  readonly method?: 'GET' | 'POST';
  readonly accept?: string;
  readonly anonymous?: boolean;
  readonly silenceMs?: number;
}

/** Plone is there, and won't give this. */
export class Refusal extends PleachError {
  readonly status: number;

  constructor(path: string, status: number, location?: string) {
    super(
      'BadRequest',
      `Plone answers ${path} with ${status}${location ? `, and points to ${location}` : ''}.`,
    );
    this.status = status;
  }
}

export function isUrl(source: string): boolean {
  return /^[a-z][a-z0-9+.-]+:\/\//i.test(source.trim());
}

/** A URL whose scheme is missing or mistyped is taken for a path, which errors name. */
export function withoutLogin(source: string): string {
  return source.replace(/^(?![a-z]:[\\/])[^/\\]*:.*@/is, '…@');
}

/** Gives nothing in place of a refusal. */
export function unlessRefused(error: unknown): undefined {
  if (error instanceof Refusal) return undefined;
  throw error;
}

/** Asks one Plone site. No request, and so no password, goes to any other origin. */
export class PloneClient {
  /** Without credentials, so it may be shown. */
  readonly url: string;
  readonly credentials: Credentials | undefined;
  readonly #patience: Patience;

  constructor(source: string, { credentials, patience }: OperatorOptions) {
    const url = URL.canParse(source) ? new URL(source) : undefined;
    // An unescaped `/`, `?` or `#` in a password moves the rest of it out of the user part.
    if (!url || !/^https?:$/.test(url.protocol) || `${url.pathname}${url.search}${url.hash}`.includes('@')) {
      throw new PleachError(
        'BadRequest',
        'The source is not the http or https URL of a site. Percent-encode a password in it, or use PLEACH_SOURCE_PASSWORD.',
      );
    }
    const [user = '', password] = [url.username, url.password].map((part) => decodePath(part) ?? part);
    const login = {
      user: user || credentials?.user || '',
      password: password || credentials?.password || '',
    };
    this.url = url.origin + url.pathname.replace(/\/+$/, '');
    this.credentials = login.user ? login : undefined;
    this.#patience = { ...PATIENCE, ...patience };
  }

  async json<T>(path: string, shape: z.ZodType<T>, ask?: Ask): Promise<T> {
    const text = await this.text(path, ask);
    let value: unknown;
    try {
      value = JSON.parse(text);
    } catch {
      throw new PleachError('BadRequest', `The answer to ${path} is not JSON.`);
    }
    return parseInput(shape, value, `The answer to ${path}`);
  }

  text(path: string, ask?: Ask): Promise<string> {
    return this.stream(path, (bytes) => textOf(bytes, path), ask);
  }

  /** Gives the reason where Plone refuses. */
  async download(path: string, save: (bytes: Bytes) => Promise<void>): Promise<string | undefined> {
    try {
      await this.stream(path, save, { accept: '*/*' });
      return undefined;
    } catch (error) {
      if (error instanceof Refusal) return error.message;
      throw error;
    }
  }

  /** `take` starts afresh at each attempt. Throws a `Refusal`, or `Unavailable` once the attempts are used up. */
  async stream<T>(path: string, take: (bytes: Bytes) => Promise<T>, ask: Ask = {}): Promise<T> {
    for (let attempt = 0; ; attempt++) {
      const wait = this.#patience.retryMs[attempt];
      try {
        const response = await this.#follow(path, ask);
        return await take(watched(response)).finally(() => response.destroy());
      } catch (error) {
        const isOutage =
          error instanceof Outage || (error instanceof Refusal && OUTAGES.includes(error.status));
        // Zope answers a clash of two transactions with 500. What still fails at the second attempt is broken.
        const isClash = error instanceof Refusal && error.status === 500 && attempt === 0;
        if (wait !== undefined && (isOutage || isClash)) await sleep(wait);
        else if (!isOutage) throw error;
        else
          throw new PleachError(
            'Unavailable',
            `Can't get ${this.url}${path}: ${messageOf(error).replace(/\.$/, '')}.`,
          );
      }
    }
  }

  async #follow(path: string, ask: Ask): Promise<IncomingMessage> {
    let url = new URL(this.url + path);
    if (!isInside(url, this.url)) throw new Refusal(path, 404);
    for (let hops = 0; ; hops++) {
      const response = await this.#send(url, ask);
      const { statusCode: status = 0, headers } = response;
      if (status >= 200 && status < 300) return response;

      response.destroy();
      const isMoved =
        status >= 300 && status < 400 && headers.location && URL.canParse(headers.location, url.href);
      const next = isMoved ? new URL(headers.location ?? '', url) : undefined;
      // Zope refuses by leading to its login form, which would pass for the answer.
      const isLogin =
        next && /\/(require_login|login|login_form|insufficient-privileges)$/.test(next.pathname);
      if (isLogin) throw new Refusal(path, 401);
      if (!next || !isInside(next, this.url) || hops >= REDIRECTS)
        throw new Refusal(path, status, next && next.origin + next.pathname);
      url = next;
    }
  }

  #send(
    url: URL,
    { method = 'GET', accept = 'application/json', anonymous, silenceMs }: Ask,
  ): Promise<IncomingMessage> {
    const login = anonymous ? undefined : this.credentials;
    const auth = login && `${login.user}:${login.password}`;
    const timeout = silenceMs ?? this.#patience.silenceMs;
    return new Promise((resolve, reject) => {
      (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, {
        method,
        auth,
        timeout,
        headers: { accept },
      })
        .on('response', resolve)
        .on('error', (error) => reject(new Outage(error.message || 'The connection failed')))
        .on('timeout', function (this: ReturnType<typeof httpRequest>) {
          this.destroy(new Error(`No answer for ${timeout / 1000} s`));
        })
        .end();
    });
  }
}

/** The network failed, as opposed to the disk that an answer is written to. */
class Outage extends Error {}

function isInside({ origin, pathname }: URL, siteUrl: string): boolean {
  return `${origin}${pathname}/`.startsWith(`${siteUrl}/`);
}

async function* watched(response: IncomingMessage): Bytes {
  try {
    yield* response;
  } catch {
    throw new Outage('The answer broke off');
  }
}

async function textOf(bytes: Bytes, path: string): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of bytes) {
    size += chunk.length;
    if (size > ANSWER_BYTES)
      throw new PleachError('TooLarge', `The answer to ${path} is over ${ANSWER_BYTES} bytes.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}
