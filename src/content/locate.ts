import { PleachError } from '../kernel/errors.ts';
import { isWithin, pathFrom, segmentsOf } from '../kernel/paths.ts';
import { can, demand } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { pathOf } from '../site/address.ts';
import type { Scope } from '../site/scope.ts';
import type { FullItem, Item } from '../store/item.ts';
import { type Lineage, readFullItems, readItems, readLineage } from '../store/read-items.ts';

/** A path from the site root, or anything that has the item's UID. */
export type ItemRef = string | { readonly uid: string; readonly path?: string };

/** The item as it is now, with its ancestors. It checks no permission. */
export async function locate(scope: Scope, ref: ItemRef): Promise<Lineage> {
  const found = await tryLocate(scope, ref);
  if (found) return found;
  throw new PleachError(
    'NotFound',
    `There is no item ${typeof ref === 'string' ? `at ${ref}` : `with the UID ${ref.uid}`}.`,
  );
}

export async function tryLocate({ db, site }: Scope, ref: ItemRef): Promise<Lineage | undefined> {
  const at = async (path: string): Promise<Lineage | undefined> => {
    const lineage = await readLineage(db, site.id, path);
    return lineage.item.path === path ? lineage : undefined;
  };
  if (typeof ref === 'string') return at(pathFrom(segmentsOf(ref)));

  const expected = ref.path === undefined ? undefined : await at(ref.path);
  if (expected?.item.uid === ref.uid) return expected;
  const [moved] = await readItems(db, site.id, 'uid', [ref.uid]);
  return moved && at(moved.path);
}

/** As `locate`, for an actor who holds `permission` on the item. */
export async function locateWith(scope: Scope, permission: string, ref: ItemRef): Promise<Lineage> {
  const lineage = await locate(scope, ref);
  demand(scope, permission, lineage.item);
  return lineage;
}

/** The item that a client names by URL, path (with or without the site's id) or UID, if the actor may view it. */
export async function findReferenced(scope: Scope, reference: string): Promise<Item | undefined> {
  const { db, site, address } = scope;
  const path = pathOf(address, reference);
  const sitePath = `/${site.name}`;

  let [item] = await readItems(db, site.id, path === undefined ? 'uid' : 'path', [path ?? reference]);
  if (!item && isWithin(reference, sitePath)) {
    [item] = await readItems(db, site.id, 'path', [pathFrom(segmentsOf(reference).slice(1))]);
  }
  return item && can(scope, VIEW, item) ? item : undefined;
}

/** The same items with their fields, in the same order, without those that have gone or closed meanwhile. */
export async function withValues(scope: Scope, items: readonly Item[]): Promise<FullItem[]> {
  const ids = items.map((item) => item.id);
  const byId = new Map(
    (await readFullItems(scope.db, scope.site.id, 'id', ids)).map((item) => [item.id, item]),
  );
  return ids.flatMap((id) => byId.get(id) ?? []).filter((item) => can(scope, VIEW, item));
}
