import { navigationRootOf } from '../site/navigation-root.ts';
import type { Scope } from '../site/scope.ts';
import type { Item } from '../store/item.ts';
import type { Lineage } from '../store/read-items.ts';

/**
 * Where menus and breadcrumbs start: at the navigation root, or lower where a virtual host shows only a folder.
 * The actor may have no right to view it.
 */
export function homeOf({ site, address }: Scope, context: Lineage): Item {
  const root = navigationRootOf(site, context);
  const shown = [...context.ancestors, context.item].find((item) => item.path === address.root);
  return shown && shown.depth > root.depth ? shown : root;
}
