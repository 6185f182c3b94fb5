import { listChoices, PleachError } from '../kernel/errors.ts';
import type { Guarded } from '../security/check.ts';
import { rolePoint } from '../security/permissions.ts';
import type { Scope } from '../site/scope.ts';
import type { Site } from '../site/site.ts';
import { demandMayDelegate } from './authority.ts';
import { applySelection, differences, type Selection } from './selection.ts';

/** Held by virtue of a request, and never stored. Clients send them back with the roles that they read. */
const AUTOMATIC = ['Anonymous', 'Authenticated'];

/** The roles that are offered for users and groups. `Owner` belongs on items. */
export function siteWideRoles({ registry }: Site): string[] {
  const ids = registry.all(rolePoint).map((role) => role.id);
  return ids.filter((id) => id !== 'Owner' && !AUTOMATIC.includes(id));
}

/** The roles to store. Each one that changes must be the actor's to delegate, and each new one must exist. */
export function chooseRoles(
  scope: Scope,
  root: Guarded,
  held: readonly string[],
  selection: Selection | undefined,
): string[] {
  const roles = applySelection(held, selection).filter((role) => !AUTOMATIC.includes(role));
  const { added, removed } = differences(held, roles);

  const unknown = added.find((role) => !scope.site.registry.get(rolePoint, role));
  if (unknown !== undefined) {
    const choices = listChoices(siteWideRoles(scope.site));
    throw new PleachError('BadRequest', `There is no role '${unknown}'. Roles: ${choices}.`);
  }
  demandMayDelegate(scope, [...added, ...removed], root);
  return roles;
}
