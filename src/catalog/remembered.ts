import { LRUCache } from 'lru-cache';
import { LIMITS } from '../kernel/limits.ts';
import { mayRemember, presentLull, stateOfContent } from '../site/clock.ts';
import type { Scope } from '../site/scope.ts';
import { MENU_TAG, readingOnly } from '../store/footprint.ts';
import type { Item } from '../store/item.ts';
import { audienceOf } from './audience.ts';
import { type CatalogQuery, findItems } from './search.ts';

interface Answer {
  readonly state: string;
  readonly until: number;
  readonly value: unknown;
}

/** Something that searches find, and that is the same for all with the same rights. */
export interface Question<T> {
  /** As JSON, it tells this question from all others. */
  readonly key: unknown;
  ask(scope: Scope): Promise<T>;
  itemsIn(answer: T): number;
}

const MOST_ITEMS = 50_000;

const createMemory = (): LRUCache<string, Answer> => new LRUCache({ maxSize: MOST_ITEMS });

/** For menus, which every page asks for. An answer serves until any process writes to the site, or a date passes. */
export async function remembered<T>(scope: Scope, question: Question<T>): Promise<T> {
  if (!mayRemember(scope)) return question.ask(scope);

  const { instance, id, setupVersion } = scope.site;
  const state = stateOfContent(scope);
  const key = JSON.stringify([id, setupVersion, audienceOf(scope).keys, question.key]);
  const db = readingOnly(scope.db, [MENU_TAG]);

  const memory = instance.shared(createMemory);
  const known = memory.get(key);
  if (known?.state === state && instance.now() < known.until) return known.value as T;

  const { until } = await presentLull(scope);
  const value = await question.ask({ ...scope, db });
  memory.set(key, { state, until, value }, { size: question.itemsIn(value) + 1 });
  return value;
}

export function findRemembered(scope: Scope, query: CatalogQuery): Promise<readonly Item[]> {
  const ask = (asker: Scope): Promise<Item[]> => findItems(asker, query, { size: LIMITS.batchSize });
  return remembered(scope, { key: query, ask, itemsIn: (items) => items.length });
}
