import { PleachError } from '../kernel/errors.ts';
import { can, demand, type Guarded } from '../security/check.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { Values } from '../store/item.ts';
import { writePrincipal } from '../store/principals.ts';
import { demandPowerOver, MANAGE_USERS, SET_OWN_PROPERTIES, siteRoot } from './authority.ts';
import { storePassword } from './change-password.ts';
import { announce, userUpdated } from './events.ts';
import type { CurrentLogin } from './login.ts';
import { setGroups } from './membership.ts';
import { checkNewLogin } from './names.ts';
import { hashPassword } from './passwords.ts';
import type { User } from './principal.ts';
import { parseProperties, userFields } from './properties.ts';
import { existingUser } from './read.ts';
import { chooseRoles } from './roles.ts';
import { changesAnything, type Selection } from './selection.ts';

/** What is left out stays as it is. */
export interface UserUpdate extends CurrentLogin {
  readonly id: string;
  readonly login?: string;
  readonly password?: string;
  readonly roles?: Selection;
  readonly groups?: Selection;
  readonly properties?: Values;
}

/** Those who manage users can change anything. Other users can change their own properties. */
export async function updateUser(outer: Scope, update: UserUpdate): Promise<User> {
  const root = await siteRoot(outer);
  const manages = can(outer, MANAGE_USERS, root);
  if (!manages) demandSelfService(outer, root, update);
  const hash = update.password === undefined ? undefined : await hashPassword(update.password);

  return transact(outer, async (scope) => {
    const { db, site } = scope;
    const previous = await existingUser(scope, update.id);
    const { id, login = previous.login } = update;
    if (manages) demandPowerOver(scope, previous, root);
    else demandSameAccount(previous, update);

    if (login !== previous.login) await checkNewLogin(scope, login);
    const roles = chooseRoles(scope, root, previous.roles, update.roles);
    const change = { input: update.properties, previous: previous.properties };
    const properties = await parseProperties(scope, root, userFields(site), change);

    await writePrincipal(db, site.id, { id, kind: 'user', login, roles, properties });
    await setGroups(scope, root, previous, update.groups);

    const user = await existingUser(scope, id);
    if (hash) await storePassword(scope, user, hash, update);
    await announce(scope, userUpdated, { user, previous });
    return user;
  });
}

function demandSelfService(scope: Scope, root: Guarded, { id, password }: UserUpdate): void {
  if (scope.actor.id === null) demand(scope, MANAGE_USERS, root);
  if (scope.actor.id !== id) throw new PleachError('Forbidden', 'You can change only your own account.');
  demand(scope, SET_OWN_PROPERTIES, root);
  if (password !== undefined) {
    throw new PleachError('Forbidden', 'To change your own password, give the old one with the new one.');
  }
}

function demandSameAccount(user: User, { login = user.login, roles, groups }: UserUpdate): void {
  if (login !== user.login || changesAnything(user.roles, roles) || changesAnything(user.groups, groups)) {
    throw new PleachError('Forbidden', "You can't change your own login name, roles or groups.");
  }
}
