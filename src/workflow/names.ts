import { exposeObject, fromJson, type Names, type Value } from '../kernel/expressions/values.ts';
import { formatInstant } from '../kernel/time.ts';
import { method } from '../scripting/item-objects.ts';
import { expressionNames } from '../scripting/names.ts';
import { readClock } from '../site/clock.ts';
import type { Scope } from '../site/scope.ts';
import type { Lineage } from '../store/read-items.ts';
import type { HistoryEntry } from '../store/workflow-history.ts';

type Members = Record<string, () => Value>;

/** What a guard sees. As in Plone, no transition has been chosen yet. */
export function guardNames(scope: Scope, context: Lineage): Names {
  const state = (): Value => named(context.item.state);
  return withStateChange(scope, context, {
    transition: () => null,
    old_state: state,
    new_state: state,
    kwargs: () => fromJson({}),
    getDateTime: method(() => formatInstant(readClock(scope))),
  });
}

/** What a variable's expression sees. `status` holds the variables as they stood before the step. */
export function stepNames(
  scope: Scope,
  context: Lineage,
  step: Pick<HistoryEntry, 'action' | 'state' | 'comments' | 'time'>,
  status: HistoryEntry['variables'],
): Names {
  return withStateChange(scope, context, {
    transition: () => named(step.action),
    old_state: () => named(context.item.state),
    new_state: () => named(step.state),
    status: () => fromJson(status ?? {}),
    kwargs: () => fromJson({ comment: step.comments }),
    getDateTime: method(() => formatInstant(step.time)),
  });
}

function withStateChange(scope: Scope, context: Lineage, change: Members): Names {
  const names: Names = expressionNames(scope, context, {
    ...change,
    state_change: () =>
      exposeObject({
        ...change,
        object: () => names('object') ?? null,
        getPortal: method(() => names('portal') ?? null),
      }),
  });
  return names;
}

function named(id: string | null): Value {
  return id === null ? null : exposeObject({ id: () => id, getId: method(() => id) });
}
