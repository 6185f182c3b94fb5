import { type ItemRef, locateWith } from '../content/locate.ts';
import { changeProperties } from '../content/properties.ts';
import { own } from '../kernel/json.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { changeSetup, type Scope, transact } from '../site/scope.ts';
import type { Site } from '../site/site.ts';
import type { PortletColumn, Portlets } from '../store/item.ts';
import type { SetupEntry } from '../store/sites.ts';
import { demandManager, MANAGE_PORTLETS } from './definitions.ts';

export const SITE_CATEGORIES = ['content_type', 'group'] as const;

/** All items of a type, or all members of a group. */
export interface SitePlace {
  readonly category: (typeof SITE_CATEGORIES)[number];
  readonly key: string;
}

/** What portlets are assigned to. */
export type Place = SitePlace | { readonly category: 'context'; readonly item: ItemRef };

export interface ColumnRef {
  readonly place: Place;
  readonly manager: string;
}

const EMPTY: PortletColumn = { assignments: [] };

/** The item on which the permission for a place counts. */
export function guardOf(place: Place): ItemRef {
  return place.category === 'context' ? place.item : ROOT_PATH;
}

export function columnIn(portlets: Portlets | undefined, manager: string): PortletColumn {
  return (portlets && own(portlets, manager)) ?? EMPTY;
}

export function sitePortlets({ setup }: Site, place: SitePlace): Portlets | undefined {
  return setup.get(kindOf(place.category))?.get(place.key) as Portlets | undefined;
}

/** The types and groups that have portlets, in a fixed order. */
export function sitePlaces({ setup }: Site): SitePlace[] {
  return SITE_CATEGORIES.flatMap((category) =>
    [...(setup.get(kindOf(category))?.keys() ?? [])].sort().map((key) => ({ category, key })),
  );
}

export function siteEntry({ category, key }: SitePlace, portlets: Portlets | undefined): SetupEntry {
  return { kind: kindOf(category), key, value: portlets };
}

/** What says nothing is dropped, so that a place without portlets stores none. */
export function withColumn(
  portlets: Portlets | undefined,
  manager: string,
  column: PortletColumn,
): Portlets | undefined {
  const kept = Object.entries({ ...portlets, [manager]: column }).filter(
    ([, { assignments, blocking = {} }]) => assignments.length > 0 || Object.values(blocking).some(Boolean),
  );
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

export async function readColumn(scope: Scope, { place, manager }: ColumnRef): Promise<PortletColumn> {
  demandManager(manager);
  const { item } = await locateWith(scope, MANAGE_PORTLETS, guardOf(place));
  return columnIn(
    place.category === 'context' ? item.properties.portlets : sitePortlets(scope.site, place),
    manager,
  );
}

/** `change` gets the column as it is inside the transaction, and must give only parsed settings. */
export async function changeColumn(
  outer: Scope,
  { place, manager }: ColumnRef,
  change: (column: PortletColumn) => PortletColumn,
): Promise<void> {
  demandManager(manager);
  const changed = (portlets: Portlets | undefined): Portlets | undefined =>
    withColumn(portlets, manager, change(columnIn(portlets, manager)));

  if (place.category === 'context') {
    return changeProperties(outer, place.item, MANAGE_PORTLETS, ({ properties }) => ({
      portlets: changed(properties.portlets),
    }));
  }
  await transact(outer, async (scope) => {
    await locateWith(scope, MANAGE_PORTLETS, ROOT_PATH);
    await changeSetup(scope, [siteEntry(place, changed(sitePortlets(scope.site, place)))]);
  });
}

function kindOf(category: SitePlace['category']): string {
  return `portlets by ${category}`;
}
