import { type ItemRef, locateWith } from '../content/locate.ts';
import { applyRules } from '../content/share.ts';
import { listChoices, PleachError } from '../kernel/errors.ts';
import { own } from '../kernel/json.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { quote } from '../schema/fault.ts';
import type { PermissionMap } from '../security/access-list.ts';
import { MANAGE_PORTAL, permissionPoint, rolePoint } from '../security/permissions.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { Site } from '../site/site.ts';
import type { PermissionSetting } from '../store/item.ts';
import { managedPermissions } from '../workflow/binding.ts';
import { localDefinition } from './local-layer.ts';
import { reconfigure } from './reconfigure.ts';

export const MANAGER = 'Manager';
const EVERYONE = ['Anonymous', 'Authenticated'];

/** The roles that a permission can be given to. */
export function allRoles({ registry }: Site): string[] {
  return [...new Set([...EVERYONE, ...registry.all(rolePoint).map(({ id }) => id)])];
}

/** A transaction for those who may manage the whole site. A Manager of one folder may not. */
export function asManager<T>(outer: Scope, work: (scope: Scope) => Promise<T>): Promise<T> {
  return transact(outer, async (scope) => {
    await locateWith(scope, MANAGE_PORTAL, ROOT_PATH);
    return work(scope);
  });
}

/** Sets who holds these permissions wherever no item or workflow says otherwise. */
export function changeRoleMap(outer: Scope, changes: PermissionMap): Promise<void> {
  return asManager(outer, async (scope) => {
    const { site } = scope;
    const entries = Object.entries(changes).map(([name, { roles }]) => {
      const present = site.registry.get(permissionPoint, name);
      const checked = checkedSetting(site, name, { roles, acquire: false }, present?.roles);
      return localDefinition(site, permissionPoint, { ...present, name, roles: checked.roles });
    });
    if (entries.length > 0) await reconfigure(scope, entries);
  });
}

/** Sets these permissions on one item, and so for all below it that take them over. */
export function changeItemPermissions(outer: Scope, ref: ItemRef, changes: PermissionMap): Promise<void> {
  return asManager(outer, async (scope) => {
    const { item } = await locateWith(scope, MANAGE_PORTAL, ref);
    const settings = new Map(Object.entries(item.rules.permissions ?? {}));
    for (const [name, setting] of Object.entries(changes)) {
      if (own(managedPermissions(scope.site, item), name)) {
        throw new PleachError('BadRequest', `The item's workflow decides who holds ${quote(name)}.`);
      }
      if (setting.acquire && setting.roles.length === 0) settings.delete(name);
      else settings.set(name, checkedSetting(scope.site, name, setting, settings.get(name)?.roles));
    }
    const permissions = settings.size > 0 ? Object.fromEntries(settings) : undefined;
    await applyRules(scope, item, { ...item.rules, permissions });
  });
}

/** The setting to store, which never shuts Managers out. Roles that `held` it may stay, even if they are gone. */
export function checkedSetting(
  site: Site,
  permission: string,
  { roles, acquire }: PermissionSetting,
  held?: readonly string[],
): PermissionSetting {
  if (!held && !site.registry.get(permissionPoint, permission)) {
    throw new PleachError('BadRequest', `There is no permission ${quote(permission)}.`);
  }
  const known = allRoles(site);
  const unknown = roles.find((role) => !known.includes(role) && !held?.includes(role));
  if (unknown !== undefined) {
    throw new PleachError('BadRequest', `There is no role ${quote(unknown)}. Roles: ${listChoices(known)}.`);
  }
  const isForAll = roles.some((role) => EVERYONE.includes(role));
  if (isForAll && permission === MANAGE_PORTAL) {
    throw new PleachError('BadRequest', `With '${MANAGE_PORTAL}', everyone could take over the site.`);
  }
  return { roles: [...new Set(acquire || isForAll ? roles : [...roles, MANAGER])].sort(), acquire };
}
