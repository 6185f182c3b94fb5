import { type IncomingMessage, request as plainRequest } from 'node:http';
import { request as tlsRequest } from 'node:https';
import { text as readText } from 'node:stream/consumers';
import { PleachError } from '../../index.ts';
import type { Config } from './config.ts';
import { dig, type JsonObject, listAt } from './json.ts';

export type Method = 'GET' | 'POST' | 'PUT' | 'DELETE';

const TIMEOUT_MS = 30_000;
const LONGEST_REASON = 300;

export class ServerError extends PleachError {
  /** Undefined where no answer came. */
  readonly status: number | undefined;

  constructor(message: string, status?: number) {
    super('Unavailable', message);
    this.status = status;
  }
}

/** Speaks the part of the REST API that OpenSearch and Elasticsearch share. It follows no redirect. */
export class Client {
  readonly #config: Config;
  readonly #timeoutMs: number;

  /** All of a request, from connecting to the last byte of its answer, has `timeoutMs`. */
  constructor(config: Config, timeoutMs = TIMEOUT_MS) {
    this.#config = config;
    this.#timeoutMs = timeoutMs;
  }

  /** A body of text is sent as lines of JSON. */
  async send(method: Method, path: string, body?: JsonObject | string): Promise<unknown> {
    const { status, text } = await this.#exchange(method, path, body);
    const json = parseJson(text);
    if (status < 300 && json !== undefined) return json;

    const answer = `The search server answered ${method} ${path.split('?')[0]} with ${status}`;
    if (status === 401 || status === 403)
      throw new ServerError(`${answer}. Check INDEX_LOGIN, INDEX_PASSWORD and that user's rights.`, status);
    if (json === undefined) throw new ServerError(`${answer}, and with no JSON. Check INDEX_SERVER.`, status);
    throw new ServerError(`${answer}: ${reasonOf(dig(json, 'error'))}`, status);
  }

  /** As `send`, but undefined for what isn't there. */
  async sendIfThere(method: Method, path: string): Promise<unknown> {
    try {
      return await this.send(method, path);
    } catch (error) {
      if (error instanceof ServerError && error.status === 404) return undefined;
      throw error;
    }
  }

  async #exchange(
    method: Method,
    path: string,
    body?: JsonObject | string,
  ): Promise<{ status: number; text: string }> {
    const { server, authorization, verifiesCertificate, verifiesHostname } = this.#config;
    const signal = AbortSignal.timeout(this.#timeoutMs);
    const options = {
      method,
      signal,
      headers: {
        accept: 'application/json',
        ...(body && {
          'content-type': typeof body === 'string' ? 'application/x-ndjson' : 'application/json',
        }),
        ...(authorization && { authorization }),
      },
      rejectUnauthorized: verifiesCertificate,
      ...(!verifiesHostname && { checkServerIdentity: () => undefined }),
    };
    const url = server.origin + server.pathname.replace(/\/$/, '') + path;
    const request = server.protocol === 'https:' ? tlsRequest : plainRequest;

    try {
      const response = await new Promise<IncomingMessage>((resolve, reject) => {
        request(url, options, resolve)
          .on('error', reject)
          .end(typeof body === 'object' ? JSON.stringify(body) : body);
      });
      return { status: response.statusCode ?? 0, text: await readText(response) };
    } catch (error) {
      const cause = signal.aborted ? `no answer within ${this.#timeoutMs} ms` : messageOf(error);
      throw new ServerError(`The search server at ${server.origin} can't be reached: ${cause}.`);
    }
  }
}

/** The server's own words for an error, with those for its cause. */
export function reasonOf(error: unknown): string {
  const causes = [error, dig(error, 'caused_by'), ...listAt(error, 'root_cause')];
  const reasons = causes.flatMap((cause) =>
    typeof cause === 'string' ? cause : (dig(cause, 'reason') ?? []),
  );
  return [...new Set(reasons)].join(': ').slice(0, LONGEST_REASON) || 'it gave no reason';
}

/** A refused connection to a name with several addresses has a code, and no message. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message || String(dig(error, 'code')) : String(error);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
