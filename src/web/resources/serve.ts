import { promisify } from 'node:util';
import { brotliCompress, gzip } from 'node:zlib';
import Negotiator from 'negotiator';
import { Reply } from '../../http/reply.ts';
import type { Request } from '../../http/request.ts';
import type { Call, Route } from '../../http/route.ts';
import { PleachError } from '../../kernel/errors.ts';
import { LIMITS } from '../../kernel/limits.ts';
import { PUBLIC } from '../../security/permissions.ts';
import { bundlesOf } from './bundles.ts';
import { openResource, RESOURCE_PREFIX, type StaticFile } from './directory.ts';

const ENCODERS = { br: promisify(brotliCompress), gzip: promisify(gzip) } as const;
type Encoding = keyof typeof ENCODERS;

const COMPRESSIBLE = /^text\/|json|svg/;
/** As the client's build names the files that others import. */
const HASHED_NAME = /\.[A-Z2-7]{8}\.\w+$/;

const encodings = new WeakMap<StaticFile, Partial<Record<Encoding, Promise<Buffer>>>>();

export const resourceView: Route = {
  name: RESOURCE_PREFIX,
  method: 'GET',
  permission: PUBLIC,
  segments: LIMITS.pathDepth,
  handle: sendResource,
};

/** `isLasting` says that the URL will never give other bytes. */
export async function sendStatic(request: Request, file: StaticFile, isLasting: boolean): Promise<Reply> {
  const headers = {
    etag: `W/"${file.hash}"`,
    vary: 'Accept-Encoding',
    'cache-control': isLasting ? 'public, max-age=31536000, immutable' : 'public, no-cache',
  };
  if (request.headers['if-none-match'] === headers.etag)
    return new Reply(undefined, { status: 304, headers });

  const encoding = COMPRESSIBLE.test(file.contentType)
    ? (new Negotiator(request).encoding(Object.keys(ENCODERS)) as Encoding | undefined)
    : undefined;
  return new Reply(encoding ? await encoded(file, encoding) : Buffer.from(file.bytes), {
    headers: {
      ...headers,
      'content-type': file.contentType,
      ...(encoding && { 'content-encoding': encoding }),
    },
  });
}

async function sendResource({ scope, request, segments }: Call): Promise<Reply> {
  const id = RESOURCE_PREFIX + segments.join('/');
  const bundle = (await bundlesOf(scope.site)).find(({ path }) => path === id);
  const file = bundle?.file ?? (await openResource(scope.site.registry, id));
  if (!file) throw new PleachError('NotFound', `There is no resource ${id}.`);
  const isLasting = bundle !== undefined || request.query.get('v') === file.hash || HASHED_NAME.test(id);
  return sendStatic(request, file, isLasting);
}

function encoded(file: StaticFile, encoding: Encoding): Promise<Buffer> {
  const known = encodings.get(file) ?? {};
  encodings.set(file, known);
  known[encoding] ??= ENCODERS[encoding](file.bytes);
  return known[encoding];
}
