import { LRUCache } from 'lru-cache';
import { parentPath, ROOT_PATH } from '../kernel/paths.ts';
import { mayRemember, stateOfContent } from '../site/clock.ts';
import type { Scope } from '../site/scope.ts';
import { replyFootprint } from '../store/footprint.ts';
import type { Item } from '../store/item.ts';
import { type Lineage, readFullItem, readLineage } from '../store/read-items.ts';

const MOST_CONTAINERS = 2000;

const createMemory = (): LRUCache<string, { state: string; ancestors: readonly Item[] }> =>
  new LRUCache({ max: MOST_CONTAINERS });

/** As `readLineage`, for the start of a request. Siblings share their ancestors, which serve until the next write. */
export async function findLineage(scope: Scope, path: string): Promise<Lineage> {
  const { db, site } = scope;
  if (!mayRemember(scope) || path === ROOT_PATH) return readLineage(db, site.id, path);

  const memory = site.instance.shared(createMemory);
  const [key, state] = [`${site.id} ${parentPath(path)}`, stateOfContent(scope)];
  const known = memory.get(key);
  if (known?.state === state) {
    const { ancestors } = known;
    const item = await readFullItem(db, site.id, path);
    if (item && item.parentId === ancestors.at(-1)?.id) {
      replyFootprint(db)?.add(ancestors.map(({ uid }) => uid));
      return { ancestors, item };
    }
  }

  const lineage = await readLineage(db, site.id, path);
  if (lineage.item.path === path) memory.set(key, { state, ancestors: lineage.ancestors });
  return lineage;
}
