import type { Readable } from 'node:stream';

export type Headers = Readonly<Record<string, string | string[]>>;

export interface ReplyOptions {
  readonly status?: number;
  readonly headers?: Headers;
}

/** For a handler that has more to say than a JSON value with status 200. */
export class Reply {
  readonly status: number;
  readonly headers: Headers;
  readonly body: string | Uint8Array | Readable | undefined;

  constructor(body: Reply['body'], { status = 200, headers = {} }: ReplyOptions = {}) {
    this.body = body;
    this.status = status;
    this.headers = headers;
  }

  static json(value: unknown, { status, headers }: ReplyOptions = {}): Reply {
    return new Reply(Buffer.from(JSON.stringify(value)), {
      status,
      headers: { 'content-type': 'application/json', ...headers },
    });
  }

  static html(text: string, { status, headers }: ReplyOptions = {}): Reply {
    return new Reply(text, { status, headers: { 'content-type': 'text/html; charset=utf-8', ...headers } });
  }

  static empty(headers?: Headers): Reply {
    return new Reply(undefined, { status: 204, headers });
  }

  static redirect(location: string, { status = 302, headers }: ReplyOptions = {}): Reply {
    return new Reply(undefined, { status, headers: { location, ...headers } });
  }
}

/** On Node 20, a spread that is followed by new keys is several times slower than `Object.assign`. */
export function withHeaders({ body, status, headers }: Reply, more: Headers): Reply {
  return new Reply(body, { status, headers: Object.assign({}, headers, more) });
}
