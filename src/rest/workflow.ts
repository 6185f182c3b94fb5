import { z } from 'zod';
import { transitionItem } from '../content/transition.ts';
import { errorEnvelope } from '../http/errors.ts';
import type { Call, Service } from '../http/route.ts';
import { PleachError, ValidationError } from '../kernel/errors.ts';
import { parseInput } from '../kernel/input.ts';
import type { JsonObject } from '../kernel/json.ts';
import { formatInstant } from '../kernel/time.ts';
import { VIEW } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import type { Site } from '../site/site.ts';
import type { HistoryEntry } from '../store/workflow-history.ts';
import { stateOf } from '../workflow/binding.ts';
import { openTransitions, visibleHistory } from '../workflow/status.ts';
import type { Expander } from './expansion.ts';

export const workflowExpander: Expander = {
  name: 'workflow',
  permission: VIEW,
  async expand({ scope, context }) {
    const { type, state, path } = context.item;
    const url = `${urlOf(scope.address, path)}/@workflow`;
    const history = await visibleHistory(scope, context);
    const transitions = openTransitions(scope, context).filter(
      ({ automatic, hidden }) => !automatic && !hidden,
    );
    return {
      '@id': url,
      history: history.map((entry) => ({ ...entry.variables, ...serializeEntry(scope.site, type, entry) })),
      ...(state !== null && { state: { id: state, title: stateTitle(scope.site, type, state) } }),
      transitions: transitions.map(({ id, title }) => ({ '@id': `${url}/${id}`, title })),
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

const Step = z.object({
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
  const { comment, include_children: includeChildren, ...dates } = parseInput(Step, await request.json());
  try {
    const step = {
      item,
      transition,
      comment: comment ?? '',
      includeChildren: includeChildren ?? false,
      ...dates,
    };
    return serializeEntry(scope.site, item.type, (await transitionItem(scope, step)).entry);
  } catch (error) {
    const isRefusedStep =
      error instanceof PleachError && error.code === 'BadRequest' && !(error instanceof ValidationError);
    if (isRefusedStep) return errorEnvelope(400, 'WorkflowException', error.message);
    throw error;
  }
}

function serializeEntry(
  site: Site,
  type: string,
  { action, actor, comments, state, time }: HistoryEntry,
): JsonObject {
  return {
    action,
    actor,
    comments,
    review_state: state,
    time: formatInstant(time),
    title: stateTitle(site, type, state),
  };
}

function stateTitle(site: Site, type: string, state: string): string {
  return stateOf(site, { type, state })?.title ?? state;
}
