import { type Scope, transact } from '../site/scope.ts';
import { writePrincipal } from '../store/principals.ts';
import { demandOnSite, demandPowerOver, MANAGE_USERS } from './authority.ts';
import { announce, groupUpdated } from './events.ts';
import { setGroups, setMembers } from './membership.ts';
import type { Group } from './principal.ts';
import { GROUP_FIELDS, parseProperties } from './properties.ts';
import { existingGroup } from './read.ts';
import { chooseRoles } from './roles.ts';
import type { Selection } from './selection.ts';

/** What is left out stays as it is. */
export interface GroupUpdate {
  readonly id: string;
  readonly title?: string | null;
  readonly description?: string | null;
  readonly email?: string | null;
  readonly roles?: Selection;
  /** The groups that it is in. */
  readonly groups?: Selection;
  /** The users and groups that are in it. */
  readonly members?: Selection;
}

export function updateGroup(outer: Scope, update: GroupUpdate): Promise<Group> {
  const { id, title, description, email } = update;

  return transact(outer, async (scope) => {
    const root = await demandOnSite(scope, MANAGE_USERS);
    const previous = await existingGroup(scope, id);
    demandPowerOver(scope, previous, root);
    const roles = chooseRoles(scope, root, previous.roles, update.roles);
    const change = { input: { title, description, email }, previous: previous.properties };
    const properties = await parseProperties(scope, root, GROUP_FIELDS, change);

    await writePrincipal(scope.db, scope.site.id, { id, kind: 'group', login: null, roles, properties });
    await setGroups(scope, root, previous, update.groups);
    await setMembers(scope, root, id, update.members);

    const group = await existingGroup(scope, id);
    await announce(scope, groupUpdated, { group, previous });
    return group;
  });
}
