import { z } from 'zod';
import { Reply } from '../http/reply.ts';
import type { Call, Service } from '../http/route.ts';
import { parseInput } from '../kernel/input.ts';
import type { JsonObject } from '../kernel/json.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import { MANAGE_USERS } from '../users/authority.ts';
import { createGroup } from '../users/create-group.ts';
import { deleteGroup } from '../users/delete-group.ts';
import type { Group } from '../users/principal.ts';
import { findGroup, noSuch } from '../users/read.ts';
import { membersOf, searchGroups } from '../users/search.ts';
import { updateGroup } from '../users/update-group.ts';
import { readBatch } from './batch.ts';
import { asBadRequest, namedId, readLimit } from './users-request.ts';
import { principalUrl, serializeGroup } from './users-serialize.ts';

const GROUPS = { name: '@groups', for: ROOT_TYPE, permission: MANAGE_USERS, segments: 1 } as const;

export const groupServices: readonly Service[] = [
  { ...GROUPS, method: 'GET', handle: (call) => (call.segments.length === 0 ? list(call) : read(call)) },
  { ...GROUPS, method: 'POST', segments: 0, handle: (call) => asBadRequest(['Forbidden'], add(call)) },
  { ...GROUPS, method: 'PATCH', handle: (call) => asBadRequest(['Forbidden', 'NotFound'], update(call)) },
  { ...GROUPS, method: 'DELETE', handle: remove },
];

const Names = z.array(z.string());

const Common = z.object({
  title: z.string().nullish(),
  description: z.string().nullish(),
  email: z.string().nullish(),
  roles: Names.nullish(),
  groups: Names.nullish(),
});
const NewGroup = Common.extend({ groupname: z.string(), users: Names.nullish() });
const GroupChange = Common.extend({ users: z.record(z.string(), z.boolean()).nullish() });

async function list(call: Call): Promise<unknown> {
  const { scope, request } = call;
  const idContains = request.query.get('query');
  if (!idContains) return withMembers(call, await searchGroups(scope));

  const groups = await searchGroups(scope, { idContains, limit: readLimit(request) });
  return groups.map((group) => serializeGroup(call, group));
}

async function read(call: Call): Promise<unknown> {
  const id = namedId(call);
  const group = await findGroup(call.scope, id);
  if (!group) throw noSuch('group', id);
  return (await withMembers(call, [group]))[0];
}

/** In Plone's POST, `groups` are members of the new group. */
async function add(call: Call): Promise<Reply> {
  const { groupname, roles, groups, users, ...properties } = parseInput(NewGroup, await call.request.json());
  // The reply batches the members, and a fault in that must come before the write.
  readBatch(call.request);
  const group = await createGroup(call.scope, {
    ...properties,
    id: groupname,
    roles: roles ?? undefined,
    members: [...(users ?? []), ...(groups ?? [])],
  });
  const [body] = await withMembers(call, [group]);
  return Reply.json(body, { status: 201, headers: { location: principalUrl(call.scope.address, group) } });
}

/** In Plone's PATCH, `groups` are the groups that it is in, and an empty list changes nothing. */
async function update(call: Call): Promise<void> {
  const { roles, groups, users, ...properties } = parseInput(GroupChange, await call.request.json());
  await updateGroup(call.scope, {
    ...properties,
    id: namedId(call),
    roles: roles ?? undefined,
    groups: groups?.length ? groups : undefined,
    members: users ?? undefined,
  });
}

function remove(call: Call): Promise<void> {
  return asBadRequest(['Forbidden'], deleteGroup(call.scope, { id: namedId(call) }));
}

async function withMembers(call: Call, groups: readonly Group[]): Promise<JsonObject[]> {
  const members = await membersOf(call.scope, groups);
  return groups.map((group) => serializeGroup(call, group, members.get(group.id)));
}
