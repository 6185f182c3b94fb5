import { PleachError } from '../kernel/errors.ts';
import type { Names } from '../kernel/expressions/values.ts';
import { extensionPoint, type Overriding, type Registry } from '../kernel/registry.ts';
import { providedBy, typeOf } from '../schema/content-type.ts';
import { isSafeUrl } from '../schema/safe-url.ts';
import { conditionHolds, expressionOf } from '../scripting/evaluate.ts';
import { expressionNames } from '../scripting/names.ts';
import { can } from '../security/check.ts';
import type { Scope } from '../site/scope.ts';
import type { Site } from '../site/site.ts';
import type { Item } from '../store/item.ts';
import type { Lineage } from '../store/read-items.ts';

/** A link that a toolbar or a menu offers. Plain data, so that profiles can carry it. */
export interface Action extends Overriding {
  /** Such as `object`, `object_buttons`, `portal_tabs` or `user`. */
  readonly category: string;
  readonly id: string;
  readonly title: string;
  readonly icon?: string;
  /** A TALES expression. */
  readonly url: string;
  /** A TALES expression. */
  readonly condition?: string;
  /** As in Plone, any one of them will do. */
  readonly permissions?: readonly string[];
  /** For what no expression can ask. */
  available?(site: Site): boolean;
  readonly visible?: boolean;
  /** A type, behavior or marker. Among actions of one id, that with the most specific `for` counts. */
  readonly for?: string;
  /** Its place in the category. Those without one follow, in the order of registration. */
  readonly position?: number;
}

export interface AvailableAction {
  readonly id: string;
  readonly title: string;
  readonly icon: string;
  readonly url: string;
}

export const actionPoint = extensionPoint<Action>(
  'action',
  (action) => `${action.category}/${action.id}${action.for ? ` for ${action.for}` : ''}`,
);

/** What the actor is offered at the context, in these categories or in all. Costs no statement. */
export function actionsFor(
  scope: Scope,
  context: Lineage,
  categories?: readonly string[],
): Map<string, AvailableAction[]> {
  const table = scope.site.registry.derive(actionTable);
  const provided = providedBy(scope.site.registry, context.item);
  const names = expressionNames(scope, context);

  const offer = (variants: readonly Action[]): AvailableAction[] => {
    const action = mostSpecific(variants, provided);
    if (!action || action.visible === false || !isPermitted(scope, context, action)) return [];
    if (action.available?.(scope.site) === false) return [];
    const url = conditionHolds(scope, action.condition, names)
      ? urlOfAction(scope, action, names)
      : undefined;
    return url === undefined
      ? []
      : [{ id: action.id, title: scope.t(action.title), icon: action.icon ?? '', url }];
  };
  return new Map(
    (categories ?? [...table.keys()]).map((category) => [
      category,
      [...(table.get(category)?.values() ?? [])].flatMap(offer),
    ]),
  );
}

export function inMenuOrder(actions: readonly Action[]): Action[] {
  const placeOf = ({ position }: Action): number => position ?? Number.MAX_SAFE_INTEGER;
  return actions.toSorted((a, b) => placeOf(a) - placeOf(b));
}

/** By category and id. */
function actionTable(registry: Registry): Map<string, Map<string, Action[]>> {
  const table = new Map<string, Map<string, Action[]>>();
  for (const action of inMenuOrder(registry.all(actionPoint))) {
    const category = table.get(action.category) ?? new Map<string, Action[]>();
    table.set(action.category, category.set(action.id, [...(category.get(action.id) ?? []), action]));
  }
  return table;
}

function mostSpecific(variants: readonly Action[], provided: readonly string[]): Action | undefined {
  const name = provided.find((each) => variants.some((action) => action.for === each));
  return variants.find((action) => action.for === name);
}

function isPermitted(scope: Scope, context: Lineage, { category, permissions = [] }: Action): boolean {
  const subject = subjectOf(scope, context, category);
  return permissions.length === 0 || permissions.some((permission) => can(scope, permission, subject));
}

/** The category's name says what its actions are about, and so where their permissions count. */
function subjectOf({ site }: Scope, { item, ancestors }: Lineage, category: string): Item {
  if (/^(?:object|document|workflow|manage)/.test(category)) return item;
  if (!category.startsWith('folder')) return ancestors[0] ?? item;
  return typeOf(site.registry, item).container ? item : (ancestors.at(-1) ?? item);
}

/** One broken action must not take every page down with it. */
function urlOfAction({ site }: Scope, action: Action, names: Names): string | undefined {
  try {
    const url = action.url.trim() === '' ? '' : expressionOf(action.url).text(names).trimEnd();
    return isSafeUrl(url.trimStart()) ? url : undefined;
  } catch (error) {
    if (!(error instanceof PleachError)) throw error;
    site.instance.log.warn({ site: site.name, action: actionPoint.keyOf(action) }, error.message);
    return undefined;
  }
}
