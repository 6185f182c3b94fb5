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
  readonly value: unknown;
}

/** Something that searches find, and that is the same for all with the same rights. */
export interface Question<T> {
  /** As JSON, it tells this question from all others. */
  readonly key: unknown;
  ask(): Promise<T>;
  itemsIn(answer: T): number;
}

const MOST_ITEMS = 50_000;

const createMemory = (): LRUCache<string, Answer> => new LRUCache({ maxSize: MOST_ITEMS });

/** For what every page asks, such as a menu. An answer serves until any process writes to the site, and for a second at most. */
export async function remembered<T>(scope: Scope, question: Question<T>): Promise<T> {
  if (scope.db.transaction) return question.ask();

  // The scope's own counter may be older than a write that this very request has made.
  const { instance, id, name } = scope.site;
  const validity = `${(await readSite(scope.db, name))?.changes} ${Math.floor(instance.now() / 1000)}`;
  const key = JSON.stringify([id, scope.site.setupVersion, audienceOf(scope).keys, question.key]);

  const memory = instance.shared(createMemory);
  const known = memory.get(key);
  if (known?.validity === validity) return known.value as T;

  const value = await question.ask();
  memory.set(key, { validity, value }, { size: question.itemsIn(value) + 1 });
  return value;
}

export function findRemembered(scope: Scope, query: CatalogQuery): Promise<readonly Item[]> {
  const ask = (): Promise<Item[]> => findItems(scope, query, { size: LIMITS.batchSize });
  return remembered(scope, { key: query, ask, itemsIn: (items) => items.length });
}
