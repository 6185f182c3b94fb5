import { findItems } from '../catalog/search.ts';
import type { Scope } from '../site/scope.ts';
import { childrenTag, readingOnly } from '../store/footprint.ts';
import type { Item } from '../store/item.ts';
import type { Lineage } from '../store/read-items.ts';

export interface Neighbours {
  readonly previous?: Item;
  readonly next?: Item;
}

/** The nearest siblings that the actor's listings show, where the parent has next and previous switched on. */
export async function neighboursOf(scope: Scope, { item, ancestors }: Lineage): Promise<Neighbours> {
  const parent = ancestors.at(-1);
  if (!parent?.summary.nextPreviousEnabled) return {};

  const amongSiblings = { ...scope, db: readingOnly(scope.db, [childrenTag(parent.id)]) };
  const nearest = async (step: 1 | -1): Promise<Item | undefined> => {
    const query = {
      path: { query: parent.path, depth: 1 },
      getObjPositionInParent: { query: item.position + step, range: step > 0 ? 'min' : 'max' },
      sort_on: 'getObjPositionInParent',
      sort_order: step > 0 ? 'ascending' : 'descending',
    };
    return (await findItems(amongSiblings, query, { size: 1 }))[0];
  };
  return { previous: await nearest(-1), next: await nearest(1) };
}
