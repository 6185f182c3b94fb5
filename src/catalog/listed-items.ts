import { mayRemember, stateOfContent } from '../site/clock.ts';
import type { Scope } from '../site/scope.ts';
import type { Item } from '../store/item.ts';
import { readItems } from '../store/read-items.ts';

interface Known {
  readonly state: string;
  readonly items: Map<number, Item>;
}

const MOST_ITEMS = 5000;

const createMemory = (): Map<number, Known> => new Map();

/** The items that a query has found, by id. Reading them costs as much as finding them, so they serve until a write. */
export async function listedItems(scope: Scope, ids: readonly number[]): Promise<ReadonlyMap<number, Item>> {
  const { db, site } = scope;
  const items = mayRemember(scope) && ids.length <= MOST_ITEMS ? knownItems(scope) : new Map<number, Item>();
  const missing = ids.filter((id) => !items.has(id));
  for (const item of await readItems(db, site.id, 'id', missing)) items.set(item.id, item);
  return items;
}

function knownItems(scope: Scope): Map<number, Item> {
  const { id, instance } = scope.site;
  const memory = instance.shared(createMemory);
  const [known, state] = [memory.get(id), stateOfContent(scope)];
  if (known?.state === state && known.items.size < MOST_ITEMS) return known.items;

  const items = new Map<number, Item>();
  memory.set(id, { state, items });
  return items;
}
