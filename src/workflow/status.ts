import { own } from '../kernel/json.ts';
import { rolesAt } from '../security/check.ts';
import type { Scope } from '../site/scope.ts';
import type { Lineage } from '../store/read-items.ts';
import { type HistoryEntry, readHistory } from '../store/workflow-history.ts';
import { stateOf, workflowOf } from './binding.ts';
import type { Guard, Transition } from './definition.ts';
import { guardPasses } from './guard.ts';

export interface OpenTransition extends Transition {
  readonly id: string;
}

export const HISTORY_GUARD: Guard = { permissions: ['Request review', 'Review portal content'] };
const RESCUE_GUARD: Guard = { permissions: ['Manage portal', 'Review portal content'] };

/** The transitions out of the item's state whose guards the actor passes, automatic ones included. */
export function openTransitions(scope: Scope, context: Lineage): OpenTransition[] {
  const workflow = workflowOf(scope.site, context.item);
  if (!workflow) return [];
  // From a state that the workflow doesn't have, a reviewer can go on as from the initial one.
  const state =
    stateOf(scope.site, context.item) ??
    (guardPasses(scope, RESCUE_GUARD, context) ? workflow.states[workflow.initial] : undefined);
  const bypasses = workflow.managerBypass && rolesAt(scope.actor, context.item).includes('Manager');

  return (state?.transitions ?? []).flatMap((id) => {
    const transition = own(workflow.transitions, id);
    const isOpen = transition && (bypasses || guardPasses(scope, transition.guard, context));
    return isOpen ? [{ ...transition, id }] : [];
  });
}

/** Those that menus and clients offer. */
export function offeredTransitions(scope: Scope, context: Lineage): OpenTransition[] {
  return openTransitions(scope, context).filter(({ automatic, hidden }) => !automatic && !hidden);
}

/** The item's steps in its present workflow, oldest first, as far as the actor may read them. */
export async function visibleHistory(scope: Scope, context: Lineage): Promise<HistoryEntry[]> {
  const workflow = workflowOf(scope.site, context.item);
  if (!workflow || !guardPasses(scope, workflow.historyGuard ?? HISTORY_GUARD, context)) return [];

  const mayRead = ([name]: [string, unknown]): boolean =>
    guardPasses(scope, own(workflow.variables, name)?.guard, context);
  return (await readHistory(scope.db, context.item.id))
    .filter((entry) => entry.workflow === workflow.id)
    .map((entry) => ({
      ...entry,
      variables: Object.fromEntries(Object.entries(entry.variables ?? {}).filter(mayRead)),
    }));
}
