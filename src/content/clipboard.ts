import { PleachError } from '../kernel/errors.ts';
import { demand } from '../security/check.ts';
import { COPY_OR_MOVE, VIEW } from '../security/permissions.ts';
import { type Scope, transact } from '../site/scope.ts';
import { type Clipboard, deleteClipboard, readClipboard, writeClipboard } from '../store/clipboards.ts';
import type { Item } from '../store/item.ts';
import { applyToAll, viewableItems } from './bulk.ts';
import { copyItem } from './copy.ts';
import { type ItemRef, locateWith } from './locate.ts';
import { demandMovable, moveItem } from './move.ts';

export interface ClipboardContent {
  readonly operation: Clipboard['operation'];
  readonly items: readonly Item[];
}

/** Replaces what the actor's clipboard holds. Pasting checks every item again. */
export function fillClipboard(outer: Scope, { operation, items }: ClipboardContent): Promise<void> {
  return transact(outer, async (scope) => {
    await applyToAll(scope, items, async (inner, item) => {
      const source = await locateWith(inner, VIEW, item);
      if (operation === 'cut') await demandMovable(inner, source);
      else demand(inner, COPY_OR_MOVE, source.item);
    });
    const uids = items.map(({ uid }) => uid);
    await writeClipboard(scope.db, scope.site.id, ownerOf(scope), { operation, uids });
  });
}

/** Undefined where it holds nothing that the actor can still view. */
export async function clipboardOf(scope: Scope): Promise<ClipboardContent | undefined> {
  const { db, site, actor } = scope;
  const clipboard = actor.id === null ? undefined : await readClipboard(db, site.id, actor.id);
  const items = clipboard ? await viewableItems(scope, clipboard.uids) : [];
  return clipboard && items.length > 0 ? { operation: clipboard.operation, items } : undefined;
}

/** Copies can be pasted again. What was cut leaves the clipboard. */
export function paste(
  outer: Scope,
  { operation, items, to }: ClipboardContent & { to: ItemRef },
): Promise<void> {
  return transact(outer, async (scope) => {
    const carry = operation === 'cut' ? moveItem : copyItem;
    await applyToAll(scope, items, (inner, item) => carry(inner, { item, to }));
    if (operation === 'cut') await emptyClipboard(scope);
  });
}

export function emptyClipboard(outer: Scope): Promise<void> {
  return transact(outer, (scope) => deleteClipboard(scope.db, scope.site.id, ownerOf(scope)));
}

function ownerOf({ actor }: Scope): string {
  if (actor.id === null) throw new PleachError('Unauthorized', 'Log in to use the clipboard.');
  return actor.id;
}
