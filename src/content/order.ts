import { sortKeyFor } from '../catalog/sort.ts';
import { PleachError } from '../kernel/errors.ts';
import { typeOf } from '../schema/content-type.ts';
import { MODIFY } from '../security/permissions.ts';
import { emit } from '../site/events.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { FullItem } from '../store/item.ts';
import { searchIds } from '../store/search.ts';
import { type Child, childrenInOrder, writeOrder } from '../store/tree.ts';
import { writingOrder } from './cache-tags.ts';
import { childrenReordered } from './events.ts';
import { type ItemRef, locateWith } from './locate.ts';

export interface Reordering {
  /** The id of the child to move. */
  readonly id: string;
  /** Places down, or up where negative. */
  readonly delta: number | 'top' | 'bottom';
  /** Counts the places among these children only, which must be in the folder's order. */
  readonly among?: readonly string[];
}

export interface Sorting {
  /** A catalog index. */
  readonly on: string;
  readonly descending?: boolean;
}

type InContainer = { readonly container: ItemRef };

export function reorderChild(
  scope: Scope,
  { container, id, delta, among }: Reordering & InContainer,
): Promise<void> {
  return arrange(scope, container, async (children) => {
    const wanted = among && new Set(among);
    const subset = children.filter((child) => wanted?.has(child.name) ?? true);
    if (among && subset.map((child) => child.name).join('/') !== among.join('/')) {
      throw new PleachError('BadRequest', 'Client/server ordering mismatch');
    }

    const from = subset.findIndex((child) => child.name === id);
    if (from < 0) throw new PleachError('BadRequest', `There is no item '${id}' here to reorder.`);
    const to = delta === 'top' ? 0 : delta === 'bottom' ? subset.length : Math.max(0, from + delta);
    const moved = subset.toSpliced(from, 1).toSpliced(to, 0, ...subset.slice(from, from + 1));

    // The subset takes the places that it had, in its new order.
    let next = 0;
    return children.map((child) => ((wanted?.has(child.name) ?? true) ? (moved[next++] ?? child) : child));
  });
}

export interface Placing {
  /** The ids of the children to move. They keep their order. */
  readonly ids: readonly string[];
  readonly side: 'before' | 'after';
  /** The id of another child. Without it, they go before or after all others. */
  readonly sibling?: string;
}

/** Unlike a count of places, a sibling means the same where some children are hidden or have moved meanwhile. */
export function placeChildren(
  scope: Scope,
  { container, ids, side, sibling }: Placing & InContainer,
): Promise<void> {
  return arrange(scope, container, async (children) => {
    const wanted = new Set(ids);
    const moved = children.filter(({ name }) => wanted.has(name));
    const others = children.filter(({ name }) => !wanted.has(name));
    const place = others.findIndex(({ name }) => name === sibling);
    if (moved.length < wanted.size || (sibling !== undefined && place < 0))
      throw new PleachError('Conflict', 'One of these items is no longer in this folder.');

    const end = side === 'before' ? 0 : others.length;
    const at = sibling === undefined ? end : place + Number(side === 'after');
    return [...others.slice(0, at), ...moved, ...others.slice(at)];
  });
}

export function sortChildren(
  outer: Scope,
  { container, on, descending = false }: Sorting & InContainer,
): Promise<void> {
  return arrange(outer, container, async (children, scope, parent) => {
    const ids = await searchIds(scope.db, {
      siteId: scope.site.id,
      conditions: [{ kind: 'value', source: { column: 'parent_id' }, test: { oneOf: [parent.id] } }],
      sort: [sortKeyFor(scope, on, descending)],
      offset: 0,
    });
    const byId = new Map(children.map((child) => [child.id, child]));
    return ids.flatMap((id) => byId.get(id) ?? []);
  });
}

function arrange(
  outer: Scope,
  container: ItemRef,
  order: (children: Child[], scope: Scope, parent: FullItem) => Promise<Child[]>,
): Promise<void> {
  return transact(outer, async (scope) => {
    const { item } = await locateWith(scope, MODIFY, container);
    if (!typeOf(scope.site.registry, item).container) {
      throw new PleachError('BadRequest', 'Content ordering is not supported by this resource');
    }
    const children = await childrenInOrder(scope.db, item.id);
    await writeOrder(writingOrder(scope, item), await order(children, scope, item));
    await emit(scope, childrenReordered, { item, previousOrder: children.map(({ id }) => id) });
  });
}
