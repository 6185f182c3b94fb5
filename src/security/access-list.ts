import type { Registry } from '../kernel/registry.ts';
import type { Actor } from '../site/actor.ts';
import type { AccessKey } from '../store/access-lists.ts';
import type { AccessList, AccessRules, LocalRoles, PermissionSetting } from '../store/item.ts';
import { MODIFY, siteRolesFor, VIEW } from './permissions.ts';

export type PermissionMap = Readonly<Record<string, PermissionSetting>>;

/** What the root inherits. Queries filter on View and Modify, so every list spells those two out. */
export function siteAccess(registry: Registry): AccessList {
  const fixed = (permission: string): PermissionSetting => setting(siteRolesFor(registry, permission), false);
  return { localRoles: {}, permissions: { [VIEW]: fixed(VIEW), [MODIFY]: fixed(MODIFY) } };
}

/** An item's list: its parent's, with its own rules on top, and on top of those what its workflow state manages. */
export function inheritAccess(parent: AccessList, rules: AccessRules, managed: PermissionMap): AccessList {
  const permissions = new Map(Object.entries(parent.permissions));
  for (const [name, { roles, acquire }] of Object.entries({ ...rules.permissions, ...managed })) {
    const inherited = acquire ? permissions.get(name) : { roles: [], acquire: false };
    permissions.set(name, setting([...roles, ...(inherited?.roles ?? [])], inherited?.acquire ?? true));
  }
  return {
    localRoles: mergeLocalRoles(rules.blockInheritance ? {} : parent.localRoles, rules.localRoles ?? {}),
    permissions: Object.fromEntries(permissions),
  };
}

/** The keys that open a list in queries. It must agree with `can`. */
export function keysOfList(list: AccessList): AccessKey[] {
  const viewers = keysFor(list, VIEW);
  const editors = keysFor(list, MODIFY);
  return [...new Set([...viewers, ...editors])].map((key) => ({
    key,
    mayView: viewers.has(key),
    mayEdit: editors.has(key),
  }));
}

export function keysOfActor({ roles, principals }: Actor): string[] {
  return [...roles.map(roleKey), ...principals.map(principalKey)];
}

/** As Plone spells it in `allowedRolesAndUsers`, where a role has no prefix. */
export function ploneKey(key: string): string {
  return key.replace(/^role:/, '');
}

const roleKey = (role: string): string => `role:${role}`;
const principalKey = (id: string): string => `user:${id}`;

function keysFor({ localRoles, permissions }: AccessList, permission: string): Set<string> {
  const roles = permissions[permission]?.roles ?? [];
  if (roles.includes('Anonymous')) return new Set([roleKey('Anonymous')]);
  const holders = Object.entries(localRoles).filter(([, held]) => held.some((role) => roles.includes(role)));
  return new Set([...roles.map(roleKey), ...holders.map(([id]) => principalKey(id))]);
}

function mergeLocalRoles(inherited: LocalRoles, granted: LocalRoles): LocalRoles {
  const merged = new Map(Object.entries(inherited));
  for (const [id, roles] of Object.entries(granted))
    merged.set(id, sorted([...(merged.get(id) ?? []), ...roles]));
  return Object.fromEntries(merged);
}

function setting(roles: readonly string[], acquire: boolean): PermissionSetting {
  return { roles: sorted(roles), acquire };
}

/** Equal rights must give equal text, to share one row. */
function sorted(roles: readonly string[]): string[] {
  return [...new Set(roles)].sort();
}
