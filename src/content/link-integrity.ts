import { search } from '../catalog/search.ts';
import { isWithin } from '../kernel/paths.ts';
import { field } from '../schema/field-builders.ts';
import type { Scope } from '../site/scope.ts';
import { defineSetting } from '../site/settings.ts';
import type { Item } from '../store/item.ts';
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
  for (const { path } of items) {
    for (const { source, target } of await relationsOf(scope, { targetWithin: path })) {
      if (items.some((item) => isWithin(source.path, item.path))) continue;
      const entry = found.get(target.id) ?? { target, sources: new Map<number, Item>() };
      entry.sources.set(source.id, source);
      found.set(target.id, entry);
    }
  }

  const breaches: Breaches[] = [];
  for (const { target, sources } of found.values()) {
    const query = { path: { query: target.path }, UID: { not: target.uid } };
    const { total } = await search(scope, query, { size: 0, includeInactive: true });
    breaches.push({ target, sources: [...sources.values()], descendants: total });
  }
  return breaches;
}
