import { PleachError } from '../kernel/errors.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { Item } from '../store/item.ts';
import { readItems } from '../store/read-items.ts';

export interface Refusal {
  readonly item: Item;
  readonly error: PleachError;
}

/** Nothing was changed, because of these items. */
export class BulkRefusal extends PleachError {
  readonly refusals: readonly Refusal[];

  constructor(refusals: readonly Refusal[]) {
    super('Conflict', `Nothing was changed. Refused: ${refusals.map(({ item }) => item.path).join(', ')}.`);
    this.refusals = refusals;
  }
}

/** Does it to all the items or to none. It goes on after a refusal, so that the `BulkRefusal` names every one. */
export function applyToAll(
  outer: Scope,
  items: readonly Item[],
  operation: (scope: Scope, item: Item) => unknown,
): Promise<void> {
  return transact(outer, async (scope) => {
    const refusals: Refusal[] = [];
    for (const item of items) {
      try {
        await transact(scope, async (inner) => operation(inner, item));
      } catch (error) {
        if (!(error instanceof PleachError)) throw error;
        refusals.push({ item, error });
      }
    }
    if (refusals.length > 0) throw new BulkRefusal(refusals);
  });
}

/** In the order of the UIDs, each once, without those that are gone or closed to the actor. */
export async function viewableItems(scope: Scope, uids: readonly string[]): Promise<Item[]> {
  const wanted = [...new Set(uids)].filter((uid) => !uid.includes('\0'));
  const found = new Map(
    (await readItems(scope.db, scope.site.id, 'uid', wanted)).map((item) => [item.uid, item]),
  );
  return wanted.flatMap((uid) => found.get(uid) ?? []).filter((item) => can(scope, VIEW, item));
}
