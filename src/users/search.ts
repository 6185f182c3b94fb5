import { foldText } from '../kernel/text.ts';
import { AUTHENTICATED_USERS } from '../site/actor.ts';
import type { Scope } from '../site/scope.ts';
import { membershipsIn } from '../store/memberships.ts';
import { type PrincipalFilter, searchPrincipals } from '../store/principals.ts';
import { demandOnSite, MANAGE_USERS } from './authority.ts';
import { type Group, isGroup, isUser, loadPrincipals, type User, withGroups } from './principal.ts';

/** In the order of their full names. */
export async function searchUsers(scope: Scope, filter: PrincipalFilter = {}): Promise<User[]> {
  await demandOnSite(scope, MANAGE_USERS);
  const within = filter.within?.includes(AUTHENTICATED_USERS) ? undefined : filter.within;
  const rows = await searchPrincipals(scope.db, scope.site.id, 'user', { ...filter, within });
  return (await withGroups(scope, rows)).filter(isUser);
}

/** In the order of their ids, with `AuthenticatedUsers` last. */
export async function searchGroups(
  scope: Scope,
  filter: Pick<PrincipalFilter, 'idContains' | 'limit'> = {},
): Promise<Group[]> {
  await demandOnSite(scope, MANAGE_USERS);
  const { idContains = '', limit } = filter;
  const rows = await searchPrincipals(scope.db, scope.site.id, 'group', { idContains });
  const stored = rows.filter((row) => row.id !== AUTHENTICATED_USERS).slice(0, limit);
  const virtual = foldText(AUTHENTICATED_USERS).includes(foldText(idContains)) ? [AUTHENTICATED_USERS] : [];

  const groups = [...(await withGroups(scope, stored)), ...(await loadPrincipals(scope, virtual))];
  return groups.filter(isGroup).slice(0, limit);
}

/** The ids of the users and groups that are directly in each of these groups. */
export async function membersOf(scope: Scope, groups: readonly Group[]): Promise<Map<string, string[]>> {
  await demandOnSite(scope, MANAGE_USERS);
  const members = new Map(groups.map((group): [string, string[]] => [group.id, []]));
  for (const { groupId, memberId } of await membershipsIn(scope.db, scope.site.id, [...members.keys()])) {
    members.get(groupId)?.push(memberId);
  }
  return members;
}
