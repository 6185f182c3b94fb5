import { listChoices, PleachError, ValidationError } from '../kernel/errors.ts';
import { formatInstant } from '../kernel/time.ts';
import { typeOf } from '../schema/content-type.ts';
import { brokenInvariants, withDefaults } from '../schema/parse-values.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { emit } from '../site/events.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { Values } from '../store/item.ts';
import { type Lineage, walkSubtree } from '../store/read-items.ts';
import { appendHistory, type HistoryEntry } from '../store/workflow-history.ts';
import { updateIdentity, updateRecord } from '../store/write-items.ts';
import { workflowOf } from '../workflow/binding.ts';
import { demandCreation } from '../workflow/creation-guard.ts';
import type { Workflow } from '../workflow/definition.ts';
import { type OpenTransition, openTransitions } from '../workflow/status.ts';
import { variablesAfter } from '../workflow/variables.ts';
import { refreshAccess } from './access.ts';
import { itemTransitioned } from './events.ts';
import { currentSecond } from './insert.ts';
import { type ItemRef, locate, locateWith } from './locate.ts';
import { readInput } from './read-input.ts';
import { buildRecord } from './record.ts';

const MOST_AUTOMATIC_STEPS = 20;

export interface TransitionInput {
  readonly item: ItemRef;
  readonly transition: string;
  readonly comment?: string;
  /** Set along with the step. Null clears the date. */
  readonly effective?: unknown;
  readonly expires?: unknown;
  /** Also for each descendant on which the actor can make this transition. */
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
    if (!transition) {
      throw new PleachError(
        'BadRequest',
        `You can't '${input.transition}' ${context.item.path} in the state '${context.item.state ?? 'none'}'. ` +
          `Open to you: ${listChoices(open.map(({ id }) => id))}.`,
      );
    }
    const result = await fire(scope, context, transition, input);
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

async function fireBelow(scope: Scope, { item: top }: Lineage, input: TransitionInput): Promise<void> {
  for await (const descendant of walkSubtree(scope.db, scope.site.id, top.path)) {
    if (descendant.id === top.id || descendant.state === null) continue;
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
  await updateIdentity(scope.db, item.id, { state });
  await refreshAccess(scope, item);

  const changed = await locate(scope, item);
  await emit(scope, itemTransitioned, {
    item: changed.item,
    transition: transition.id,
    from: item.state,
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

/** Whoever may make the step may date it. As in Plone, an item with no publishing date gets one on the way. */
async function setDates(scope: Scope, { item }: Lineage, input: TransitionInput): Promise<void> {
  const type = typeOf(scope.site.registry, item);
  const isUndated = !item.values.effective;
  const dates: Values = {
    effective: input.effective ?? (isUndated ? formatInstant(currentSecond(scope)) : input.effective),
    expires: input.expires,
  };
  const { changes, problems } = await readInput(scope, dates, {
    type,
    context: item,
    guarded: item,
    previous: item.values,
  });
  if (problems.length > 0) throw new ValidationError(problems);
  if (Object.keys(changes).length === 0) return;

  const values = { ...item.values, ...changes };
  const chosen = input.effective !== undefined || input.expires !== undefined;
  const broken = chosen ? brokenInvariants(type.invariants, withDefaults(type.fields, values)) : [];
  if (broken.length > 0) throw new ValidationError(broken);
  await updateRecord(scope.db, item.id, buildRecord(scope.site, { ...item, values }), false);
}
