import { tryLocate } from '../content/locate.ts';
import type { Call } from '../http/route.ts';
import { parseFlag } from '../kernel/input.ts';
import { type JsonObject, toList } from '../kernel/json.ts';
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

/** `items`, `items_total` and `batching`, as `fullobjects` and `metadata_fields` in the query or the body ask. */
export async function serializeListing(
  call: Call,
  page: Page,
  batch: Batch,
  body: JsonObject = {},
): Promise<JsonObject> {
  const { scope, request } = call;
  const fullobjects = body.fullobjects ?? request.query.get('fullobjects');
  // A bare `?fullobjects` means yes.
  const inFull = fullobjects !== null && (fullobjects === '' || parseFlag(fullobjects) !== false);
  const columns = [...request.list('metadata_fields'), ...toList(body.metadata_fields).map(String)];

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
    const context = await tryLocate(call.scope, item);
    if (!context || !can(call.scope, VIEW, context.item)) continue;
    serialized.push(await serializeContent({ ...call, context }, { nested: true }));
  }
  return serialized;
}
