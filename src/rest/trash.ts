import { z } from 'zod';
import { findReferenced } from '../content/locate.ts';
import { purgeTrash, restoreFromTrash, trashOf } from '../content/trash.ts';
import type { Call, Service } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseInput, parseWholeNumber } from '../kernel/input.ts';
import type { JsonObject } from '../kernel/json.ts';
import { formatInstant } from '../kernel/time.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import { VIEW } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import { batchLinks, readBatch } from './batch.ts';

/** The operations decide whose entries the caller gets. */
const route = { name: '@trash', for: ROOT_TYPE, permission: VIEW };

export const trashServices: readonly Service[] = [
  { ...route, method: 'GET', handle: list },
  { ...route, method: 'POST', segments: 1, handle: restore },
  {
    ...route,
    method: 'DELETE',
    segments: 1,
    handle: (call) => purgeTrash(call.scope, { id: entryId(call) }),
  },
];

const Restoring = z.object({ target: z.string().optional() });

async function list({ scope, request }: Call): Promise<JsonObject> {
  const batch = readBatch(request);
  const { entries, total } = await trashOf(scope, batch);
  const items = entries.map(({ id, uid, type, title, path, size, actor, time }) => ({
    '@id': `${request.url}/${id}`,
    '@type': type,
    UID: uid,
    title,
    path,
    size,
    deleted: formatInstant(time),
    deleted_by: actor,
  }));
  return { '@id': request.url, items, items_total: total, ...batchLinks(request, batch, total) };
}

async function restore(call: Call): Promise<JsonObject> {
  const { scope, request } = call;
  const { target } = parseInput(Restoring, await request.json());
  const to = target === undefined ? undefined : await findReferenced(scope, target);
  if (target !== undefined && !to)
    throw new PleachError('BadRequest', `The target '${target}' is not an item that you can view.`);

  const { item } = await restoreFromTrash(scope, { id: entryId(call), to });
  return { '@id': urlOf(scope.address, item.path) };
}

function entryId({ segments: [id = ''] }: Call): number {
  return parseWholeNumber(id, 'the trash entry');
}
