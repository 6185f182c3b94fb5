import { z } from 'zod';
import type { JsonObject } from '../../../kernel/json.ts';
import { AUTHENTICATED_USERS } from '../../../site/actor.ts';
import type { PloneClient } from './client.ts';

const ALL = 10_000_000;
const roles = z.array(z.string()).default([]);
const Group = z.object({
  id: z.string(),
  title: z.string().nullish(),
  description: z.string().nullish(),
  email: z.string().nullish(),
  roles,
  members: z.object({ items: z.array(z.string()) }).optional(),
});
const User = z.looseObject({ id: z.string(), username: z.string().nullish(), roles });
const NOT_PROPERTIES = ['@id', 'groups', 'portrait'];

/** The content of principals.json, without passwords. */
export async function fetchPrincipals(client: PloneClient): Promise<JsonObject> {
  const groups: z.infer<typeof Group>[] = [];
  for (const { id } of await client.json('/@groups', listOf(Group))) {
    if (id !== AUTHENTICATED_USERS)
      groups.push(await client.json(`/@groups/${encodeURIComponent(id)}?b_size=${ALL}`, Group));
  }
  const users = await client.json(`/@users?limit=${ALL}`, listOf(User));

  const memberships = new Map<string, typeof groups>();
  for (const group of groups) {
    for (const id of group.members?.items ?? []) memberships.set(id, [...(memberships.get(id) ?? []), group]);
  }
  // The API adds the roles of one's groups to one's own. Kept, they would outlast the membership.
  const ownRoles = (id: string, all: readonly string[]): string[] =>
    all.filter((role) => !memberships.get(id)?.some((group) => group.roles.includes(role)));

  return {
    groups: groups.map(({ id, members, roles, ...texts }) => ({
      ...texts,
      groupid: id,
      roles: ownRoles(id, roles),
      principals: members?.items ?? [],
    })),
    members: users.map(({ id, username, roles, ...rest }) => ({
      ...Object.fromEntries(Object.entries(rest).filter(([name]) => !NOT_PROPERTIES.includes(name))),
      username: id,
      login_name: username,
      roles: ownRoles(id, roles),
    })),
  };
}

/** Newer releases wrap the list. */
function listOf<T>(shape: z.ZodType<T>): z.ZodType<T[]> {
  return z.union([z.array(shape), z.object({ items: z.array(shape) }).transform(({ items }) => items)]);
}
