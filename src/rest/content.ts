import { z } from 'zod';
import { type CreateInput, createItem } from '../content/create.ts';
import { deleteItem } from '../content/delete.ts';
import { updateItem } from '../content/update.ts';
import { errorEnvelope } from '../http/errors.ts';
import { Reply, type ReplyOptions } from '../http/reply.ts';
import type { Call, Service } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseInput } from '../kernel/input.ts';
import type { JsonObject } from '../kernel/json.ts';
import { isMultilingual } from '../multilingual/languages.ts';
import { createTranslation } from '../multilingual/translate.ts';
import { can } from '../security/check.ts';
import { ADD_CONTENT, DELETE, MODIFY, VIEW } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import type { Scope } from '../site/scope.ts';
import type { Lineage } from '../store/read-items.ts';
import { allowedRevisions, revisionTag } from './revision-tag.ts';
import { serializeContent } from './serialize-content.ts';
import { withoutEchoedBlocks } from './untouched-blocks.ts';

export const contentServices: readonly Service[] = [
  { name: '', method: 'GET', permission: VIEW, handle: read },
  { name: '', method: 'POST', permission: ADD_CONTENT, handle: add },
  { name: '', method: 'PATCH', permission: MODIFY, handle: (call) => change(call, { replace: false }) },
  { name: '', method: 'PUT', permission: MODIFY, handle: (call) => change(call, { replace: true }) },
  { name: '', method: 'DELETE', permission: DELETE, handle: remove },
];

const Addition = z.object({
  '@type': z.string(),
  id: z.string().nullish(),
  UID: z.string().nullish(),
});

const Translation = z.object({
  translation_of: z.string(),
  language: z.union([z.string(), z.object({ token: z.string() }).transform(({ token }) => token)]).nullish(),
});

const Change = z.object({
  id: z.string().nullish(),
  layout: z.string().nullish(),
  default_page: z.string().nullish(),
  ordering: z
    .object({
      obj_id: z.string(),
      delta: z.union([
        z.enum(['top', 'bottom']),
        z.int(),
        z
          .string()
          .regex(/^-?\d{1,9}$/)
          .transform(Number),
      ]),
      subset_ids: z.array(z.string()).nullish(),
    })
    .optional(),
  sort: z
    .object({ on: z.string(), order: z.enum(['ascending', 'descending', 'reverse']).optional() })
    .optional(),
});

async function read(call: Call): Promise<Reply> {
  return Reply.json(await serializeContent(call), { headers: { etag: revisionTag(call.context.item) } });
}

async function add(call: Call): Promise<Reply> {
  const { scope, context, request } = call;
  const values = await request.json();
  if (!values['@type']) throw new PleachError('BadRequest', "Property '@type' is required");
  const { '@type': type, id, UID: uid } = parseInput(Addition, values);

  try {
    const created = await create(scope, {
      container: context.item,
      type,
      id: id ?? undefined,
      uid: uid ?? undefined,
      values,
    });
    const headers = { location: urlOf(scope.address, created.item.path) };
    return await represent({ ...call, context: created }, { status: 201, headers });
  } catch (error) {
    if (error instanceof PleachError && error.code === 'Forbidden')
      return errorEnvelope(403, 'Forbidden', error.message);
    throw error;
  }
}

function create(scope: Scope, input: CreateInput): Promise<Lineage> {
  const isTranslation = isMultilingual(scope.site) && Boolean(input.values.translation_of);
  if (!isTranslation) return createItem(scope, input);
  const { translation_of: original, language } = parseInput(Translation, input.values);
  return createTranslation(scope, { ...input, original, language: language ?? undefined });
}

async function change(call: Call, { replace }: { replace: boolean }): Promise<Reply> {
  const { scope, context, request } = call;
  const values = await request.json();
  const { id, layout, default_page: defaultPage, ordering, sort } = parseInput(Change, values);

  const updated = await updateItem(scope, {
    item: context.item,
    values: await withoutEchoedBlocks(call, values, { replace }),
    replace,
    id: id ?? undefined,
    layout: layout ?? undefined,
    defaultPage,
    ordering: ordering && {
      id: ordering.obj_id,
      delta: ordering.delta,
      among: ordering.subset_ids ?? undefined,
    },
    sort: sort && { on: sort.on, descending: (sort.order ?? 'ascending') !== 'ascending' },
    ifRevision: allowedRevisions(request, context.item),
    lockToken: request.headers['lock-token']?.toString() ?? null,
  });

  const wantsBody = /\breturn=representation\b/.test(String(request.headers.prefer));
  return wantsBody
    ? represent({ ...call, context: updated })
    : Reply.empty({ etag: revisionTag(updated.item) });
}

async function remove({ scope, context: { item }, request }: Call): Promise<void> {
  await deleteItem(scope, { item, ifRevision: allowedRevisions(request, item) });
}

/** Someone may be allowed to write what they may not read, as with a drop box. */
async function represent(call: Call, { status, headers }: ReplyOptions = {}): Promise<Reply> {
  const { scope, context } = call;
  const { item } = context;
  const json = can(scope, VIEW, item)
    ? await serializeWritten(call)
    : { '@id': urlOf(scope.address, item.path) };
  return Reply.json(json, { status, headers: { ...headers, etag: revisionTag(item) } });
}

/** The write is on disk, and a 400 would deny that. So a fault in the query costs only the parts that it shapes. */
async function serializeWritten(call: Call): Promise<JsonObject> {
  try {
    return await serializeContent(call);
  } catch (error) {
    if (!(error instanceof PleachError && error.code === 'BadRequest')) throw error;
    return serializeContent(call, { nested: true });
  }
}
