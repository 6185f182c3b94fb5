import { childrenOf } from '../catalog/search.ts';
import { collectionResults } from '../content/collection.ts';
import { neighboursOf } from '../content/neighbours.ts';
import type { Call } from '../http/route.ts';
import { parseFlag } from '../kernel/input.ts';
import type { JsonObject } from '../kernel/json.ts';
import { FOLDERISH, typeOf } from '../schema/content-type.ts';
import { urlOf } from '../site/address.ts';
import type { Scope } from '../site/scope.ts';
import type { Item } from '../store/item.ts';
import { readBatch } from './batch.ts';
import { serializeListing } from './listing.ts';
import type { ContentOptions, Serializer } from './serialize-content.ts';

/** What an item's JSON says about other items. */
export const contentParts: readonly Serializer[] = [
  {
    name: 'children',
    for: FOLDERISH,
    async serialize(call, options) {
      if (!listsItems(call, options)) return {};
      const { item } = call.context;
      if (!item.hasChildren) return { items: [], items_total: 0 };
      const batch = readBatch(call.request);
      return serializeListing(call, await childrenOf(call.scope, item, batch), batch);
    },
  },
  {
    name: 'collection results',
    for: 'plone.collection',
    async serialize(call, options) {
      if (!listsItems(call, options)) return {};
      const batch = readBatch(call.request);
      return serializeListing(call, await collectionResults(call.scope, call.context.item, batch), batch);
    },
  },
  {
    name: 'next and previous',
    async serialize({ scope, context }) {
      if (context.item.parentId === null) return {};
      const { next, previous } = await neighboursOf(scope, context);
      return { next_item: neighbour(scope, next), previous_item: neighbour(scope, previous) };
    },
  },
];

function listsItems({ request }: Call, { nested }: ContentOptions): boolean {
  const [wish] = request.list('include_items');
  return !nested && (wish === undefined || parseFlag(wish) !== false);
}

function neighbour({ site, address, t }: Scope, item: Item | undefined): JsonObject {
  if (!item) return {};
  const { title, description } = item.summary;
  const typeTitle = t(typeOf(site.registry, item).title);
  return { '@id': urlOf(address, item.path), '@type': item.type, description, title, type_title: typeTitle };
}
