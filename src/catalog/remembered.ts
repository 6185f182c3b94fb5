import { LRUCache } from 'lru-cache';
import { LIMITS } from '../kernel/limits.ts';
import type { Scope } from '../site/scope.ts';
import type { Item } from '../store/item.ts';
import { readSite } from '../store/sites.ts';
import { audienceOf } from './audience.ts';
import { type CatalogQuery, findItems } from './search.ts';

interface Answer {
  /** The site's change counter, and the second: items enter and leave their dates on whole seconds. */
  readonly validity: string;
  readonly items: readonly Item[];
}

const MOST_ITEMS = 50_000;

const createMemory = (): LRUCache<string, Answer> =>
  new LRUCache({ maxSize: MOST_ITEMS, sizeCalculation: ({ items }) => items.length + 1 });

/**
 * As `findItems`, for a query that every page asks, such as a menu's. An answer serves the same rights again
 * until any process writes to the site, and for a second at most.
 */
export async function findRemembered(scope: Scope, query: CatalogQuery): Promise<readonly Item[]> {
  const find = (): Promise<Item[]> => findItems(scope, query, { size: LIMITS.batchSize });
  if (scope.db.transaction) return find();

  // The scope's own counter may be older than a write that this very request has made.
  const { instance, id, name } = scope.site;
  const validity = `${(await readSite(scope.db, name))?.changes} ${Math.floor(instance.now() / 1000)}`;
  const key = JSON.stringify([id, scope.site.setupVersion, audienceOf(scope).keys, query]);

  const memory = instance.shared(createMemory);
  const known = memory.get(key);
  if (known?.validity === validity) return known.items;

  const items = await find();
  memory.set(key, { validity, items });
  return items;
}
