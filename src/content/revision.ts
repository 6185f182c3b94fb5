import { PleachError } from '../kernel/errors.ts';
import type { Item } from '../store/item.ts';

/** Refuses a write that was prepared from an older revision of the item. */
export function demandRevision(item: Item, revisions: readonly number[] | undefined): void {
  if (!revisions || revisions.includes(item.revision)) return;
  throw new PleachError(
    'PreconditionFailed',
    `${item.path} has changed since you read it, and is now at revision ${item.revision}. Nothing was changed.`,
  );
}
