import { callable, exposeObject, fromJson, type Names, type Value } from '../kernel/expressions/values.ts';
import { own } from '../kernel/json.ts';
import { typeOf } from '../schema/content-type.ts';
import { can, rolesAt } from '../security/check.ts';
import { urlOf } from '../site/address.ts';
import { lockOn } from '../site/lock.ts';
import { navigationRootOf } from '../site/navigation-root.ts';
import type { Scope } from '../site/scope.ts';
import { settingValue } from '../site/settings.ts';
import type { Item } from '../store/item.ts';
import type { Lineage } from '../store/read-items.ts';
import { ItemObjects, method } from './item-objects.ts';

/** What guards, actions and conditions can see, under Plone's names. `extra` adds to them. */
export function expressionNames(
  scope: Scope,
  context: Lineage,
  extra: Record<string, () => Value> = {},
): Names {
  const { item, ancestors } = context;
  const objects = new ItemObjects(scope, context, (name) => own(views, name)?.());
  const root = ancestors[0] ?? item;
  const parent = ancestors.at(-1);
  const isContainer = typeOf(scope.site.registry, item).container;
  const folder = isContainer || !parent ? item : parent;
  const canonical = item.isDefaultPage && parent ? parent : item;
  const url = (target: Item): string => urlOf(scope.address, target.path);

  const checkPermission = (): Value =>
    callable(([permission, target]) => can(scope, String(permission), objects.itemOf(target) ?? item));

  const contextState = (): Value =>
    exposeObject({
      is_portal_root: method(() => canonical === root),
      is_navigation_root: method(() => canonical === navigationRootOf(scope.site, context)),
      is_default_page: method(() => item.isDefaultPage),
      is_folderish: method(() => isContainer),
      is_structural_folder: method(() => isContainer),
      is_editable: method(() => can(scope, 'Modify portal content', item)),
      workflow_state: method(() => item.state),
      object_url: method(() => url(item)),
      object_title: method(() => item.summary.title),
      canonical_object: method(() => objects.expose(canonical)),
      canonical_object_url: method(() => url(canonical)),
      folder: method(() => objects.expose(folder)),
      parent: method(() => (parent ? objects.expose(parent) : null)),
    });

  const portalState = (): Value =>
    exposeObject({
      portal: method(() => objects.expose(root)),
      portal_url: method(() => url(root)),
      navigation_root: method(() => objects.expose(navigationRootOf(scope.site, context))),
      navigation_root_url: method(() => url(navigationRootOf(scope.site, context))),
      anonymous: method(() => scope.actor.id === null),
      member: method(user),
      default_language: method(() => fromJson(settingValue(scope.site, 'plone.default_language'))),
    });

  const lockInfo = (): Value => {
    const lock = lockOn(scope, item);
    return exposeObject({
      is_locked: method(() => lock !== undefined),
      is_locked_for_current_user: method(() => lock !== undefined && lock.creator !== scope.actor.id),
    });
  };

  const user = (): Value => exposeUser(scope, objects, item);

  const views: Record<string, () => Value> = {
    plone_context_state: contextState,
    plone_portal_state: portalState,
    plone_lock_info: lockInfo,
  };

  const names: Record<string, () => Value> = {
    context: () => objects.expose(item),
    object: () => objects.expose(item),
    here: () => objects.expose(item),
    container: () => (parent ? objects.expose(parent) : null),
    folder: () => objects.expose(folder),
    portal: () => objects.expose(root),
    object_url: () => url(item),
    folder_url: () => url(folder),
    portal_url: () => url(root),
    globals_view: () =>
      exposeObject({ navigationRootUrl: method(() => url(navigationRootOf(scope.site, context))) }),
    member: () => (scope.actor.id === null ? null : user()),
    user,
    checkPermission,
  };
  return (name) => (own(extra, name) ?? own(names, name) ?? own(views, name))?.();
}

function exposeUser({ actor, ...scope }: Scope, objects: ItemObjects, item: Item): Value {
  const id = method(() => actor.id);
  const hasRole = callable(([wanted, target]) => {
    const at = objects.itemOf(target);
    const held = at ? rolesAt(actor, at) : actor.roles;
    return (Array.isArray(wanted) ? wanted : [wanted]).some((role) => held.includes(String(role)));
  });
  return exposeObject(
    {
      getId: id,
      getUserName: id,
      getRoles: method(() => actor.roles),
      getGroups: method(() => actor.principals.filter((principal) => principal !== actor.id)),
      getRolesInContext: () => callable(([target]) => rolesAt(actor, objects.itemOf(target) ?? item)),
      has_role: () => hasRole,
      has_permission: () =>
        callable(([permission, target]) =>
          can({ ...scope, actor }, String(permission), objects.itemOf(target) ?? item),
        ),
    },
    { text: () => actor.id ?? 'Anonymous User' },
  );
}
