import type { Problem } from '../kernel/errors.ts';
import { rolePoint } from '../security/permissions.ts';
import { AUTHENTICATED_USERS } from '../site/actor.ts';
import type { Scope } from '../site/scope.ts';
import { principalExists } from '../store/principal-ids.ts';
import { writePrincipal } from '../store/principals.ts';
import { createGroup } from '../users/create-group.ts';
import { createUser } from '../users/create-user.ts';
import { isPasswordHash } from '../users/passwords.ts';
import { findGroup, findUser } from '../users/read.ts';
import { updateGroup } from '../users/update-group.ts';
import {
  type Metadata,
  NO_PASSWORD,
  OWN_PASSWORD,
  type Principals,
  UNPLACED_VALUES,
} from './export-shapes.ts';
import type { ImportReport } from './report.ts';
import { isWorthKeeping } from './type-use.ts';

const IMPLICIT_ROLES = ['Anonymous', 'Authenticated'];

/** Adds the groups and users that the site lacks. One that is already here stays as it is, and only gains groups. */
export async function importPrincipals(
  scope: Scope,
  { groups, members }: Principals,
  report: ImportReport,
): Promise<void> {
  const attempt = (where: string, work: (warn: (message: string) => void) => Promise<void>): Promise<void> =>
    report.orSkip(where, () => work((message) => report.warn(where, message)));

  for (const { groupid: id, title, description, email, roles } of groups) {
    await attempt(`group ${id}`, async (warn) => {
      const present = await findGroup(scope, id);
      if (present) {
        const exported = knownRoles(scope, roles, warn).sort().join(', ');
        if (exported !== present.roles.toSorted().join(', '))
          warn(`It is already here, and keeps its roles. The export gives it: ${exported || 'none'}.`);
        return;
      }
      await createGroup(scope, {
        id,
        title,
        description,
        email,
        roles: knownRoles(scope, roles, warn),
        tolerate: tolerating(warn),
      });
      report.counts.groups += 1;
    });
  }

  const added = new Set<string>();
  for (const member of members) {
    await attempt(`user ${member.username}`, async (warn) => {
      if (await findUser(scope, member.username))
        return warn('A user with this id is already here, and stays unchanged.');
      await addUser(scope, member, warn);
      added.add(member.username);
      report.counts.users += 1;
    });
  }

  // A user who was here before is someone else, for all we know, and must not gain the exported user's groups.
  const groupIds = new Set(groups.map((group) => group.groupid));
  for (const [id, memberIds] of membershipsIn({ groups, members })) {
    const joining = [...memberIds].filter((memberId) => added.has(memberId) || groupIds.has(memberId));
    if (joining.length === 0) continue;
    await attempt(`members of ${id}`, async () => {
      await updateGroup(scope, {
        id,
        members: Object.fromEntries(joining.map((memberId) => [memberId, true])),
      });
    });
  }
}

/** The sharing page refuses grants of unknown roles and to unknown ids. An import keeps them, and tells. */
export async function noteUnknownGrants(
  { db, site }: Scope,
  { local_roles: sharing }: Metadata,
  report: ImportReport,
): Promise<void> {
  const [holders, granted] = [new Set<string>(), new Set<string>()];
  for (const { local_roles: grants = {} } of Object.values(sharing)) {
    for (const [holder, roles] of Object.entries(grants)) {
      holders.add(holder);
      for (const role of roles) granted.add(role);
    }
  }
  for (const role of granted) {
    if (site.registry.get(rolePoint, role) || IMPLICIT_ROLES.includes(role)) continue;
    report.warn(
      `local role ${role}`,
      "This site has no such role. Its grants are kept, but the sharing page doesn't show them.",
    );
  }
  for (const id of holders) {
    if (id === AUTHENTICATED_USERS || (await principalExists(db, site.id, id))) continue;
    report.warn(
      `local roles of ${id}`,
      'No user or group has this id. One that is added with it gets these roles.',
    );
  }
}

async function addUser(
  scope: Scope,
  member: Principals['members'][number],
  warn: (message: string) => void,
): Promise<void> {
  const { username: id, login_name: login, roles, groups: _joinedLater, ...rest } = member;
  const { password, [OWN_PASSWORD]: ownPassword, ...given } = rest;
  const hash = ownPassword ?? password;
  const passwordHash = hash && hash !== NO_PASSWORD && isPasswordHash(hash) ? hash : undefined;
  if (!passwordHash)
    warn('The export has no password hash in a known form, so the user needs a new password.');

  const user = await createUser(scope, {
    id,
    login: login || id,
    passwordHash,
    roles: knownRoles(scope, roles, warn),
    properties: given,
    tolerate: tolerating(warn),
  });

  const unplaced = Object.entries(given).filter(
    ([name, value]) => !Object.hasOwn(user.properties, name) && isWorthKeeping(value),
  );
  if (unplaced.length === 0) return;
  const properties = { ...user.properties, [UNPLACED_VALUES]: Object.fromEntries(unplaced) };
  await writePrincipal(scope.db, scope.site.id, { ...user, properties });
  warn(
    `These fit no field of users, and are kept out of sight: ${unplaced.map(([name]) => name).join(', ')}.`,
  );
}

function membershipsIn({ groups, members }: Principals): Map<string, Set<string>> {
  const byGroup = new Map<string, Set<string>>();
  const join = (group: string, member: string): void => {
    if (group !== AUTHENTICATED_USERS)
      byGroup.set(group, (byGroup.get(group) ?? new Set<string>()).add(member));
  };
  for (const { groupid, groups: parents, principals } of groups) {
    for (const parent of parents) join(parent, groupid);
    for (const member of principals) join(groupid, member);
  }
  for (const member of members) for (const group of member.groups) join(group, member.username);
  return byGroup;
}

function knownRoles({ site }: Scope, roles: readonly string[], warn: (message: string) => void): string[] {
  const known = roles.filter((role) => site.registry.get(rolePoint, role));
  const unknown = roles.filter((role) => !known.includes(role) && !IMPLICIT_ROLES.includes(role));
  if (unknown.length > 0) warn(`This site lacks these roles, which were left out: ${unknown.join(', ')}.`);
  return known;
}

function tolerating(warn: (message: string) => void): (problem: Problem) => void {
  return ({ field, message }) => warn(`${field}: ${message}`);
}
