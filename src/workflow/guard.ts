import type { Value } from '../kernel/expressions/values.ts';
import { conditionHolds } from '../scripting/evaluate.ts';
import { expressionNames } from '../scripting/names.ts';
import { can, rolesAt } from '../security/check.ts';
import type { Scope } from '../site/scope.ts';
import type { Lineage } from '../store/read-items.ts';
import type { Guard } from './definition.ts';

export function guardPasses(
  scope: Scope,
  guard: Guard | undefined,
  context: Lineage,
  extraNames?: Record<string, () => Value>,
): boolean {
  if (!guard) return true;
  const { actor } = scope;
  const anyOf = (wanted: readonly string[] = [], holds: (one: string) => boolean): boolean =>
    actor.isSystem || wanted.length === 0 || wanted.some(holds);

  return (
    anyOf(guard.permissions, (permission) => can(scope, permission, context.item)) &&
    anyOf(guard.roles, (role) => rolesAt(actor, context.item).includes(role)) &&
    anyOf(guard.groups, (group) => actor.principals.includes(group)) &&
    (!guard.expression ||
      conditionHolds(scope, guard.expression, expressionNames(scope, context, extraNames)))
  );
}
