import { listChoices, PleachError } from '../kernel/errors.ts';
import { own } from '../kernel/json.ts';
import { isWithin } from '../kernel/paths.ts';
import { can, demand } from '../security/check.ts';
import { MODIFY, VIEW } from '../security/permissions.ts';
import { emit } from '../site/events.ts';
import { type Scope, transact } from '../site/scope.ts';
import { type Lineage, walkSubtree } from '../store/read-items.ts';
import { appendHistory, type HistoryEntry } from '../store/workflow-history.ts';
import { updateIdentity } from '../store/write-items.ts';
import { workflowOf } from '../workflow/binding.ts';
import { demandCreation } from '../workflow/creation-guard.ts';
import type { Workflow } from '../workflow/definition.ts';
import { guardPasses } from '../workflow/guard.ts';
import { type OpenTransition, openTransitions, visibleHistory } from '../workflow/status.ts';
import { variablesAfter } from '../workflow/variables.ts';
import { refreshAccess } from './access.ts';
import { writingPlace } from './cache-tags.ts';
import { itemTransitioned } from './events.ts';
import { currentSecond } from './insert.ts';
import { type ItemRef, locate, locateWith } from './locate.ts';
import { type StepDates, setDates } from './step-dates.ts';

const MOST_AUTOMATIC_STEPS = 20;

export interface TransitionInput extends StepDates {
  readonly item: ItemRef;
  readonly transition: string;
  readonly comment?: string;
  /** Also for each descendant on which the actor can make this transition, outside working copies. */
  readonly includeChildren?: boolean;
}

export interface TransitionResult {
  readonly context: Lineage;
  readonly entry: HistoryEntry;
}

export function transitionItem(outer: Scope, input: TransitionInput): Promise<TransitionResult> {
  return transact(outer, async (scope) => {
    const context = await locateWith(scope, VIEW, input.item);
    const open = chosenByUsers(scope, context);
    const transition = open.find(({ id }) => id === input.transition);
    const result = transition
      ? await fire(scope, context, transition, input)
      : await stay(scope, context, input);
    if (!result) {
      throw new PleachError(
        'BadRequest',
        `You can't '${input.transition}' ${context.item.path} in the state '${context.item.state ?? 'none'}'. ` +
          `Open to you: ${listChoices(open.map(({ id }) => id))}.`,
      );
    }
    if (input.includeChildren) await fireBelow(scope, result.context, input);
    return result;
  });
}

/** Records a new item's initial state, and follows the automatic transitions from there. */
export async function enterWorkflow(scope: Scope, context: Lineage): Promise<Lineage> {
  const workflow = workflowOf(scope.site, context.item);
  if (!workflow) return context;
  await demandCreation(scope, workflow, context);
  await record(scope, context, workflow, { action: null, state: workflow.initial, comments: '' });
  return followAutomatic(scope, context, workflow);
}

function chosenByUsers(scope: Scope, context: Lineage): OpenTransition[] {
  return openTransitions(scope, context).filter((transition) => !transition.automatic);
}

async function fire(
  scope: Scope,
  context: Lineage,
  transition: OpenTransition,
  input: TransitionInput,
): Promise<TransitionResult> {
  await setDates(scope, context, input);
  const { workflow, ...result } = await step(scope, context, transition, input.comment ?? '');
  return { ...result, context: await followAutomatic(scope, result.context, workflow) };
}

/**
 * As in Plone, a step to the state that the item is in already succeeds, so that a published folder can take its
 * children along. It needs the same guard and adds no history. With no step made, only an editor may set dates.
 */
async function stay(
  scope: Scope,
  context: Lineage,
  input: TransitionInput,
): Promise<TransitionResult | undefined> {
  const { item } = context;
  const workflow = workflowOf(scope.site, item);
  const transition = own(workflow?.transitions, input.transition);
  if (!workflow || !transition?.to || transition.automatic || transition.to !== item.state) return undefined;
  if (!guardPasses(scope, transition.guard, context)) return undefined;

  if (input.effective !== undefined || input.expires !== undefined) {
    demand(scope, MODIFY, item);
    await setDates(scope, context, input);
    await updateIdentity(scope.db, item.id, {});
  }
  const [entry] = (await visibleHistory(scope, context)).slice(-1);
  const untold = {
    workflow: workflow.id,
    action: null,
    actor: null,
    comments: '',
    state: transition.to,
    time: item.modified,
  };
  return { context: await locate(scope, item), entry: entry ?? untold };
}

async function fireBelow(scope: Scope, { item: top }: Lineage, input: TransitionInput): Promise<void> {
  const drafts: string[] = [];
  for await (const descendant of walkSubtree(scope.db, scope.site.id, top.path)) {
    if (descendant.id === top.id) continue;
    if (descendant.properties.baseline) drafts.push(descendant.path);
    if (descendant.state === null || drafts.some((draft) => isWithin(descendant.path, draft))) continue;
    const context = await locate(scope, descendant);
    const transition = chosenByUsers(scope, context).find(({ id }) => id === input.transition);
    if (transition && can(scope, VIEW, context.item)) await fire(scope, context, transition, input);
  }
}

async function followAutomatic(scope: Scope, start: Lineage, workflow: Workflow): Promise<Lineage> {
  if (!Object.values(workflow.transitions).some((transition) => transition.automatic)) return start;
  let context = start;
  for (let steps = 0; steps < MOST_AUTOMATIC_STEPS; steps += 1) {
    const next = openTransitions(scope, context).find((transition) => transition.automatic);
    if (!next) return context;
    ({ context } = await step(scope, context, next, ''));
  }
  throw new PleachError(
    'Misconfigured',
    `The automatic transitions of the workflow '${workflow.id}' run in a circle.`,
  );
}

async function step(
  scope: Scope,
  context: Lineage,
  transition: OpenTransition,
  comment: string,
): Promise<TransitionResult & { workflow: Workflow }> {
  const { item } = context;
  const workflow = workflowOf(scope.site, item) as Workflow;
  const state = transition.to ?? item.state ?? workflow.initial;

  const entry = await record(scope, context, workflow, { action: transition.id, state, comments: comment });
  const writer = writingPlace(scope, item);
  await updateIdentity(writer.db, item.id, { state });
  await refreshAccess(writer, item);

  const changed = await locate(scope, item);
  await emit(scope, itemTransitioned, {
    item: changed.item,
    transition: transition.id,
    previous: item,
    comment,
  });
  return { context: await locate(scope, item), entry, workflow };
}

async function record(
  scope: Scope,
  context: Lineage,
  workflow: Workflow,
  facts: Pick<HistoryEntry, 'action' | 'state' | 'comments'>,
): Promise<HistoryEntry> {
  const plain = { ...facts, workflow: workflow.id, actor: scope.actor.id, time: currentSecond(scope) };
  const entry = { ...plain, variables: await variablesAfter(scope, context, workflow, plain) };
  await appendHistory(scope.db, context.item.id, entry);
  return entry;
}
