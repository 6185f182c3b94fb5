import { PleachError } from '../kernel/errors.ts';
import type { Names } from '../kernel/expressions/values.ts';
import { unresolvedNames } from '../scripting/unresolved.ts';
import { PUBLIC, permissionPoint, rolePoint } from '../security/permissions.ts';
import type { Scope } from '../site/scope.ts';
import type { Lineage } from '../store/read-items.ts';
import { workflowPoint } from '../workflow/definition.ts';
import type { Check } from './profile-file.ts';

/** Held without being assigned, and so not among a site's role definitions. */
export const IMPLICIT_ROLES: readonly string[] = ['Anonymous', 'Authenticated'];

/** `consequence` is a sentence that says what becomes of the thing that has the expression. */
export function expressionCheck(
  source: string,
  namesAt: (scope: Scope, context: Lineage) => Names,
  consequence: string,
): Check {
  return (scope, root) => {
    try {
      const lacking = unresolvedNames(scope.site.registry, source, namesAt(scope, root));
      if (lacking.length === 0) return undefined;
      return `'${source}' needs ${lacking.join(' and ')}, which Pleach doesn't have. ${consequence}`;
    } catch (error) {
      if (!(error instanceof PleachError)) throw error;
      return `${error.message} ${consequence}`;
    }
  };
}

export function permissionCheck(name: string, consequence = 'no one has it'): Check {
  return ({ site: { registry } }) => {
    const isManaged = registry
      .all(workflowPoint)
      .some(({ states }) => Object.values(states).some((state) => Object.hasOwn(state.permissions, name)));
    if (name === PUBLIC || isManaged || registry.get(permissionPoint, name)) return undefined;
    return `The permission '${name}' is not in the role map, so ${consequence}.`;
  };
}

export function roleCheck(id: string): Check {
  return ({ site }) =>
    IMPLICIT_ROLES.includes(id) || site.registry.get(rolePoint, id)
      ? undefined
      : `The role '${id}' is not in the role map, so it can't be given to anyone.`;
}
