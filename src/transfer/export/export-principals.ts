import type { JsonObject } from '../../kernel/json.ts';
import { withDefaults } from '../../schema/parse-values.ts';
import { AUTHENTICATED_USERS } from '../../site/actor.ts';
import type { Scope } from '../../site/scope.ts';
import { readCredentials } from '../../store/logins.ts';
import { searchPrincipals } from '../../store/principals.ts';
import { isPloneHash } from '../../users/plone-hashes.ts';
import { portraitOf } from '../../users/portrait.ts';
import { type Group, isUser, type Principal, type User, withGroups } from '../../users/principal.ts';
import { GROUP_FIELDS, userFields } from '../../users/properties.ts';
import { NO_PASSWORD, OWN_PASSWORD, UNPLACED_VALUES } from '../export-shapes.ts';
import type { ImportReport } from '../report.ts';
import { exportUnplaced, exportValues } from './export-values.ts';

export async function exportPrincipals(
  scope: Scope,
  report: Pick<ImportReport, 'warn'>,
): Promise<JsonObject> {
  const { db, site } = scope;
  const load = async (kind: 'user' | 'group'): Promise<(User | Group)[]> =>
    (await withGroups(scope, await searchPrincipals(db, site.id, kind, {}))).sort((a, b) =>
      a.id < b.id ? -1 : 1,
    );

  const members: JsonObject[] = [];
  for (const user of (await load('user')).filter(isUser)) members.push(await exportUser(scope, user, report));
  const lockedOut = members.filter((member) => member[OWN_PASSWORD] !== undefined).length;
  if (lockedOut > 0) {
    report.warn(
      'passwords',
      `Plone can't check Pleach's hashes. Users who need a new password there: ${lockedOut}.`,
    );
  }
  const groups = (await load('group')).filter(({ id }) => id !== AUTHENTICATED_USERS);
  return {
    members,
    groups: groups.map((group) => ({
      ...inPlonesForm(withDefaults(GROUP_FIELDS, group.properties)),
      ...rolesAndGroups(group),
      groupid: group.id,
      principals: [],
    })),
  };
}

async function exportUser(
  { db, site }: Scope,
  user: User,
  report: Pick<ImportReport, 'warn'>,
): Promise<JsonObject> {
  const warn = (message: string): void => report.warn(`user ${user.id}`, message);
  if (!user.properties.email) warn('Plone skips a user who has no email address.');
  if (portraitOf(user)) warn('The format has no place for the portrait.');

  const fields = Object.entries(userFields(site)).filter(
    ([, { kind }]) => kind !== 'Image' && kind !== 'File',
  );
  const properties = withDefaults(Object.fromEntries(fields), user.properties);
  const hash = (await readCredentials(db, site.id, user.login))?.passwordHash ?? undefined;
  const isPlones = hash !== undefined && isPloneHash(hash);
  return {
    ...inPlonesForm(exportValues(Object.fromEntries(fields), properties, () => '')),
    ...exportUnplaced(user.properties[UNPLACED_VALUES], user.properties, () => ''),
    ...rolesAndGroups(user),
    username: user.id,
    login_name: user.login,
    password: isPlones ? hash : NO_PASSWORD,
    [OWN_PASSWORD]: isPlones ? undefined : hash,
  };
}

function rolesAndGroups({ roles, groups }: Principal): JsonObject {
  return { roles: roles.toSorted(), groups: groups.filter((id) => id !== AUTHENTICATED_USERS).sort() };
}

/** Plone's properties have no null. */
function inPlonesForm(properties: JsonObject): JsonObject {
  return Object.fromEntries(Object.entries(properties).map(([name, value]) => [name, value ?? '']));
}
