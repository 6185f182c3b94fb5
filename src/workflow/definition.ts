import { listChoices, PleachError } from '../kernel/errors.ts';
import { extensionPoint, type Overriding } from '../kernel/registry.ts';
import type { PermissionMap } from '../security/access-list.ts';

/** Every part that is given must pass. Within a list, one match is enough. */
export interface Guard {
  readonly permissions?: readonly string[];
  readonly roles?: readonly string[];
  readonly groups?: readonly string[];
  readonly expression?: string;
}

export interface State {
  readonly title: string;
  readonly description?: string;
  /** The ids of the transitions that leave it. */
  readonly transitions: readonly string[];
  /** Who holds each permission that the workflow manages, while an item is in this state. */
  readonly permissions: PermissionMap;
  /** Values that variables take on entering it. */
  readonly values?: Readonly<Record<string, unknown>>;
}

export interface Transition {
  /** As shown in menus. */
  readonly title: string;
  readonly description?: string;
  /** The new state, or null to stay. */
  readonly to: string | null;
  readonly guard?: Guard;
  /** Fires by itself as soon as its guard passes in a state that it leaves. */
  readonly automatic?: boolean;
  /** Left out of menus. */
  readonly hidden?: boolean;
  /** Expressions whose results variables take. */
  readonly assignments?: Readonly<Record<string, string>>;
}

/** Recorded in each history entry, beside the action, actor, comments and time that every workflow has. */
export interface Variable {
  readonly description?: string;
  readonly value?: unknown;
  /** Computes the value in place of `value`. */
  readonly expression?: string;
  /** Computed at every step, and not only where it has no value yet. */
  readonly updateAlways?: boolean;
  /** Who may read it. */
  readonly guard?: Guard;
}

/** A queue of items that wait for someone. */
export interface Worklist {
  readonly title: string;
  readonly states: readonly string[];
  readonly guard?: Guard;
}

export interface Workflow extends Overriding {
  readonly id: string;
  readonly title: string;
  readonly description?: string;
  readonly initial: string;
  readonly states: Readonly<Record<string, State>>;
  readonly transitions: Readonly<Record<string, Transition>>;
  readonly variables?: Readonly<Record<string, Variable>>;
  readonly worklists?: Readonly<Record<string, Worklist>>;
  /** Who may read an item's history. Without it, those who may request a review or give one. */
  readonly historyGuard?: Guard;
  /** Tried on the container, before an item in this workflow is added there. */
  readonly creationGuard?: Guard;
  /** Managers pass the guards of all its transitions. */
  readonly managerBypass?: boolean;
}

export const workflowPoint = extensionPoint<Workflow>('workflow', (workflow) => workflow.id);

/** Refuses a workflow that names a state or transition which it doesn't have. */
export function defineWorkflow(workflow: Workflow): Workflow {
  const expect = (kind: 'states' | 'transitions', id: string, where: string): void => {
    if (Object.hasOwn(workflow[kind], id)) return;
    const known = listChoices(Object.keys(workflow[kind]));
    throw new PleachError(
      'Misconfigured',
      `In the workflow '${workflow.id}', ${where} names '${id}'. Its ${kind}: ${known}.`,
    );
  };

  expect('states', workflow.initial, 'the initial state');
  for (const [id, state] of Object.entries(workflow.states)) {
    for (const transition of state.transitions) expect('transitions', transition, `the state '${id}'`);
  }
  for (const [id, { to }] of Object.entries(workflow.transitions)) {
    if (to !== null) expect('states', to, `the transition '${id}'`);
  }
  return workflow;
}
