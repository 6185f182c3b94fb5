import { PleachError } from '../kernel/errors.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { can, demand, type Guarded } from '../security/check.ts';
import { MANAGE_PORTAL, rolePoint } from '../security/permissions.ts';
import { type Actor, userActor } from '../site/actor.ts';
import type { Scope } from '../site/scope.ts';
import { readItems } from '../store/read-items.ts';
import { actorOf } from './actors.ts';
import type { Principal } from './principal.ts';

export const MANAGE_USERS = 'Plone Site Setup: Users and Groups';
export const ACCESS_USER_INFORMATION = 'plone.restapi: Access Plone user information';
export const SET_OWN_PASSWORD = 'Set own password';
export const SET_OWN_PROPERTIES = 'Set own properties';

/** The site root, where rights over users and groups are decided. The system needs none, nor a root. */
export async function siteRoot({ site, actor, db }: Scope): Promise<Guarded> {
  const [root] = actor.isSystem ? [] : await readItems(db, site.id, 'path', [ROOT_PATH]);
  return root ?? { access: { localRoles: {}, permissions: {} } };
}

/** Returns the root, for further checks. */
export async function demandOnSite(scope: Scope, permission: string): Promise<Guarded> {
  const root = await siteRoot(scope);
  demand(scope, permission, root);
  return root;
}

/** Whoever could set a Manager's password or email address, or join their group, would be a Manager. */
export function demandPowerOver(scope: Scope, principal: Principal, root: Guarded): void {
  if (!isMightier(scope, actorOf(principal), root)) return;
  throw new PleachError(
    'Forbidden',
    `The ${principal.kind} '${principal.id}' has a Manager's rights. Only a Manager can add, change or delete it.`,
  );
}

/** For giving these site-wide roles and for taking them away, directly or through a group. */
export function demandMayDelegate(scope: Scope, roles: readonly string[], root: Guarded): void {
  for (const role of roles) {
    const permission = isMightier(scope, userActor('', [role], []), root)
      ? MANAGE_PORTAL
      : scope.site.registry.get(rolePoint, role)?.sharing?.permission;
    if (permission === undefined || can(scope, permission, root)) continue;
    throw new PleachError(
      'Forbidden',
      `You can't give or take the role '${role}'. That needs the permission '${permission}'.`,
    );
  }
}

function isMightier(scope: Scope, other: Actor, root: Guarded): boolean {
  const manages = (actor: Actor): boolean =>
    actor.roles.includes('Manager') || can({ site: scope.site, actor }, MANAGE_PORTAL, root);
  return manages(other) && !manages(scope.actor);
}
