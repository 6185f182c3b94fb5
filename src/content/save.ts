import { typeOf } from '../schema/content-type.ts';
import { emit } from '../site/events.ts';
import type { Scope } from '../site/scope.ts';
import type { FullItem, ItemProperties, Values } from '../store/item.ts';
import { updateRecord } from '../store/write-items.ts';
import { writingContent } from './cache-tags.ts';
import { itemModified } from './events.ts';
import { currentSecond } from './insert.ts';
import { locate } from './locate.ts';
import { storableValues } from './read-input.ts';
import { buildRecord } from './record.ts';

/** The write that every change to an item's own content shares. `previous` was read in this transaction. */
export async function saveChanges(
  scope: Scope,
  previous: FullItem,
  changes: Values,
  properties: ItemProperties = previous.properties,
): Promise<void> {
  const values = { ...previous.values, ...storableValues(typeOf(scope.site.registry, previous), changes) };
  const record = buildRecord(scope.site, { ...previous, values, properties, modified: currentSecond(scope) });
  await updateRecord(writingContent(scope, { ...previous, ...record }, previous), previous.id, record);
  await emit(scope, itemModified, {
    item: (await locate(scope, previous)).item,
    previous,
    changes,
    cause: 'edited',
  });
}
