import { PleachError } from '../kernel/errors.ts';
import { conditionHolds } from '../scripting/evaluate.ts';
import { unresolvedNames } from '../scripting/unresolved.ts';
import { can, rolesAt } from '../security/check.ts';
import type { Scope } from '../site/scope.ts';
import type { Lineage } from '../store/read-items.ts';
import type { Guard } from './definition.ts';
import { guardNames } from './names.ts';

export function guardPasses(scope: Scope, guard: Guard | undefined, context: Lineage): boolean {
  if (!guard) return true;
  const { actor } = scope;
  const anyOf = (wanted: readonly string[] = [], holds: (one: string) => boolean): boolean =>
    actor.isSystem || wanted.length === 0 || wanted.some(holds);

  return (
    anyOf(guard.permissions, (permission) => can(scope, permission, context.item)) &&
    anyOf(guard.roles, (role) => rolesAt(actor, context.item).includes(role)) &&
    anyOf(guard.groups, (group) => actor.principals.includes(group)) &&
    (!guard.expression?.trim() || expressionPasses(scope, guard.expression, context))
  );
}

/** A fallback must not turn a check that Pleach can't make, as in `not:context/@@frozen|nothing`, into a pass. */
function expressionPasses(scope: Scope, source: string, context: Lineage): boolean {
  const names = guardNames(scope, context);
  try {
    if (unresolvedNames(scope.site.registry, source, names).length > 0) return false;
  } catch (error) {
    if (error instanceof PleachError) return false;
    throw error;
  }
  return conditionHolds(scope, source, names);
}
