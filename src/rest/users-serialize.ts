import type { Request } from '../http/request.ts';
import type { Call } from '../http/route.ts';
import type { JsonObject } from '../kernel/json.ts';
import { encodePath } from '../kernel/paths.ts';
import { AUTHENTICATED_USERS } from '../site/actor.ts';
import type { Address } from '../site/address.ts';
import { portraitOf } from '../users/portrait.ts';
import type { Group, Principal, User } from '../users/principal.ts';
import { readableProperties } from '../users/properties.ts';
import { batchLinks, canonicalUrl, readBatch } from './batch.ts';

export function principalUrl(address: Address, { kind, id }: Principal): string {
  return `${address.url}/@${kind}s/${encodePath(id)}`;
}

/** In an `@id`, Plone leaves the space of a name such as `Site Administrators` as it is. */
export function withPlainSpaces(url: string): string {
  return url.replaceAll('%20', ' ');
}

/** As in Plone, `roles` and `groups` include all that comes through groups. */
export function serializeUser({ scope, context, request }: Call, user: User): JsonObject {
  const properties = Object.entries(readableProperties(scope, context.item, user));
  const groups = user.allGroups
    .map(({ id, title }) => ({ id, title: id === AUTHENTICATED_USERS ? id : title }))
    .sort((a, b) => (a.title < b.title ? -1 : 1));
  return {
    ...Object.fromEntries(properties.map(([name, value]) => [name, value === '' ? null : value])),
    '@id': withPlainSpaces(principalUrl(scope.address, user)),
    id: user.id,
    username: user.login,
    portrait: portraitOf(user) ? `${scope.address.url}/@portrait/${encodePath(user.id)}` : null,
    roles: [...user.allRoles].sort(),
    groups: batched(request, groups),
  };
}

/** Without `members`, it is the summary that a search gives. */
export function serializeGroup(
  { scope, request }: Call,
  group: Group,
  members?: readonly string[],
): JsonObject {
  const { title = null, description = null, email = null } = group.properties;
  return {
    '@id': withPlainSpaces(principalUrl(scope.address, group)),
    id: group.id,
    groupname: group.id,
    title,
    description,
    email,
    roles: group.id === AUTHENTICATED_USERS ? group.allRoles : [...group.allRoles, 'Authenticated'],
    ...(members && { members: batched(request, members) }),
  };
}

function batched(request: Request, all: readonly unknown[]): JsonObject {
  const batch = readBatch(request);
  return {
    '@id': canonicalUrl(request),
    items: all.slice(batch.start, batch.start + batch.size),
    items_total: all.length,
    ...batchLinks(request, batch, all.length),
  };
}
