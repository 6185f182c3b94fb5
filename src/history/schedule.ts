import { randomUUID } from 'node:crypto';
import { type ItemRef, locateWith, tryLocate } from '../content/locate.ts';
import { transitionItem } from '../content/transition.ts';
import { enqueue, type JobDefinition } from '../jobs/outbox.ts';
import { listChoices, PleachError } from '../kernel/errors.ts';
import { can } from '../security/check.ts';
import { MODIFY, VIEW } from '../security/permissions.ts';
import { SYSTEM } from '../site/actor.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { Lineage } from '../store/read-items.ts';
import { readSchedule, type Schedule, writeSchedule } from '../store/schedules.ts';
import { actorFor } from '../users/actors.ts';
import { openTransitions } from '../workflow/status.ts';

export const SCHEDULER_IS_GONE = 'The user who scheduled it has been deleted.';

export interface ScheduleInput {
  readonly item: ItemRef;
  readonly transition: string;
  readonly at: number;
  readonly comment?: string;
}

/** Makes a transition later, as the actor. Until then the item keeps its state, and so its rights. */
export function scheduleTransition(
  outer: Scope,
  { item: ref, transition, at, comment = '' }: ScheduleInput,
): Promise<Schedule> {
  return transact(outer, async (scope) => {
    const context = await locateWith(scope, VIEW, ref);
    const open = choicesOf(scope, context);
    if (!open.includes(transition)) {
      throw new PleachError(
        'BadRequest',
        `You can't '${transition}' ${context.item.path} now, and so can't schedule it. Open to you: ${listChoices(open)}.`,
      );
    }
    if (at <= scope.site.instance.now())
      throw new PleachError('BadRequest', 'A transition can only be scheduled for the future.');

    const schedule = { token: randomUUID(), transition, at, actor: scope.actor.id, comment };
    await writeSchedule(scope.db, context.item.id, schedule);
    await enqueue(scope, scheduledTransitionJob.name, { uid: context.item.uid, token: schedule.token }, at);
    return schedule;
  });
}

/** For those who may edit the item or could make the transition. */
export async function scheduleOf(scope: Scope, context: Lineage): Promise<Schedule | undefined> {
  const choices = choicesOf(scope, context);
  const mayEdit = can(scope, MODIFY, context.item);
  const schedule = mayEdit || choices.length > 0 ? await readSchedule(scope.db, context.item.id) : undefined;
  return schedule && (mayEdit || choices.includes(schedule.transition)) ? schedule : undefined;
}

export function cancelSchedule(outer: Scope, input: { readonly item: ItemRef }): Promise<void> {
  return transact(outer, async (scope) => {
    const context = await locateWith(scope, VIEW, input.item);
    if (!(await scheduleOf(scope, context)))
      throw new PleachError('NotFound', 'No transition that you could cancel is scheduled here.');
    await writeSchedule(scope.db, context.item.id, undefined);
  });
}

export const scheduledTransitionJob: JobDefinition<{ uid: string; token: string }> = {
  name: 'pleach.scheduled-transition',
  run: ({ uid, token }, outer) =>
    transact(outer, async (scope) => {
      const item = (await tryLocate(scope, { uid }))?.item;
      const schedule = item && (await readSchedule(scope.db, item.id));
      if (!item || schedule?.token !== token || schedule.failure) return;
      try {
        await makeTransition(scope, item, schedule);
        await writeSchedule(scope.db, item.id, undefined);
      } catch (error) {
        if (!(error instanceof PleachError) || error.code === 'Unavailable') throw error;
        await writeSchedule(scope.db, item.id, { ...schedule, failure: error.message });
      }
    }),
};

/** The guard is asked again, since the one who scheduled it may have lost the right since. */
async function makeTransition(
  scope: Scope,
  item: ItemRef,
  { actor: userId, transition, comment }: Schedule,
): Promise<void> {
  const actor = userId === null ? SYSTEM : await actorFor(scope.site, userId, scope.db);
  if (!actor) throw new PleachError('Forbidden', SCHEDULER_IS_GONE);
  await transitionItem({ ...scope, actor }, { item, transition, comment });
}

/** A visitor has no id, which would make the job run as the system. */
function choicesOf(scope: Scope, context: Lineage): string[] {
  if (scope.actor.id === null && !scope.actor.isSystem) return [];
  return openTransitions(scope, context).flatMap(({ id, automatic }) => (automatic ? [] : [id]));
}
