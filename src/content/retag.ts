import { PleachError } from '../kernel/errors.ts';
import { own, toList } from '../kernel/json.ts';
import { typeOf } from '../schema/content-type.ts';
import { MODIFY } from '../security/permissions.ts';
import { type Scope, transact } from '../site/scope.ts';
import { type ItemRef, locateWith } from './locate.ts';
import { updateItem } from './update.ts';

export interface Retagging {
  readonly item: ItemRef;
  readonly add: readonly string[];
  readonly remove: readonly string[];
}

/** Leaves the item's other tags as they are. */
export function retagItem(outer: Scope, { item: ref, add, remove }: Retagging): Promise<void> {
  return transact(outer, async (scope) => {
    const { item } = await locateWith(scope, MODIFY, ref);
    if (!own(typeOf(scope.site.registry, item).fields, 'subjects'))
      throw new PleachError('BadRequest', "Items of this type can't have tags.");
    const kept = toList(item.values.subjects ?? []).filter((tag) => !remove.includes(String(tag)));
    await updateItem(scope, { item, values: { subjects: [...new Set([...kept, ...add])] } });
  });
}
