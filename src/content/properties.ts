import { PleachError } from '../kernel/errors.ts';
import { typeNamed, typeOf } from '../schema/content-type.ts';
import { MANAGE_PORTAL, MODIFY } from '../security/permissions.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { FullItem, ItemProperties } from '../store/item.ts';
import { updateRecord } from '../store/write-items.ts';
import { type ItemRef, locateWith } from './locate.ts';
import { buildRecord } from './record.ts';

type OnItem = { readonly item: ItemRef };

/** Makes one item provide an interface, or stop. Markers choose services and views, so this is a Manager's right. */
export function setMarker(
  scope: Scope,
  { item, marker, on }: OnItem & { marker: string; on: boolean },
): Promise<void> {
  return changeProperties(scope, item, MANAGE_PORTAL, ({ properties: { markers = [] } }) => {
    const others = markers.filter((each) => each !== marker);
    const all = on ? [marker, ...others] : others;
    return { markers: all.length > 0 ? all : undefined };
  });
}

/** Keeps an add-on's JSON value with an item, through moves and copies. Undefined removes it. */
export function setAnnotation(
  scope: Scope,
  { item, key, value }: OnItem & { key: string; value: unknown },
): Promise<void> {
  return changeProperties(scope, item, MODIFY, ({ properties }) => ({
    annotations: { ...properties.annotations, [key]: value },
  }));
}

/** Sets a layout that an add-on brings, which the item's type need not list. Undefined is the type's default. */
export function imposeLayout(
  scope: Scope,
  { item, layout }: OnItem & { layout: string | undefined },
): Promise<void> {
  return changeProperties(scope, item, MANAGE_PORTAL, () => ({ layout }));
}

export interface Constraints {
  readonly allowed: readonly string[];
  /** Those that the add menu shows at once. All the allowed ones unless given. */
  readonly immediate?: readonly string[];
}

/** Narrows what may be added in one container, below what its type allows. Null lifts that. */
export function constrainTypes(
  scope: Scope,
  { item, to }: OnItem & { to: Constraints | null },
): Promise<void> {
  const { registry } = scope.site;
  return changeProperties(scope, item, 'Modify constrain types', (container) => {
    if (!typeOf(registry, container).container) {
      throw new PleachError('BadRequest', `${container.path} can't hold other items.`);
    }
    for (const id of to?.allowed ?? []) typeNamed(registry, id);
    return { constraints: to ? { allowed: to.allowed, immediate: to.immediate ?? to.allowed } : undefined };
  });
}

/** These aren't edits, so `modified` and the revision stay. */
export function changeProperties(
  outer: Scope,
  ref: ItemRef,
  permission: string,
  change: (item: FullItem) => ItemProperties,
): Promise<void> {
  return transact(outer, async (scope) => {
    const { item } = await locateWith(scope, permission, ref);
    const properties = { ...item.properties, ...change(item) };
    await updateRecord(scope.db, item.id, buildRecord(scope.site, { ...item, properties }), false);
  });
}
