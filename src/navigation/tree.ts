import { findRemembered } from '../catalog/remembered.ts';
import type { CatalogQuery } from '../catalog/search.ts';
import { WORKING_COPY } from '../content/checkout.ts';
import { isWithin } from '../kernel/paths.ts';
import type { Scope } from '../site/scope.ts';
import { readSetting } from '../site/settings.ts';
import type { Site } from '../site/site.ts';
import type { Item } from '../store/item.ts';
import type { Lineage } from '../store/read-items.ts';
import { type AvailableAction, actionsFor } from './actions.ts';
import { homeOf } from './home.ts';
import {
  displayedTypes,
  filterOnWorkflow,
  generateTabs,
  nonfolderishTabs,
  showExcludedItems,
  statesToShow,
} from './settings.ts';

export interface NavigationNode {
  readonly item: Item;
  /** The reader is at the item or inside it. */
  readonly isOnPath: boolean;
  readonly children: readonly NavigationNode[];
}

export interface MainMenu {
  /** The fixed entries, such as Home, which come first. */
  readonly tabs: readonly AvailableAction[];
  readonly nodes: readonly NavigationNode[];
}

export interface TreeOptions {
  /** It is not part of the tree. */
  readonly below: Item;
  readonly depth: number;
}

export async function mainMenu(scope: Scope, context: Lineage, depth = 1): Promise<MainMenu> {
  const below = homeOf(scope, context);
  return {
    tabs: actionsFor(scope, context, ['portal_tabs']).get('portal_tabs') ?? [],
    nodes: readSetting(scope.site, generateTabs)
      ? await navigationTree(scope, context, { below, depth })
      : [],
  };
}

/** What menus show to a reader at `context`, by one search at any depth. A hidden item hides all below it. */
export async function navigationTree(
  scope: Scope,
  context: Lineage,
  { below, depth }: TreeOptions,
): Promise<NavigationNode[]> {
  const filter = menuFilter(scope.site);
  if (!filter) return [];
  const query = { ...filter, path: { query: below.path, depth } };

  const isOnPath = (item: Item): boolean => isWithin(context.item.path, item.path);
  const byParent = new Map<number | null, Item[]>();
  for (const item of await findRemembered(scope, query)) {
    if (!showsInMenus(item, context)) continue;
    const siblings = byParent.get(item.parentId) ?? [];
    siblings.push(item);
    byParent.set(item.parentId, siblings);
  }

  const nodesIn = (parent: Item): NavigationNode[] =>
    (byParent.get(parent.id) ?? []).map((item) => ({
      item,
      isOnPath: isOnPath(item),
      children: nodesIn(item),
    }));
  return nodesIn(below);
}

/** For an item that `menuFilter` has found. */
export function showsInMenus(item: Item, context: Lineage): boolean {
  if (item.summary.markers?.includes(WORKING_COPY)) return false;
  return !item.excludeFromNav || isWithin(context.item.path, item.path);
}

/** Undefined where the settings let nothing into menus. */
export function menuFilter(site: Site): CatalogQuery | undefined {
  const filter = {
    portal_type: readSetting(site, displayedTypes),
    is_default_page: false,
    exclude_from_nav: readSetting(site, showExcludedItems) ? undefined : false,
    is_folderish: readSetting(site, nonfolderishTabs) ? undefined : true,
    review_state: readSetting(site, filterOnWorkflow) ? readSetting(site, statesToShow) : undefined,
    sort_on: 'getObjPositionInParent',
  };
  return Object.values(filter).some((wanted) => Array.isArray(wanted) && wanted.length === 0)
    ? undefined
    : filter;
}
