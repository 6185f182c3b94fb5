import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import type { Scope } from '../site/scope.ts';
import type { Item, PortletAssignment } from '../store/item.ts';
import type { Lineage } from '../store/read-items.ts';
import { columnIn, type SitePlace, sitePortlets } from './places.ts';

export interface PlacedPortlet {
  readonly assignment: PortletAssignment;
  readonly from: SitePlace | { readonly category: 'context'; readonly item: Item };
}

/**
 * The visible portlets of one manager for the actor at an item, in Plone's order: the item's own, its ancestors'
 * from the nearest up, its type's, and those of the actor's groups. It costs no statement.
 */
export function portletsAt(scope: Scope, { item, ancestors }: Lineage, manager: string): PlacedPortlet[] {
  const holders = [...ancestors, item].filter(({ summary }) => summary['@portlets']).reverse();
  const found: PlacedPortlet[] = [];
  const take = (from: PlacedPortlet['from'], assignments: readonly PortletAssignment[]): void => {
    for (const assignment of assignments) if (assignment.visible) found.push({ assignment, from });
  };

  for (const holder of holders) {
    const { assignments, blocking } = columnIn(holder.summary['@portlets'], manager);
    if (can(scope, VIEW, holder)) take({ category: 'context', item: holder }, assignments);
    if (blocking?.context === 'block') break;
  }

  const { id, principals } = scope.actor;
  const places: SitePlace[] = [
    { category: 'content_type', key: item.type },
    ...principals
      .filter((key) => key !== id)
      .sort()
      .map((key) => ({ category: 'group' as const, key })),
  ];
  for (const place of places) {
    const { assignments } = columnIn(sitePortlets(scope.site, place), manager);
    if (assignments.length > 0 && !isBlocked(holders, manager, place)) take(place, assignments);
  }
  return found;
}

/** The nearest item that says anything decides. */
function isBlocked(holders: readonly Item[], manager: string, { category }: SitePlace): boolean {
  const said = holders.map(({ summary }) => columnIn(summary['@portlets'], manager).blocking?.[category]);
  return said.find(Boolean) === 'block';
}
