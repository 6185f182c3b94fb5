import { PleachError } from '../kernel/errors.ts';
import type { Guarded } from '../security/check.ts';
import { AUTHENTICATED_USERS } from '../site/actor.ts';
import type { Scope } from '../site/scope.ts';
import {
  deleteMemberships,
  insertMemberships,
  type Membership,
  membershipsAbove,
  membershipsIn,
} from '../store/memberships.ts';
import { demandMayDelegate, demandPowerOver } from './authority.ts';
import { isGroup, loadPrincipals, type Principal } from './principal.ts';
import { applySelection, differences, type Selection } from './selection.ts';

/** Sets the groups that a user or group is directly in. A step of an operation, inside its transaction. */
export async function setGroups(
  scope: Scope,
  root: Guarded,
  member: Pick<Principal, 'id' | 'groups'>,
  selection: Selection | undefined,
): Promise<void> {
  // Clients send this one back with the groups that they read.
  const wanted = applySelection(member.groups, selection).filter((id) => id !== AUTHENTICATED_USERS);
  const { added, removed } = differences(member.groups, wanted);
  const inGroup = (groupId: string): Membership => ({ groupId, memberId: member.id });
  await change(scope, root, member.id, added.map(inGroup), removed.map(inGroup));
}

/** Sets the users and groups that are directly in a group. A step of an operation, inside its transaction. */
export async function setMembers(
  scope: Scope,
  root: Guarded,
  groupId: string,
  selection: Selection | undefined,
): Promise<void> {
  if (selection === undefined) return;
  const current = (await membershipsIn(scope.db, scope.site.id, [groupId])).map((each) => each.memberId);
  const { added, removed } = differences(current, applySelection(current, selection));
  const asMember = (memberId: string): Membership => ({ groupId, memberId });
  await change(scope, root, groupId, added.map(asMember), removed.map(asMember));
}

/** `pivot` is at one end of every membership given, so any new cycle runs through it. */
async function change(
  scope: Scope,
  root: Guarded,
  pivot: string,
  added: readonly Membership[],
  removed: readonly Membership[],
): Promise<void> {
  const all = [...added, ...removed];
  if (all.length === 0) return;
  await checkEnds(scope, root, all);

  const { db, site } = scope;
  await deleteMemberships(db, site.id, removed);
  await insertMemberships(db, site.id, added);

  const loop = (await membershipsAbove(db, site.id, [pivot])).find(({ groupId }) => groupId === pivot);
  if (loop) {
    const through = loop.memberId === pivot ? '' : `, through '${loop.memberId}'`;
    throw new PleachError('BadRequest', `The group '${pivot}' would be a member of itself${through}.`);
  }
}

async function checkEnds(scope: Scope, root: Guarded, memberships: readonly Membership[]): Promise<void> {
  const groupIds = new Set(memberships.map((each) => each.groupId));
  const memberIds = new Set(memberships.map((each) => each.memberId));
  if (groupIds.has(AUTHENTICATED_USERS) || memberIds.has(AUTHENTICATED_USERS)) {
    throw new PleachError(
      'BadRequest',
      `'${AUTHENTICATED_USERS}' stands for everyone who is logged in. It takes no members and joins no group.`,
    );
  }

  const found = await loadPrincipals(scope, [...groupIds, ...memberIds]);
  const byId = new Map(found.map((principal) => [principal.id, principal]));
  for (const id of groupIds) {
    const group = byId.get(id);
    if (!group || !isGroup(group)) throw new PleachError('BadRequest', `There is no group '${id}'.`);
    demandMayDelegate(scope, group.allRoles, root);
    demandPowerOver(scope, group, root);
  }
  const unknown = [...memberIds].find((id) => !byId.has(id));
  if (unknown !== undefined) throw new PleachError('BadRequest', `There is no user or group '${unknown}'.`);
}
