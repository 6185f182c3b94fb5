import { PleachError } from '../kernel/errors.ts';
import { can } from '../security/check.ts';
import { DELETE } from '../security/permissions.ts';
import { emit } from '../site/events.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { FullItem } from '../store/item.ts';
import { moveToTrash } from '../store/trash.ts';
import { subtreeAccessLists } from '../store/tree.ts';
import { writingPlace } from './cache-tags.ts';
import { checkoutOf, releaseBaseline } from './checkout.ts';
import { itemRemoving } from './events.ts';
import { type ItemRef, locate, locateWith } from './locate.ts';
import { demandUnlocked } from './lock.ts';
import { demandRevision } from './revision.ts';

/** Puts an item with all below it in the trash, or nothing. */
export function deleteItem(
  outer: Scope,
  input: { readonly item: ItemRef; readonly ifRevision?: readonly number[] },
): Promise<void> {
  return transact(outer, async (scope) => {
    const { item } = await locateWith(scope, DELETE, input.item);
    demandRevision(item, input.ifRevision);
    await demandRemovable(scope, item);
    demandUnlocked(scope, item);
    await emit(scope, itemRemoving, { item });
    // A subscriber may have moved it.
    const { item: current, ancestors } = await locate(scope, item);
    const checkout = await checkoutOf(scope, current);
    if (checkout) await releaseBaseline(scope, checkout.baseline);

    const { db, site, actor } = writingPlace(scope, current);
    const parentUid = ancestors.at(-1)?.uid ?? '';
    await moveToTrash(db, site.id, current, { parentUid, actor: actor.id, time: site.instance.now() });
  });
}

/** Refuses unless the actor may take every item of the subtree away from its place. */
export async function demandRemovable(scope: Scope, item: FullItem): Promise<void> {
  if (item.parentId === null) throw new PleachError('Forbidden', "The site root can't be deleted or moved.");
  const lists = item.hasChildren
    ? await subtreeAccessLists(scope.db, scope.site.id, item.path)
    : [item.access];
  if (lists.every((access) => can(scope, DELETE, { access }))) return;
  throw new PleachError(
    'Unauthorized',
    `You lack the permission '${DELETE}' on ${item.path} or on an item inside it.`,
  );
}
