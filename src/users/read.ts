import { PleachError } from '../kernel/errors.ts';
import { quote } from '../schema/fault.ts';
import type { Scope } from '../site/scope.ts';
import { ACCESS_USER_INFORMATION, demandOnSite, MANAGE_USERS } from './authority.ts';
import { type Group, loadGroup, loadUser, type User } from './principal.ts';

/** Users can read themselves. Whether anyone else exists is told only to those who may read them. */
export async function findUser(scope: Scope, id: string): Promise<User | undefined> {
  if (scope.actor.id !== id) await demandOnSite(scope, ACCESS_USER_INFORMATION);
  return loadUser(scope, id);
}

export async function findGroup(scope: Scope, id: string): Promise<Group | undefined> {
  await demandOnSite(scope, MANAGE_USERS);
  return loadGroup(scope, id);
}

/** For operations that have done their own permission check. */
export async function existingUser(scope: Scope, id: string): Promise<User> {
  const user = await loadUser(scope, id);
  if (!user) throw noSuch('user', id);
  return user;
}

/** For operations that have done their own permission check. */
export async function existingGroup(scope: Scope, id: string): Promise<Group> {
  const group = await loadGroup(scope, id);
  if (!group) throw noSuch('group', id);
  return group;
}

export function noSuch(kind: 'user' | 'group', id: string): PleachError {
  return new PleachError('NotFound', `There is no ${kind} ${quote(id)}.`);
}
