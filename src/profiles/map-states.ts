import { refreshAccess } from '../content/access.ts';
import { PleachError } from '../kernel/errors.ts';
import { own } from '../kernel/json.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { allTypes, type ContentType, findType } from '../schema/content-type.ts';
import { mapStates, NO_STATE } from '../setup/change-workflow.ts';
import type { Site } from '../site/site.ts';
import { hasOtherWorkflow, workflowOf } from '../workflow/binding.ts';
import type { ImportJob } from './step.ts';

export interface StateWish {
  /** Without it, every type whose items must leave the state. */
  readonly type?: string;
  readonly from: string;
  readonly to: string;
}

/** Gives a state to the items whose type the import has bound anew, or whose state it has dropped. */
export async function mapChangedStates(
  { scope, report }: ImportJob,
  before: Site,
  wishes: readonly StateWish[],
): Promise<void> {
  const unused = new Set(wishes);
  for (const type of allTypes(scope.site.registry)) {
    const general = wishes.filter(
      (wish) => wish.type === undefined && mustLeave(before, scope.site, type, wish.from),
    );
    const given = [...general, ...wishes.filter((wish) => wish.type === type.id)];
    for (const wish of given) unused.delete(wish);
    const states = Object.fromEntries(given.map(({ from, to }) => [from, to]));
    report.mapped.push(...(await mapStates(scope, before, type.id, states)));
  }

  for (const { type, from, to } of unused) {
    const fault = type ? `there is no type '${type}'` : `the profile moves no type out of a state '${from}'`;
    throw new PleachError('BadRequest', `'${from}' can't be mapped to '${to}': ${fault}.`);
  }
  if (report.mapped.length === 0) return;
  report.changed = true;
  await refreshAccess(scope, ROOT_PATH, true);
}

function mustLeave(before: Site, after: Site, type: ContentType, state: string): boolean {
  const previous = findType(before.registry, type.id);
  const has = (site: Site): boolean => {
    const workflow = workflowOf(site, { type: type.id });
    return workflow ? own(workflow.states, state) !== undefined : state === NO_STATE;
  };
  if (!previous || !has(before)) return false;
  return hasOtherWorkflow(before, after, type.id) || !has(after);
}
