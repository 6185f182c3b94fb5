import type { IncomingHttpHeaders } from 'node:http';
import type { Readable } from 'node:stream';
import { messageOf, PleachError } from '../kernel/errors.ts';
import { describeKind, isObject, type JsonObject, nestsDeeperThan } from '../kernel/json.ts';
import { LIMITS } from '../kernel/limits.ts';

/** What is asked, whether it came over the network or from a handler. */
export interface Message {
  readonly method: string;
  /** The path and query, as sent. */
  readonly target: string;
  readonly headers: IncomingHttpHeaders;
  /** The client's address, past trusted proxies. */
  readonly client: string;
  readonly body: Readable;
  /** Made by the handler of another request. */
  readonly isInner?: boolean;
  /** Only where a log or metrics want it. */
  trace?: Trace;
}

/** What the publisher notes on its way. */
export interface Trace {
  readonly id: string;
  /** The route's name, `item` for an item's own URL, `cache`, or `none`. */
  route: string;
  userId: string | null;
}

/** What the server hands to the publisher. */
export interface Incoming extends Message {
  /** The scheme and host that the client used. */
  readonly origin: string;
  readonly viaTrustedProxy: boolean;
}

/** A request as handlers see it. Its body is read only when one asks for it, after the permission check. */
export class Request {
  readonly method: string;
  readonly headers: IncomingHttpHeaders;
  readonly client: string;
  /** The public URL, without the query and without `++api++`. */
  readonly url: string;
  /** As sent, without the `?`. */
  readonly queryString: string;
  readonly stream: Readable;
  /** The most bytes of body that are held in memory for this client. */
  readonly bodyLimit: number;
  readonly isInner: boolean;
  #query: URLSearchParams | undefined;
  #bytes: Promise<Buffer> | undefined;

  constructor(incoming: Message, place: { url: string; queryString: string }, bodyLimit: number) {
    this.method = incoming.method;
    this.headers = incoming.headers;
    this.client = incoming.client;
    this.stream = incoming.body;
    this.url = place.url;
    this.queryString = place.queryString;
    this.bodyLimit = bodyLimit;
    this.isInner = incoming.isInner ?? false;
  }

  get query(): URLSearchParams {
    this.#query ??= new URLSearchParams(this.queryString);
    return this.#query;
  }

  /** All values of a parameter, which Zope's clients may also spell `name:list`. */
  list(name: string): string[] {
    return this.queryString === '' ? [] : [...this.query.getAll(name), ...this.query.getAll(`${name}:list`)];
  }

  bytes(): Promise<Buffer> {
    this.#bytes ??= readAll(this.stream, Number(this.headers['content-length']), this.bodyLimit);
    return this.#bytes;
  }

  /** The body as a JSON object. No body counts as an empty one. */
  async json(): Promise<JsonObject> {
    return parseJsonObject(decodeUtf8(await this.bytes()), 'The request body');
  }

  async form(): Promise<URLSearchParams> {
    return new URLSearchParams(decodeUtf8(await this.bytes()));
  }
}

export function parseJsonObject(text: string, what: string): JsonObject {
  let value: unknown;
  try {
    value = text.trim() === '' ? {} : JSON.parse(text);
  } catch (error) {
    throw new PleachError('BadRequest', `${what} is not valid JSON: ${messageOf(error)}.`);
  }
  if (!isObject(value))
    throw new PleachError('BadRequest', `${what} must be a JSON object, not ${describeKind(value)}.`);
  if (nestsDeeperThan(value, LIMITS.jsonNesting)) {
    throw new PleachError('BadRequest', `${what} is nested more than ${LIMITS.jsonNesting} levels deep.`);
  }
  return value;
}

/** Drops a byte-order mark. */
function decodeUtf8(bytes: Buffer): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw new PleachError('BadRequest', 'The request body is not valid UTF-8.');
  }
}

async function readAll(stream: Readable, declaredSize: number, limit: number): Promise<Buffer> {
  const tooLarge = (): PleachError =>
    new PleachError('TooLarge', `The request body is larger than ${limit} bytes.`);
  if (declaredSize > limit) throw tooLarge();

  const chunks: Buffer[] = [];
  let size = 0;
  try {
    // The socket must outlive the loop, to carry the refusal.
    for await (const chunk of stream.iterator({ destroyOnReturn: false })) {
      size += (chunk as Buffer).length;
      if (size > limit) break;
      chunks.push(chunk as Buffer);
    }
  } catch (cause) {
    throw new PleachError('BadRequest', 'The request body broke off.', { cause });
  }
  if (size > limit) throw tooLarge();
  return Buffer.concat(chunks);
}
