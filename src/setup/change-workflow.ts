import { refreshAccess } from '../content/access.ts';
import { currentSecond } from '../content/insert.ts';
import { locateWith } from '../content/locate.ts';
import { listChoices, PleachError } from '../kernel/errors.ts';
import { own } from '../kernel/json.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { typeNamed } from '../schema/content-type.ts';
import { typePoint } from '../schema/definitions.ts';
import { siteAccess } from '../security/access-list.ts';
import { MANAGE_PORTAL } from '../security/permissions.ts';
import { changeSetup, type Scope, transact } from '../site/scope.ts';
import type { Site } from '../site/site.ts';
import { moveStates, type StateGroup, stateGroups } from '../store/item-states.ts';
import type { HistoryEntry } from '../store/workflow-history.ts';
import { hasOtherWorkflow, workflowIdOf, workflowOf } from '../workflow/binding.ts';
import { type Workflow, workflowPoint } from '../workflow/definition.ts';
import { safeState } from '../workflow/state-mapping.ts';
import { localDefinition } from './local-layer.ts';
import { reconcile } from './reconcile.ts';

/** In a mapping, it stands for the lack of a state, before or after. */
export const NO_STATE = 'none';

/** New states by old ones. */
export type StateMapping = Readonly<Record<string, string>>;

export interface WorkflowChange {
  readonly type: string;
  /** Null for none. */
  readonly workflow: string | null;
  /** A state that isn't named here never becomes one that more people can view. */
  readonly states?: StateMapping;
}

export interface MappedState {
  readonly type: string;
  readonly from: string | null;
  readonly to: string | null;
  readonly count: number;
}

/** Binds a type to a workflow, and moves its items to that workflow's states. The scope sees the result. */
export async function changeWorkflow(
  outer: Scope,
  { type: id, workflow, states = {} }: WorkflowChange,
): Promise<{ scope: Scope; mapped: MappedState[] }> {
  return transact(outer, async (before) => {
    await locateWith(before, MANAGE_PORTAL, ROOT_PATH);
    const { site } = before;
    const { definition } = typeNamed(site.registry, id);
    if (workflow !== null) demandWorkflow(site, workflow);

    const bound = await changeSetup(before, [localDefinition(site, typePoint, { ...definition, workflow })]);
    const mapped = await mapStates(bound, site, id, states);
    // A mapping within one workflow changes no definition, and so leaves `reconcile` nothing to notice.
    if (mapped.length > 0) await refreshAccess(bound, ROOT_PATH, true);
    return { scope: { ...outer, site: (await reconcile(bound)).site }, mapped };
  });
}

/**
 * Moves a type's items out of the states that they had in `before`: all of them if the type has another workflow
 * now, else those in a state that is gone or that `states` names. The caller then refreshes their rights.
 */
export async function mapStates(
  scope: Scope,
  before: Site,
  typeId: string,
  states: StateMapping,
): Promise<MappedState[]> {
  const { db, site } = scope;
  const workflowId = workflowIdOf(site, typeNamed(site.registry, typeId));
  const workflow = workflowOf(site, { type: typeId });
  const previous = workflowOf(before, { type: typeId });
  const isRebound = hasOtherWorkflow(before, site, typeId);

  const groups = await stateGroups(db, site.id, typeId);
  const present = [...new Set(groups.map(({ state }) => state))].sort();
  const known = [...Object.keys(previous?.states ?? {}), ...present.map((state) => state ?? NO_STATE)];
  checkMapping(typeId, states, new Set([...known, NO_STATE]), workflow);

  const isDropped = (state: string | null): boolean =>
    state !== null && own(previous?.states, state) !== undefined && !own(workflow?.states, state);
  const mapped = present.flatMap((from): MappedState[] => {
    const wish = own(states, from ?? NO_STATE);
    if (wish === undefined && !isRebound && !isDropped(from)) return [];
    if (workflowId !== null) demandWorkflow(site, workflowId, ` The items of '${typeId}' need it.`);

    const like = groups.filter(({ state }) => state === from);
    const to = wish === undefined ? defaultState(site, typeId, from, like) : workflow ? wish : null;
    const count = like.reduce((sum, group) => sum + group.count, 0);
    return isRebound || to !== from ? [{ type: typeId, from, to, count }] : [];
  });

  const moves = mapped.map((each) => ({ ...each, entry: historyEntry(scope, each, previous, workflow) }));
  await moveStates(db, site.id, typeId, moves);
  return mapped;
}

/** For each state that the type's items are in, where they could go without anyone new seeing them. */
export async function proposeMapping(
  { db, site }: Scope,
  type: string,
  workflow: Workflow | undefined,
): Promise<{ from: string | null; to: string | null | undefined; count: number }[]> {
  const groups = await stateGroups(db, site.id, type);
  return [...new Set(groups.map(({ state }) => state))].sort().map((from) => {
    const like = groups.filter(({ state }) => state === from);
    const count = like.reduce((sum, group) => sum + group.count, 0);
    return { from, to: safeState(workflow, from, withRoleMap(site, like)), count };
  });
}

function withRoleMap({ registry }: Site, groups: readonly StateGroup[]): Required<StateGroup>[] {
  const roleMap = siteAccess(registry);
  return groups.map((group) => ({ ...group, parentAccess: group.parentAccess ?? roleMap }));
}

function demandWorkflow({ registry }: Site, id: string, reason = ''): void {
  if (registry.get(workflowPoint, id)) return;
  const known = listChoices(registry.all(workflowPoint).map((each) => each.id));
  throw new PleachError('BadRequest', `There is no workflow '${id}'.${reason} Workflows: ${known}.`);
}

function checkMapping(
  type: string,
  states: StateMapping,
  sources: ReadonlySet<string>,
  workflow: Workflow | undefined,
): void {
  const targets = targetsOf(workflow);
  const refuse = (fault: string, choices: Iterable<string>): PleachError =>
    new PleachError('BadRequest', `The mapping for '${type}' ${fault}. States: ${listChoices(choices)}.`);
  for (const [from, to] of Object.entries(states)) {
    if (!sources.has(from)) throw refuse(`starts at '${from}', which is not an old state`, sources);
    if (!targets.includes(to)) throw refuse(`leads to '${to}', which is not a new state`, targets);
  }
}

function defaultState(site: Site, type: string, from: string | null, like: StateGroup[]): string | null {
  const workflow = workflowOf(site, { type });
  const state = safeState(workflow, from, withRoleMap(site, like));
  if (state !== undefined) return state;

  throw new PleachError(
    'BadRequest',
    `More people could view the items of '${type}' that are in the state '${from ?? NO_STATE}' ` +
      `${workflow ? `in any state of '${workflow.id}'` : 'without a workflow'}. ` +
      `If they should, map that state to one of: ${listChoices(targetsOf(workflow))}.`,
  );
}

function targetsOf(workflow: Workflow | undefined): string[] {
  return workflow ? Object.keys(workflow.states) : [NO_STATE];
}

/** Items that leave their workflow for none get a last entry in the old one. */
function historyEntry(
  scope: Scope,
  { from, to }: MappedState,
  previous: Workflow | undefined,
  next: Workflow | undefined,
): HistoryEntry | undefined {
  const workflow = next ?? previous;
  const state = to ?? from;
  if (!workflow || state === null) return undefined;

  const origin = from === null ? 'no state' : `'${from}'${previous ? ` in ${previous.id}` : ''}`;
  return {
    workflow: workflow.id,
    action: null,
    actor: scope.actor.id,
    comments: next ? `Mapped from ${origin}.` : 'The type no longer has a workflow.',
    state,
    time: currentSecond(scope),
  };
}
