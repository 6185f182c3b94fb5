import { search } from '../catalog/search.ts';
import { lineagePaths, parentPath } from '../kernel/paths.ts';
import { field } from '../schema/field-builders.ts';
import type { Scope } from '../site/scope.ts';
import { defineSetting } from '../site/settings.ts';
import type { Item } from '../store/item.ts';
import { readFullItems } from '../store/read-items.ts';
import { relationsOf } from './relations.ts';

export const linkIntegrityChecks = defineSetting(
  'plone.enable_link_integrity_checks',
  field.bool({
    title: 'Enable link integrity checks',
    description: 'Warns whoever is about to delete an item that others link to.',
  }),
  true,
);

export interface Breaches {
  readonly target: Item;
  /** The items that stay behind and point at it. */
  readonly sources: readonly Item[];
  /** How many items lie below it. */
  readonly descendants: number;
}

/**
 * What deleting these subtrees together would break, as far as the actor may view it. Each of the items has an
 * entry, and so has each descendant that something outside points at.
 */
export async function breachesOf(scope: Scope, items: readonly Item[]): Promise<Breaches[]> {
  const found = new Map(items.map((target) => [target.id, { target, sources: new Map<number, Item>() }]));
  const paths = new Set(items.map(({ path }) => path));
  const goes = ({ path }: Item): boolean => lineagePaths(path).some((each) => paths.has(each));
  for (const targetWithin of coveringPaths(items)) {
    for (const { source, target } of await relationsOf(scope, { targetWithin })) {
      if (goes(source) || !goes(target)) continue;
      const entry = found.get(target.id) ?? { target, sources: new Map<number, Item>() };
      entry.sources.set(source.id, source);
      found.set(target.id, entry);
    }
  }

  const targets = await readFullItems(scope.db, scope.site.id, 'id', [...found.keys()]);
  const parents = new Set(targets.filter(({ hasChildren }) => hasChildren).map(({ id }) => id));
  const breaches: Breaches[] = [];
  for (const { target, sources } of found.values()) {
    const descendants = parents.has(target.id) ? await countBelow(scope, target) : 0;
    breaches.push({ target, sources: [...sources.values()], descendants });
  }
  return breaches;
}

/** Siblings are looked up through their container, so that a large selection costs no more statements. */
function coveringPaths(items: readonly Item[]): string[] {
  const byParent = new Map<number | null, string>();
  for (const { parentId, path } of items)
    byParent.set(parentId, byParent.has(parentId) ? parentPath(path) : path);
  return [...byParent.values()];
}

async function countBelow(scope: Scope, { path, uid }: Item): Promise<number> {
  const query = { path: { query: path }, UID: { not: uid } };
  return (await search(scope, query, { size: 0, includeInactive: true })).total;
}
