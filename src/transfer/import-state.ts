import { own } from '../kernel/json.ts';
import { VIEW } from '../security/permissions.ts';
import type { Site } from '../site/site.ts';
import { workflowOf } from '../workflow/binding.ts';
import { type State, workflowPoint } from '../workflow/definition.ts';
import type { ItemData } from './export-shapes.ts';

/** Where an exported item stood. */
export interface Standing {
  readonly state: string | null;
  /** Undefined where its history doesn't show it. */
  readonly workflow: string | undefined;
}

/** For an item that doesn't say whether it had a state. An export must not turn that into having had none. */
const UNSAID = 'unknown';
const CLOSED = 'so only its owner and administrators can see it';

/**
 * The state for an item here. A name means what its workflow makes of it: `published` may be for members only. So
 * where the name could open the item to more people than it did, the item gets `state@workflow`. No workflow has
 * such a state, which closes the item, and a later import reads it back.
 */
export function importState(site: Site, data: ItemData, warn: (message: string) => void): string | null {
  const here = workflowOf(site, { type: data['@type'] });
  const { state, workflow } = standingOf(data);
  if (state === null) {
    if (!here) return null;
    warn(`It had no state, ${CLOSED}.`);
    return data.review_state === null ? null : UNSAID;
  }

  const namesake = own(here?.states, state);
  if (!namesake) {
    warn(`Its state '${state}' is unknown here, ${CLOSED}.`);
    return state;
  }
  if (workflow === undefined || workflow === here?.id) return state;

  const original = own(site.registry.get(workflowPoint, workflow)?.states, state);
  if (original && isNoWider(namesake, original)) {
    warn(`It was '${state}' in ${workflow}, and is so in ${here?.id} now.`);
    return state;
  }
  warn(
    original
      ? `'${state}' shows it to more people in ${here?.id} than it did in ${workflow}, ${CLOSED}.`
      : `This site doesn't know who may see '${state}' in ${workflow}, ${CLOSED}. Import the profile with that workflow, and then the export again.`,
  );
  return heldState(state, workflow);
}

/** Its workflow is the one whose history came to its state last. */
export function standingOf({ review_state: state, workflow_history: history }: ItemData): Standing {
  if (!state) return { state: null, workflow: undefined };
  let latest: { workflow: string; time: number } | undefined;
  for (const [workflow, steps] of Object.entries(history ?? {})) {
    const last = steps.at(-1);
    if (last?.review_state && heldState(last.review_state, workflow) === state)
      return { state: last.review_state, workflow };
    const time = Date.parse(last?.time ?? '') || 0;
    if (last?.review_state === state && time >= (latest?.time ?? 0)) latest = { workflow, time };
  }
  return { state, workflow: latest?.workflow };
}

function heldState(state: string, workflow: string): string {
  return `${state}@${workflow}`;
}

function isNoWider(state: State, original: State): boolean {
  const [now, then] = [state.permissions[VIEW], original.permissions[VIEW]];
  if (then?.roles.includes('Anonymous')) return true;
  const inheritsMore = (now?.acquire ?? true) && !(then?.acquire ?? true);
  return !inheritsMore && (now?.roles ?? []).every((role) => then?.roles.includes(role));
}
