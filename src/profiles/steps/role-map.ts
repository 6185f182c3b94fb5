import { childrenNamed, type XmlElement, xmlElement } from '../../kernel/xml.ts';
import {
  type PermissionDefinition,
  permissionPoint,
  type RoleDefinition,
  rolePoint,
} from '../../security/permissions.ts';
import { IMPLICIT_ROLES, roleCheck } from '../checks.ts';
import { Draft, inKeyOrder, removedFrom } from '../draft.ts';
import { isSame } from '../merge.ts';
import type { ProfileFile } from '../profile-file.ts';
import type { Step } from '../step.ts';
import { acquiredRoles } from '../zope-defaults.ts';

const FILE = 'rolemap.xml';

/** Zope can't do without these, and neither can Pleach. */
const FIXED_ROLES = [...IMPLICIT_ROLES, 'Manager', 'Owner'];

export const roleMapStep: Step = {
  owns: [FILE],

  async read(job) {
    const file = await job.open(FILE, 'rolemap');
    if (!file) return;
    file.skipOthers(file.root, ['roles', 'permissions']);

    const roles = new Draft(job.scope.site, rolePoint);
    const permissions = new Draft(job.scope.site, permissionPoint);
    for (const list of childrenNamed(file.root, 'roles')) readRoles(file, list, roles);
    for (const list of childrenNamed(file.root, 'permissions')) readPermissions(file, list, permissions);
    await job.store([...roles.entries(), ...permissions.entries()]);
  },

  write({ site }) {
    const role = (name: string): XmlElement => xmlElement('role', { name });
    const roles = [
      ...[...IMPLICIT_ROLES, ...site.registry.all(rolePoint).map(({ id }) => id)].sort().map(role),
      ...removedFrom(site, rolePoint).map(({ id }) => xmlElement('role', { name: id, remove: 'True' })),
    ];
    const permissions = [
      ...inKeyOrder(permissionPoint, site.registry.all(permissionPoint)).map(({ name, roles: holders }) =>
        xmlElement('permission', { name, acquire: 'False' }, sorted(holders).map(role)),
      ),
      ...removedFrom(site, permissionPoint).map(({ name }) =>
        xmlElement('permission', { name, acquire: 'False', remove: 'True' }),
      ),
    ];
    const lists = [xmlElement('roles', {}, roles), xmlElement('permissions', {}, permissions)];
    return [[FILE, xmlElement('rolemap', {}, lists)]];
  },
};

function readRoles(file: ProfileFile, list: XmlElement, roles: Draft<RoleDefinition>): void {
  file.skipOthers(list, ['role']);
  if (file.flag(list, 'purge')) roles.removeWhere(({ id }) => !FIXED_ROLES.includes(id));

  for (const element of childrenNamed(list, 'role')) {
    const id = file.required(element, 'name');
    const remove = file.flag(element, 'remove');
    if (FIXED_ROLES.includes(id)) {
      if (remove) file.skip(element, `The role '${id}' can't be removed.`);
    } else if (remove) {
      roles.remove(id);
    } else {
      roles.set(roles.get(id) ?? roles.fromCode(id) ?? { id });
    }
  }
}

function readPermissions(
  file: ProfileFile,
  list: XmlElement,
  permissions: Draft<PermissionDefinition>,
): void {
  file.skipOthers(list, ['permission']);
  if (file.flag(list, 'purge')) {
    for (const each of permissions.all()) permissions.set({ ...each, roles: acquiredRoles(each.name) });
  }

  const checked = new Set<string>();
  for (const element of childrenNamed(list, 'permission')) {
    const name = file.required(element, 'name');
    if (file.flag(element, 'remove')) {
      permissions.remove(name);
      continue;
    }
    file.skipOthers(element, ['role']);
    const given = childrenNamed(element, 'role').map((role) => file.required(role, 'name'));
    for (const id of given.filter((each) => !checked.has(each))) {
      checked.add(id);
      file.checkLater(element, roleCheck(id));
    }

    const roles = sorted([...given, ...(file.flag(element, 'acquire') ? acquiredRoles(name) : [])]);
    const known = [permissions.get(name), permissions.fromCode(name)];
    const alike = known.find((each) => each && isSame(sorted(each.roles), roles));
    permissions.set(alike ?? { ...(known[0] ?? known[1]), name, roles });
  }
}

function sorted(roles: readonly string[]): string[] {
  return [...new Set(roles)].sort();
}
