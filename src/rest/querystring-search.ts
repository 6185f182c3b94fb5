import { z } from 'zod';
import { parseLimit } from '../catalog/query.ts';
import { runCriteria } from '../catalog/querystring.ts';
import { parseJsonObject, type Request } from '../http/request.ts';
import type { Call, Service } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseInput } from '../kernel/input.ts';
import { type JsonObject, toList } from '../kernel/json.ts';
import { decodePath } from '../kernel/paths.ts';
import { VIEW } from '../security/permissions.ts';
import { canonicalUrl, readBatch } from './batch.ts';
import { serializeListing } from './listing.ts';

const NAME = '@querystring-search';

export const querystringSearchServices: readonly Service[] = [
  { name: NAME, method: 'GET', permission: VIEW, handle: (call) => list(call, bodyInUrl(call.request)) },
  {
    name: NAME,
    method: 'POST',
    permission: VIEW,
    handle: async (call) => list(call, await call.request.json()),
  },
];

const Sorting = z.object({ sort_on: z.union([z.string(), z.array(z.string())]).nullish() });

async function list(call: Call, body: JsonObject): Promise<JsonObject> {
  const { scope, context, request } = call;
  if (toList(body.query).length === 0) throw new PleachError('BadRequest', 'No query supplied');

  // The links to other pages change only the URL, so its start must win over the body's.
  const batch = readBatch(request, { ...body, b_start: request.query.get('b_start') ?? body.b_start });
  const results = await runCriteria(scope, context.item, {
    ...batch,
    criteria: body.query,
    sortOn: parseInput(Sorting, body).sort_on,
    sortReversed: body.sort_order === 'descending',
    limit: parseLimit(body.limit, 'limit'),
    // A listing leaves out the page that it is on.
    extra: context.item.parentId === null ? {} : { UID: { not: context.item.uid } },
  });
  return { '@id': canonicalUrl(request), ...(await serializeListing(call, results, batch, body)) };
}

/** Clients encode it once or twice. */
function bodyInUrl(request: Request): JsonObject {
  const text = request.query.get('query') ?? '';
  return parseJsonObject(text.startsWith('%') ? (decodePath(text) ?? text) : text, "The parameter 'query'");
}
