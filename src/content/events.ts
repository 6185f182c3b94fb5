import { defineEvent } from '../site/events.ts';
import type { FullItem, Values } from '../store/item.ts';

/** An event about a subtree fires once, for its top item. */
export interface ItemEvent {
  readonly item: FullItem;
}

export interface Modification extends ItemEvent {
  readonly previous: FullItem;
  /** The new values of the fields that changed, transient ones included. */
  readonly changes: Values;
}

/** Fires for each new item: created, copied or imported. */
export const itemAdded = defineEvent<ItemEvent>('item added');
export const itemModified = defineEvent<Modification>('item modified');
/** Fires for a rename too. */
export const itemMoved = defineEvent<ItemEvent & { readonly from: string }>('item moved');
export const itemCopied = defineEvent<ItemEvent & { readonly original: FullItem }>('item copied');
/** Fires while the item and its subtree are still there. */
export const itemRemoving = defineEvent<ItemEvent>('item removing');
export const childrenReordered = defineEvent<ItemEvent>('children reordered');
export const sharingChanged = defineEvent<ItemEvent>('sharing changed');
export const itemTransitioned = defineEvent<
  ItemEvent & { readonly transition: string; readonly from: string | null; readonly comment: string }
>('item transitioned');
