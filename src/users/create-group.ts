import type { Problem } from '../kernel/errors.ts';
import { type Scope, transact } from '../site/scope.ts';
import { writePrincipal } from '../store/principals.ts';
import { demandOnSite, demandPowerOver, MANAGE_USERS } from './authority.ts';
import { announce, groupCreated } from './events.ts';
import { setGroups, setMembers } from './membership.ts';
import { checkNewId } from './names.ts';
import type { Group } from './principal.ts';
import { GROUP_FIELDS, parseProperties } from './properties.ts';
import { existingGroup } from './read.ts';
import { chooseRoles } from './roles.ts';

export interface NewGroup {
  readonly id: string;
  readonly title?: string | null;
  readonly description?: string | null;
  readonly email?: string | null;
  readonly roles?: readonly string[];
  /** The groups that it joins. */
  readonly groups?: readonly string[];
  /** The users and groups that join it. */
  readonly members?: readonly string[];
  /** For imports: a property that breaks a constraint is reported here and kept, instead of refused. */
  readonly tolerate?: (problem: Problem) => void;
}

export function createGroup(outer: Scope, input: NewGroup): Promise<Group> {
  const { id, title, description, email, tolerate } = input;

  return transact(outer, async (scope) => {
    const root = await demandOnSite(scope, MANAGE_USERS);
    await checkNewId(scope, id);
    const roles = chooseRoles(scope, root, [], input.roles);
    const change = { input: { title, description, email }, tolerate };
    const properties = await parseProperties(scope, root, GROUP_FIELDS, change);

    await writePrincipal(scope.db, scope.site.id, { id, kind: 'group', login: null, roles, properties });
    await setGroups(scope, root, { id, groups: [] }, input.groups);
    await setMembers(scope, root, id, input.members);

    const group = await existingGroup(scope, id);
    // An import can leave local roles for an id that nobody has yet.
    demandPowerOver(scope, group, root);
    await announce(scope, groupCreated, { group });
    return group;
  });
}
