import { defineEvent } from '../site/events.ts';
import type { FullItem, Item, Values } from '../store/item.ts';
import type { TrashEntry } from '../store/trash.ts';

/** An event about a subtree fires once, for its top item. */
export interface ItemEvent {
  readonly item: FullItem;
}

export interface ItemChange extends ItemEvent {
  readonly previous: FullItem;
}

export interface Modification extends ItemChange {
  /** The new values of the fields that changed, transient ones included. */
  readonly changes: Values;
  readonly cause: 'edited' | 'imported';
}

/** Fires for each new item. */
export const itemAdded = defineEvent<ItemEvent & { readonly cause: 'created' | 'copied' | 'imported' }>(
  'item added',
);
export const itemModified = defineEvent<Modification>('item modified');
/** Fires for a rename too. */
export const itemMoved = defineEvent<ItemChange & { readonly previousParent: Item }>('item moved');
export const itemCopied = defineEvent<ItemEvent & { readonly original: FullItem }>('item copied');
/** Fires while the item and its subtree are still there. */
export const itemRemoving = defineEvent<ItemEvent>('item removing');
export const itemRestored = defineEvent<ItemEvent>('item restored');
export const trashPurged = defineEvent<{ readonly entry: TrashEntry }>('trash purged');
/** `previousOrder` has the children's ids. */
export const childrenReordered = defineEvent<ItemEvent & { readonly previousOrder: readonly number[] }>(
  'children reordered',
);
export const sharingChanged = defineEvent<ItemChange>('sharing changed');
export const itemTransitioned = defineEvent<
  ItemChange & { readonly transition: string; readonly comment: string }
>('item transitioned');
