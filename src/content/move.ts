import { PleachError } from '../kernel/errors.ts';
import { childPath, isWithin, parentPath } from '../kernel/paths.ts';
import { demand } from '../security/check.ts';
import { COPY_OR_MOVE, DELETE, MODIFY, VIEW } from '../security/permissions.ts';
import { emit } from '../site/events.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { FullItem, Item } from '../store/item.ts';
import type { Lineage } from '../store/read-items.ts';
import { forgetLivePaths, rememberPaths } from '../store/redirects.ts';
import { type Destination, moveSubtree, nextPosition, subtreeExtent } from '../store/tree.ts';
import { refreshAccess } from './access.ts';
import { writingPlace } from './cache-tags.ts';
import { refuseWorkingCopy } from './checkout.ts';
import { demandAddable } from './containment.ts';
import { demandRemovable } from './delete.ts';
import { itemMoved } from './events.ts';
import { checkChosenId, checkPlace, freePasteId } from './ids.ts';
import { type ItemRef, locate, locateWith } from './locate.ts';
import { demandUnlocked } from './lock.ts';

/** Moves an item with its subtree into another container. Its old paths redirect. */
export function moveItem(
  outer: Scope,
  input: { readonly item: ItemRef; readonly to: ItemRef },
): Promise<Lineage> {
  return transact(outer, async (scope) => {
    const source = await locateWith(scope, VIEW, input.item);
    const { item: parent } = await locate(scope, input.to);
    const { item } = source;

    await demandMovable(scope, source);
    if (isWithin(parent.path, item.path)) {
      throw new PleachError(
        'BadRequest',
        `${item.path} can't be moved into itself or into an item inside it.`,
      );
    }
    if (parent.id === item.parentId) return source;
    refuseWorkingCopy(item, 'moved');
    demandAddable(scope, parent, item.type);

    const name = await freePasteId(scope, parent, item.name);
    return relocate(scope, item, { parent, name, position: await nextPosition(scope.db, parent.id) });
  });
}

/** What a move needs, wherever it leads. */
export async function demandMovable(scope: Scope, { item, ancestors }: Lineage): Promise<void> {
  demand(scope, COPY_OR_MOVE, item);
  demand(scope, DELETE, ancestors.at(-1) ?? item);
  await demandRemovable(scope, item);
  demandUnlocked(scope, item);
}

/** Gives an item another id in the same place. Its old paths redirect. */
export function renameItem(
  outer: Scope,
  input: { readonly item: ItemRef; readonly id: string },
): Promise<Lineage> {
  return transact(outer, async (scope) => {
    const source = await locateWith(scope, MODIFY, input.item);
    const { item } = source;
    const parent = source.ancestors.at(-1);
    if (!parent) throw new PleachError('Forbidden', "The site root can't be renamed.");
    if (input.id === item.name) return source;

    demand(scope, COPY_OR_MOVE, item);
    demand(scope, DELETE, item);
    demandUnlocked(scope, item);
    await checkChosenId(scope, parent, input.id);
    return relocate(scope, item, { parent, name: input.id, position: item.position });
  });
}

/** The write that every change of place shares. It checks no permission. */
export async function relocate(scope: Scope, item: FullItem, to: Destination): Promise<Lineage> {
  const writer = writingPlace(scope, item, to.parent);
  const { db, site } = writer;
  const path = childPath(to.parent.path, to.name);
  const { item: previousParent } = await locate(scope, parentPath(item.path));
  await checkSubtreeFits(scope, site.id, item, to);

  await rememberPaths(db, site.id, item.path, site.instance.now());
  await moveSubtree(db, site.id, item, to);
  await forgetLivePaths(db, site.id, path);
  if (to.parent.id !== item.parentId) await refreshAccess(writer, path);

  const moved = await locate(scope, path);
  await emit(scope, itemMoved, { item: moved.item, previous: item, previousParent });
  return moved;
}

/** Refuses a destination where some descendant would be too deep, or have too long a path. */
export async function checkSubtreeFits(
  { db }: Scope,
  siteId: number,
  item: Item,
  to: Destination,
): Promise<void> {
  const extent = await subtreeExtent(db, siteId, item.path);
  checkPlace(
    extent.depth - item.depth + to.parent.depth + 1,
    extent.pathBytes - Buffer.byteLength(item.path) + Buffer.byteLength(childPath(to.parent.path, to.name)),
  );
}
