import { z } from 'zod';
import { withDatesOf } from '../catalog/occurrences.ts';
import { tryLocate } from '../content/locate.ts';
import type { Call } from '../http/route.ts';
import { parseFlag, parseInput } from '../kernel/input.ts';
import { type JsonObject, toList } from '../kernel/json.ts';
import { LIMITS } from '../kernel/limits.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import type { Item } from '../store/item.ts';
import { type Batch, batchLinks } from './batch.ts';
import { serializeContent } from './serialize-content.ts';
import { serializeSummaries } from './summary.ts';

export interface Page {
  readonly items: readonly Item[];
  readonly total: number;
}

/** Each is a key of every item in the reply. */
const MOST_COLUMNS = 200;

const Wishes = z.object({
  fullobjects: z.union([z.boolean(), z.number(), z.string()]).nullable(),
  metadata_fields: z.array(z.string().max(LIMITS.idLength)).max(MOST_COLUMNS),
});

/** `items`, `items_total` and `batching`, as `fullobjects` and `metadata_fields` in the query or the body ask. */
export async function serializeListing(
  call: Call,
  page: Page,
  batch: Batch,
  body: JsonObject = {},
): Promise<JsonObject> {
  const { scope, request } = call;
  const wishes = {
    fullobjects: body.fullobjects ?? request.query.get('fullobjects'),
    metadata_fields: [...request.list('metadata_fields'), ...toList(body.metadata_fields)],
  };
  const { fullobjects, metadata_fields: columns } = parseInput(Wishes, wishes, 'The request');
  // A bare `?fullobjects` means yes.
  const inFull = fullobjects !== null && (fullobjects === '' || parseFlag(fullobjects) !== false);

  return {
    items: inFull
      ? await serializeInFull(call, page.items)
      : await serializeSummaries(scope, page.items, columns),
    items_total: page.total,
    ...batchLinks(request, batch, page.total),
  };
}

async function serializeInFull(call: Call, items: readonly Item[]): Promise<JsonObject[]> {
  const serialized: JsonObject[] = [];
  for (const item of items) {
    const found = await tryLocate(call.scope, item);
    if (!found || !can(call.scope, VIEW, found.item)) continue;
    const context = { ...found, item: withDatesOf(item, found.item) };
    serialized.push(await serializeContent({ ...call, context }, { nested: true }));
  }
  return serialized;
}
