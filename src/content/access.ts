import { inheritAccess, keysOfList, siteAccess } from '../security/access-list.ts';
import type { Scope } from '../site/scope.ts';
import type { Site } from '../site/site.ts';
import { accessGroups, internAccessLists, pointAtAccessList } from '../store/access-lists.ts';
import type { AccessList, FullItem } from '../store/item.ts';
import { managedPermissions } from '../workflow/binding.ts';
import { type ItemRef, locate } from './locate.ts';

type Ruled = Pick<FullItem, 'rules' | 'type' | 'state'>;

/** The access list of an item below a parent with the list `inherited`. The root inherits from the role map. */
export function accessBelow(site: Site, inherited: AccessList | undefined, item: Ruled): AccessList {
  return inheritAccess(inherited ?? siteAccess(site.registry), item.rules, managedPermissions(site, item));
}

export async function accessIdOf({ db }: Scope, list: AccessList): Promise<number> {
  const [id] = await internAccessLists(db, [list], keysOfList);
  if (id === undefined) throw new Error('Storing an access list gave no id.');
  return id;
}

/**
 * Brings the access lists of an item and its subtree up to date, after its rules, state or place have changed.
 * It works level by level on groups of like items, and stops at the first level where nothing changes, unless
 * `everyLevel` says that the definitions themselves have changed.
 */
export async function refreshAccess(scope: Scope, ref: ItemRef, everyLevel = false): Promise<void> {
  const { db, site } = scope;
  const { item, ancestors } = await locate(scope, ref);
  await pointAtAccessList(
    db,
    [item.id],
    await accessIdOf(scope, accessBelow(site, ancestors.at(-1)?.access, item)),
  );

  let goOn = item.hasChildren;
  for (let depth = item.depth + 1; goOn; depth += 1) {
    const groups = await accessGroups(db, site.id, item.path, depth);
    if (groups.length === 0) return;
    const lists = groups.map((group) => accessBelow(site, group.parentAccess, group));
    goOn = everyLevel;
    for (const [index, accessId] of (await internAccessLists(db, lists, keysOfList)).entries()) {
      const group = groups[index];
      if (!group || accessId === group.accessId) continue;
      await pointAtAccessList(db, group.itemIds, accessId);
      goOn = true;
    }
  }
}
