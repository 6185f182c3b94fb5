import { PleachError } from '../kernel/errors.ts';
import { childPath, pathFrom, segmentsOf } from '../kernel/paths.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { Item } from '../store/item.ts';
import { readItems } from '../store/read-items.ts';
import { nearestRedirect, writeRedirect } from '../store/redirects.ts';
import { checkPlace } from './ids.ts';
import { type ItemRef, locateWith, tryLocate } from './locate.ts';

export interface MovedItem {
  readonly item: Item;
  /** The segments of the asked path that lie beyond the old one. */
  readonly rest: readonly string[];
}

/** Where an old path, or one below it, leads today. `found` is the deepest item that still lies along it. */
export async function followRedirect(
  { db, site }: Scope,
  found: Item,
  rest: readonly string[],
): Promise<MovedItem | undefined> {
  const path = rest.reduce(childPath, found.path);
  const redirect = await nearestRedirect(db, site.id, path);
  const depth = redirect ? segmentsOf(redirect.path).length : 0;
  if (!redirect || depth <= found.depth) return undefined;

  const [item] = await readItems(db, site.id, 'id', [redirect.itemId]);
  return item && { item, rest: segmentsOf(path).slice(depth) };
}

/** Makes a path that no item has lead to an item. */
export function addRedirect(
  outer: Scope,
  input: {
    readonly path: string;
    readonly to: ItemRef;
    readonly created?: number;
    readonly manual?: boolean;
  },
): Promise<void> {
  return transact(outer, async (scope) => {
    const { item } = await locateWith(scope, 'Manage Context Aliases', input.to);
    const segments = segmentsOf(input.path);
    const path = pathFrom(segments);
    checkPlace(segments.length, Buffer.byteLength(path));
    if (await tryLocate(scope, path)) throw new PleachError('BadRequest', `${path} is the path of an item.`);

    const { db, site } = scope;
    const { created = site.instance.now(), manual = true } = input;
    await writeRedirect(db, site.id, { path, itemId: item.id, created, manual });
  });
}
