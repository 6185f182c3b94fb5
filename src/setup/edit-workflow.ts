import { locate } from '../content/locate.ts';
import { listChoices, PleachError, ValidationError } from '../kernel/errors.ts';
import { own } from '../kernel/json.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { quote } from '../schema/fault.ts';
import { unresolvedNames } from '../scripting/unresolved.ts';
import type { Scope } from '../site/scope.ts';
import type { Guard, State, Transition, Workflow, Worklist } from '../workflow/definition.ts';
import { guardNames } from '../workflow/names.ts';
import { NO_STATE } from './change-workflow.ts';
import { freeId, reviseWorkflow, stateCounts } from './define-workflow.ts';
import { checkedSetting } from './role-map.ts';

/** A state, transition or worklist. Saving one that has no id adds it. */
export interface PartRef {
  readonly workflow: string;
  readonly id?: string;
}

export interface StateInput extends Pick<State, 'title' | 'description' | 'permissions'> {
  /** True makes it the initial state. A workflow always has one, so false changes nothing. */
  readonly initial: boolean;
}

/** Permissions that the input doesn't name stay. A new state takes those from the initial one. */
export function saveState(outer: Scope, ref: PartRef, { initial, ...input }: StateInput): Promise<void> {
  return reviseWorkflow(outer, ref.workflow, (workflow, { site }) => {
    const { states } = workflow;
    if (!input.title.trim()) throw refusal('title', 'A state needs a title.');
    const id = ref.id ?? freeId(input.title, [...Object.keys(states), NO_STATE]);
    const model = partNamed(states, ref.id ?? workflow.initial);
    const permissions = { ...model.permissions };
    for (const [name, setting] of Object.entries(input.permissions)) {
      permissions[name] = checkedSetting(site, name, setting, own(model.permissions, name)?.roles);
    }
    const state = { transitions: [], ...own(states, id), ...input, permissions };
    return { ...workflow, initial: initial ? id : workflow.initial, states: { ...states, [id]: state } };
  });
}

/** The transitions that lead to it go too. Its items go to `successor`. */
export function removeState(outer: Scope, ref: Required<PartRef>, successor?: string): Promise<void> {
  const { id } = ref;
  const change = async (workflow: Workflow, scope: Scope): Promise<Workflow> => {
    const { title } = partNamed(workflow.states, id);
    if (id === workflow.initial) {
      throw new PleachError(
        'Conflict',
        `New items start as ${quote(title)}. Let them start elsewhere first.`,
      );
    }
    if (!successor && (await stateCounts(scope, workflow.id)).has(id)) {
      throw new PleachError('Conflict', `Some items are ${quote(title)}. Say which state they go to.`);
    }
    const arriving = Object.keys(workflow.transitions).filter(
      (each) => workflow.transitions[each]?.to === id,
    );
    return {
      ...arriving.reduce(withoutTransition, { ...workflow, states: without(workflow.states, id) }),
      worklists: mapParts(workflow.worklists ?? {}, (list) => ({
        ...list,
        states: list.states.filter((state) => state !== id),
      })),
    };
  };
  return reviseWorkflow(outer, ref.workflow, change, successor ? { [id]: successor } : undefined);
}

/** `from` lists the states that it leaves. */
export function saveTransition(
  outer: Scope,
  ref: PartRef,
  { from, ...input }: Transition & { readonly from: readonly string[] },
): Promise<void> {
  return reviseWorkflow(outer, ref.workflow, async (workflow, scope) => {
    const present = ref.id === undefined ? undefined : partNamed(workflow.transitions, ref.id);
    const id = ref.id ?? freeId(input.title, Object.keys(workflow.transitions));
    for (const state of [...from, input.to ?? workflow.initial]) partNamed(workflow.states, state);
    await checkGuard(scope, input.guard, present?.guard);

    const states = mapParts(workflow.states, (state, name) => ({
      ...state,
      transitions: [...new Set([...state.transitions, id])].filter(
        (each) => each !== id || from.includes(name),
      ),
    }));
    return { ...workflow, states, transitions: { ...workflow.transitions, [id]: { ...present, ...input } } };
  });
}

export function removeTransition(scope: Scope, ref: Required<PartRef>): Promise<void> {
  return reviseWorkflow(scope, ref.workflow, (workflow) => withoutTransition(workflow, ref.id));
}

export function saveWorklist(outer: Scope, ref: PartRef, input: Worklist): Promise<void> {
  return reviseWorkflow(outer, ref.workflow, async (workflow, scope) => {
    const { worklists = {} } = workflow;
    const present = ref.id === undefined ? undefined : partNamed(worklists, ref.id);
    for (const state of input.states) partNamed(workflow.states, state);
    await checkGuard(scope, input.guard, present?.guard);
    const id = ref.id ?? freeId(input.title, Object.keys(worklists));
    return { ...workflow, worklists: { ...worklists, [id]: input } };
  });
}

export function removeWorklist(scope: Scope, ref: Required<PartRef>): Promise<void> {
  return reviseWorkflow(scope, ref.workflow, (workflow) => ({
    ...workflow,
    worklists: without(workflow.worklists ?? {}, ref.id),
  }));
}

export function partNamed<T>(parts: Readonly<Record<string, T>>, id: string): T {
  const part = own(parts, id);
  if (part) return part;
  const known = listChoices(Object.keys(parts));
  throw new PleachError('NotFound', `The workflow has no ${quote(id)}. It has: ${known}.`);
}

/** An expression that stays as it was isn't checked, so that an imported guard's other parts can be edited. */
async function checkGuard(scope: Scope, guard: Guard | undefined, before: Guard | undefined): Promise<void> {
  const source = guard?.expression;
  if (!source || source === before?.expression) return;
  const names = guardNames(scope, await locate(scope, ROOT_PATH));
  let unknown: string[];
  try {
    unknown = unresolvedNames(scope.site.registry, source, names);
  } catch (error) {
    throw error instanceof PleachError ? refusal('expression', error.message) : error;
  }
  if (unknown.length > 0) throw refusal('expression', `A guard doesn't know ${listChoices(unknown)}.`);
}

function withoutTransition(workflow: Workflow, id: string): Workflow {
  const states = mapParts(workflow.states, (state) => ({
    ...state,
    transitions: state.transitions.filter((each) => each !== id),
  }));
  return { ...workflow, states, transitions: without(workflow.transitions, id) };
}

function without<T>(parts: Readonly<Record<string, T>>, id: string): Record<string, T> {
  partNamed(parts, id);
  return Object.fromEntries(Object.entries(parts).filter(([each]) => each !== id));
}

function mapParts<T>(
  parts: Readonly<Record<string, T>>,
  change: (part: T, id: string) => T,
): Record<string, T> {
  return Object.fromEntries(Object.entries(parts).map(([id, part]) => [id, change(part, id)]));
}

function refusal(field: string, message: string): ValidationError {
  return new ValidationError([{ field, code: 'Invalid', message }]);
}
