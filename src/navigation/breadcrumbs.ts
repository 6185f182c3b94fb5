import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import type { Scope } from '../site/scope.ts';
import type { Item } from '../store/item.ts';
import type { Lineage } from '../store/read-items.ts';
import { homeOf } from './home.ts';

/** The way from below home to the context, without what is closed to the actor. Costs no statement. */
export function breadcrumbsOf(scope: Scope, context: Lineage): Item[] {
  const lineage = [...context.ancestors, context.item];
  const isOpen = (item: Item | undefined): boolean => item !== undefined && can(scope, VIEW, item);
  const isShownByParent = (item: Item): boolean =>
    item === context.item && item.isDefaultPage && isOpen(context.ancestors.at(-1));

  return lineage
    .slice(homeOf(scope, context).depth + 1)
    .filter((item) => isOpen(item) && !isShownByParent(item));
}
