import { PleachError } from '../kernel/errors.ts';
import { type Names, toJson } from '../kernel/expressions/values.ts';
import { own } from '../kernel/json.ts';
import { expressionOf } from '../scripting/evaluate.ts';
import type { Scope } from '../site/scope.ts';
import type { Lineage } from '../store/read-items.ts';
import { type HistoryEntry, readHistory } from '../store/workflow-history.ts';
import type { Workflow } from './definition.ts';
import { stepNames } from './names.ts';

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
  const names = stepNames(scope, context, step, last);
  const compute = (source: string): unknown => computed(scope, source, names);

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

/** One broken variable must not stop items from being added or moved on. */
function computed({ site }: Scope, source: string, names: Names): unknown {
  try {
    return toJson(expressionOf(source).evaluate(names));
  } catch (error) {
    if (!(error instanceof PleachError)) throw error;
    site.instance.log.warn({ site: site.name }, error.message);
    return null;
  }
}
