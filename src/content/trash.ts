import { PleachError } from '../kernel/errors.ts';
import { childPath, ROOT_PATH } from '../kernel/paths.ts';
import { can, notAllowed } from '../security/check.ts';
import { emit } from '../site/events.ts';
import { type Scope, transact } from '../site/scope.ts';
import { type Lineage, readItems, walkSubtree } from '../store/read-items.ts';
import { forgetLivePaths } from '../store/redirects.ts';
import {
  countTrash,
  listTrash,
  pathWithTrashedUid,
  purgeFromTrash,
  type TrashEntry,
  type TrashFilter,
  takeFromTrash,
  trashSiteId,
} from '../store/trash.ts';
import { childrenInOrder, moveSubtree, nextPosition, writeOrder } from '../store/tree.ts';
import { updateRecord } from '../store/write-items.ts';
import { refreshAccess } from './access.ts';
import { resumeCheckout } from './checkout.ts';
import { demandAddable, demandReturnable } from './containment.ts';
import { itemRestored, trashPurged } from './events.ts';
import { freeId } from './ids.ts';
import { type ItemRef, locate, tryLocate } from './locate.ts';
import { checkSubtreeFits } from './move.ts';
import { buildRecord } from './record.ts';

/** On the site root, it opens everyone's deletions. Others see their own. */
export const KEEPER = 'Undo changes';

export async function trashOf(
  scope: Scope,
  page: { readonly start: number; readonly size: number },
): Promise<{ entries: TrashEntry[]; total: number }> {
  const { db, site } = scope;
  const filter = await ownEntries(scope);
  return {
    entries: await listTrash(db, site.id, filter, page),
    total: await countTrash(db, site.id, filter),
  };
}

/** Puts a deleted subtree back whole, with its states, rights, history and versions. `to` is for keepers only. */
export function restoreFromTrash(
  outer: Scope,
  input: { readonly id: number; readonly to?: ItemRef },
): Promise<Lineage> {
  return transact(outer, async (scope) => {
    const { db, site } = scope;
    const entry = await trashEntry(scope, input.id);
    // In a folder of their own, someone would gain rights that may have been taken from them since.
    if (input.to && !(await isKeeper(scope))) throw notAllowed(KEEPER);
    const { item: parent } = await destination(scope, entry, input.to);
    if (parent.uid === entry.parentUid) demandReturnable(scope, parent, entry.type);
    else demandAddable(scope, parent, entry.type);

    const twin = await pathWithTrashedUid(db, site.id, entry);
    if (twin)
      throw new PleachError('Conflict', `${twin} has the UID of an item in this entry. Delete it first.`);

    const [item] = await readItems(db, trashSiteId(entry), 'path', [entry.path]);
    if (!item) throw new Error(`The trash entry ${entry.id} has no items.`);
    const name = await freeId(scope, parent, item.name);
    const position = parent.uid === entry.parentUid ? item.position : await nextPosition(db, parent.id);
    await checkSubtreeFits(scope, trashSiteId(entry), item, { parent, name, position });
    await moveSubtree(db, trashSiteId(entry), item, { parent, name, position });
    await takeFromTrash(db, site.id, entry);

    const settled = await settle(scope, entry, parent.id, childPath(parent.path, name));
    await resumeCheckout(scope, settled.item, entry.time);
    const restored = await locate(scope, settled.item);
    await emit(scope, itemRestored, { item: restored.item });
    return restored;
  });
}

/** Deletes an entry for good. */
export function purgeTrash(outer: Scope, { id }: { readonly id: number }): Promise<void> {
  return transact(outer, async (scope) => {
    if (!(await isKeeper(scope))) throw notAllowed(KEEPER);
    const entry = await trashEntry(scope, id);
    await purgeFromTrash(scope.db, entry);
    await emit(scope, trashPurged, { entry });
  });
}

/** Types, indexes and rights may all have changed while the subtree was away. */
async function settle(scope: Scope, entry: TrashEntry, parentId: number, path: string): Promise<Lineage> {
  const { db, site } = scope;
  await writeOrder(db, await childrenInOrder(db, parentId));
  await forgetLivePaths(db, site.id, path);
  await refreshAccess(scope, path, true);
  if (entry.stale) {
    for await (const item of walkSubtree(db, site.id, path))
      await updateRecord(db, item.id, buildRecord(site, item), false);
  }
  return locate(scope, path);
}

async function destination(scope: Scope, entry: TrashEntry, to: ItemRef | undefined): Promise<Lineage> {
  const found = to ? await locate(scope, to) : await tryLocate(scope, { uid: entry.parentUid });
  if (found) return found;
  throw new PleachError(
    'Conflict',
    `The container of ${entry.path} has been deleted too. Restore that first.`,
  );
}

export async function trashEntry(scope: Scope, id: number): Promise<TrashEntry> {
  const [entry] = await listTrash(scope.db, scope.site.id, { ...(await ownEntries(scope)), id });
  if (entry) return entry;
  throw new PleachError('NotFound', `Your trash has no entry ${id}.`);
}

async function ownEntries(scope: Scope): Promise<TrashFilter> {
  if (await isKeeper(scope)) return {};
  if (scope.actor.id === null) throw notAllowed(KEEPER);
  return { actor: scope.actor.id };
}

export async function isKeeper(scope: Scope): Promise<boolean> {
  return can(scope, KEEPER, (await locate(scope, ROOT_PATH)).item);
}
