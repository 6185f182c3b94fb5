import { exposeObject, fromJson, toJson, type Value } from '../kernel/expressions/values.ts';
import { own } from '../kernel/json.ts';
import { formatInstant } from '../kernel/time.ts';
import { expressionOf } from '../scripting/evaluate.ts';
import { method } from '../scripting/item-objects.ts';
import { expressionNames } from '../scripting/names.ts';
import type { Scope } from '../site/scope.ts';
import type { Lineage } from '../store/read-items.ts';
import { type HistoryEntry, readHistory } from '../store/workflow-history.ts';
import type { Workflow } from './definition.ts';

/**
 * The workflow's own variables after a step. Each takes the new state's value, else the transition's
 * assignment, else its last value, else its default.
 */
export async function variablesAfter(
  scope: Scope,
  context: Lineage,
  workflow: Workflow,
  step: HistoryEntry,
): Promise<HistoryEntry['variables']> {
  const definitions = Object.entries(workflow.variables ?? {});
  if (definitions.length === 0) return undefined;

  const history = await readHistory(scope.db, context.item.id);
  const last = history.findLast((entry) => entry.workflow === workflow.id)?.variables;
  const assignments = step.action === null ? undefined : own(workflow.transitions, step.action)?.assignments;
  const names = expressionNames(scope, context, stepNames(step, last));
  const compute = (source: string): unknown => toJson(expressionOf(source).evaluate(names));

  const entries = definitions.map(([name, variable]): [string, unknown] => {
    const fromState = own(workflow.states[step.state]?.values, name);
    const assignment = own(assignments, name);
    const kept = variable.updateAlways ? undefined : own(last, name);
    if (fromState !== undefined) return [name, fromState];
    if (assignment) return [name, compute(assignment)];
    if (kept !== undefined) return [name, kept];
    return [name, variable.expression ? compute(variable.expression) : (variable.value ?? null)];
  });
  return Object.fromEntries(entries);
}

function stepNames(step: HistoryEntry, status: HistoryEntry['variables']): Record<string, () => Value> {
  const named = (id: string): Value => exposeObject({ id: () => id, getId: method(() => id) });
  const transition = (): Value => (step.action === null ? null : named(step.action));
  const stateChange = {
    transition,
    new_state: () => named(step.state),
    status: () => fromJson(status ?? {}),
    kwargs: () => fromJson({ comment: step.comments }),
    getDateTime: method(() => formatInstant(step.time)),
  };
  return { ...stateChange, state_change: () => exposeObject(stateChange) };
}
