import { z } from 'zod';
import { transitionItem } from '../content/transition.ts';
import { cancelSchedule, scheduleOf, scheduleTransition } from '../history/schedule.ts';
import { errorEnvelope } from '../http/errors.ts';
import { Reply } from '../http/reply.ts';
import type { Call, Service } from '../http/route.ts';
import { PleachError, ValidationError } from '../kernel/errors.ts';
import { parseInput } from '../kernel/input.ts';
import type { JsonObject } from '../kernel/json.ts';
import { formatInstant, parseInstant } from '../kernel/time.ts';
import { VIEW } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import type { Scope } from '../site/scope.ts';
import { readSetting, timeZone } from '../site/settings.ts';
import type { Schedule } from '../store/schedules.ts';
import type { HistoryEntry } from '../store/workflow-history.ts';
import { stateOf } from '../workflow/binding.ts';
import { offeredTransitions, visibleHistory } from '../workflow/status.ts';
import type { Expander } from './expansion.ts';

export const workflowExpander: Expander = {
  name: 'workflow',
  permission: VIEW,
  async expand({ scope, context }) {
    const { type, state, path } = context.item;
    const url = `${urlOf(scope.address, path)}/@workflow`;
    const history = await visibleHistory(scope, context);
    const schedule = await scheduleOf(scope, context);
    const transitions = offeredTransitions(scope, context).sort((a, b) => (a.id < b.id ? -1 : 1));
    return {
      '@id': url,
      history: history.map((entry) => ({ ...entry.variables, ...serializeEntry(scope, type, entry) })),
      ...(state !== null && { state: { id: state, title: stateTitle(scope, type, state) } }),
      ...(schedule && { scheduled: serializeSchedule(schedule) }),
      transitions: transitions.map(({ id, title }) => ({ '@id': `${url}/${id}`, title: scope.t(title) })),
    };
  },
};

/** The transition's guard decides who may make it. */
export const transitionService: Service = {
  name: '@workflow',
  method: 'POST',
  permission: VIEW,
  segments: 1,
  handle: transit,
};

export const unscheduleService: Service = {
  name: '@workflow',
  method: 'DELETE',
  permission: VIEW,
  handle: ({ scope, context }) => cancelSchedule(scope, context),
};

const Step = z.object({
  scheduled: z.string().nullish(),
  comment: z.string().nullish(),
  include_children: z.boolean().nullish(),
  effective: z.string().nullish(),
  expires: z.string().nullish(),
});

async function transit({
  scope,
  context: { item },
  request,
  segments: [transition],
}: Call): Promise<unknown> {
  if (transition === undefined) return errorEnvelope(400, 'BadRequest', 'Missing transition');
  const {
    scheduled,
    comment,
    include_children: includeChildren,
    ...dates
  } = parseInput(Step, await request.json());
  if (scheduled) {
    const at = parseInstant(scheduled, readSetting(scope.site, timeZone));
    if (at === undefined)
      throw new PleachError('BadRequest', "'scheduled' must be a time such as 2030-01-31T14:30:00+01:00.");
    if (includeChildren || dates.effective || dates.expires)
      throw new PleachError('BadRequest', 'A scheduled transition takes only a comment.');
    const schedule = await scheduleTransition(scope, { item, transition, at, comment: comment ?? '' });
    return Reply.json(serializeSchedule(schedule), { status: 202 });
  }

  try {
    const step = {
      item,
      transition,
      comment: comment ?? '',
      includeChildren: includeChildren ?? false,
      ...dates,
    };
    return serializeEntry(scope, item.type, (await transitionItem(scope, step)).entry);
  } catch (error) {
    const isRefusedStep =
      error instanceof PleachError && error.code === 'BadRequest' && !(error instanceof ValidationError);
    if (isRefusedStep) return errorEnvelope(400, 'WorkflowException', error.message);
    throw error;
  }
}

function serializeEntry(
  scope: Scope,
  type: string,
  { action, actor, comments, state, time }: HistoryEntry,
): JsonObject {
  return {
    action,
    actor,
    comments,
    review_state: state,
    time: formatInstant(time),
    title: stateTitle(scope, type, state),
  };
}

function serializeSchedule({ transition, at, actor, comment, failure }: Schedule): JsonObject {
  return { action: transition, time: formatInstant(at), actor, comments: comment, failure };
}

function stateTitle({ site, t }: Scope, type: string, state: string): string {
  return t(stateOf(site, { type, state })?.title ?? state);
}
