import { locate } from '../content/locate.ts';
import { rolesGrantedTo } from '../content/share.ts';
import { PleachError } from '../kernel/errors.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import type { Actor } from '../site/actor.ts';
import type { Scope } from '../site/scope.ts';
import type { Values } from '../store/item.ts';
import { actorOf } from '../users/actors.ts';
import { createGroup } from '../users/create-group.ts';
import { createUser } from '../users/create-user.ts';
import { deleteUser } from '../users/delete-user.ts';
import type { User as StoredUser } from '../users/principal.ts';
import { readableProperties } from '../users/properties.ts';
import { findGroup, findUser } from '../users/read.ts';
import { updateGroup } from '../users/update-group.ts';
import type { Binding } from './binding.ts';

/** A user as they were when they were read. */
export interface User {
  readonly id: string;
  /** The full name, or else the login name. */
  readonly title: string;
  /** Site-wide, with those of their groups. */
  readonly roles: readonly string[];
  /** At any depth. */
  readonly groups: readonly string[];
  readonly properties: Values;
}

export interface UsersApi {
  get(id: string): Promise<User | undefined>;
  /** Without a password the user can't log in. `roles` is `Member` unless given. */
  create(user: {
    readonly id: string;
    readonly password?: string;
    readonly roles?: readonly string[];
    readonly groups?: readonly string[];
    readonly properties?: Values;
  }): Promise<User>;
  delete(id: string): Promise<void>;
  /** `roles` are site-wide, and `localRoles` are held on any item. Both count those of the groups that it is in. */
  getGroup(
    id: string,
  ): Promise<
    { id: string; title: string; roles: readonly string[]; localRoles: readonly string[] } | undefined
  >;
  /** By user or group id: true adds a member and false removes one. */
  changeMembers(group: string, members: Readonly<Record<string, boolean>>): Promise<void>;
  createGroup(group: {
    readonly id: string;
    readonly title?: string;
    readonly roles?: readonly string[];
  }): Promise<void>;
}

const actors = new WeakMap<User, { readonly actor: Actor; readonly siteId: number }>();

export function usersApi(binding: Binding): UsersApi {
  return {
    async get(id) {
      const user = await findUser(binding.scope, id);
      return user && toUser(binding.scope, user);
    },
    create: async ({ id, password, roles, groups, properties }) =>
      binding.write(async (scope) =>
        toUser(scope, await createUser(scope, { id, password, roles, groups, properties })),
      ),
    delete: async (id) => binding.write((scope) => deleteUser(scope, { id })),
    async getGroup(id) {
      const group = await findGroup(binding.scope, id);
      if (!group) return undefined;
      const localRoles = await rolesGrantedTo(
        binding.scope,
        [group, ...group.allGroups].map((each) => each.id),
      );
      return { id: group.id, title: group.title, roles: [...group.allRoles], localRoles };
    },
    changeMembers: async (id, members) =>
      void (await binding.write((scope) => updateGroup(scope, { id, members }))),
    createGroup: async ({ id, title, roles }) =>
      void (await binding.write((scope) => createGroup(scope, { id, title, roles }))),
  };
}

export async function toUser(scope: Scope, stored: StoredUser): Promise<User> {
  const { item: root } = await locate(scope, ROOT_PATH);
  const user: User = {
    id: stored.id,
    title: stored.title,
    roles: [...stored.allRoles],
    groups: stored.allGroups.map((group) => group.id),
    properties: readableProperties(scope, root, stored),
  };
  actors.set(user, { actor: actorOf(stored), siteId: scope.site.id });
  return user;
}

export function actorBehind({ site }: Scope, user: User): Actor {
  const known = actors.get(user);
  if (known?.siteId === site.id) return known.actor;
  throw new PleachError(
    'BadRequest',
    "Expected a user as this site's `users.get` or `users.create` gave it.",
  );
}
