import { promisify } from 'node:util';
import { brotliCompress, gzip } from 'node:zlib';
import Negotiator from 'negotiator';
import { Reply } from '../../http/reply.ts';
import type { Request } from '../../http/request.ts';
import { type Call, type Route, viewPoint } from '../../http/route.ts';
import { PleachError } from '../../kernel/errors.ts';
import { LIMITS } from '../../kernel/limits.ts';
import { type Registration, register } from '../../kernel/registry.ts';
import { PUBLIC } from '../../security/permissions.ts';
import { BUNDLES, bundlesOf } from './bundles.ts';
import {
  directoryPoint,
  openResource,
  RESOURCE_PREFIX,
  type ResourceDirectory,
  type StaticFile,
} from './directory.ts';

const ENCODERS = { br: promisify(brotliCompress), gzip: promisify(gzip) } as const;
type Encoding = keyof typeof ENCODERS;

const COMPRESSIBLE = /^text\/|json|svg/;
/** As the client's build names the files that others import. */
const HASHED_NAME = /\.[A-Z2-7]{8}\.\w+$/;

const encodings = new WeakMap<StaticFile, Partial<Record<Encoding, Promise<Buffer>>>>();

export const bundlesView: Route = { name: BUNDLES, method: 'GET', permission: PUBLIC, segments: 1, handle };

/** Each directory is also the view of its name. */
export function registerDirectories(directories: readonly ResourceDirectory[]): Registration[] {
  const views = directories.map(({ name, overrides }): Route => {
    const route = { name: RESOURCE_PREFIX + name, overrides, segments: LIMITS.pathDepth };
    return { ...route, method: 'GET', permission: PUBLIC, handle: (call) => sendResource(call, route.name) };
  });
  return [...register(directoryPoint, directories), ...register(viewPoint, views)];
}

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

async function handle({ scope, request, segments }: Call): Promise<Reply> {
  const path = [BUNDLES, ...segments].join('/');
  const bundle = (await bundlesOf(scope.site)).find((each) => each.path === path);
  return sendStatic(request, bundle?.file ?? noSuchResource(path), true);
}

async function sendResource({ scope, request, segments }: Call, directory: string): Promise<Reply> {
  const id = [directory, ...segments].join('/');
  const file = (await openResource(scope.site.registry, id)) ?? noSuchResource(id);
  return sendStatic(request, file, request.query.get('v') === file.hash || HASHED_NAME.test(id));
}

function encoded(file: StaticFile, encoding: Encoding): Promise<Buffer> {
  const known = encodings.get(file) ?? {};
  encodings.set(file, known);
  known[encoding] ??= ENCODERS[encoding](file.bytes);
  return known[encoding];
}

function noSuchResource(id: string): never {
  throw new PleachError('NotFound', `There is no resource ${id}.`);
}
