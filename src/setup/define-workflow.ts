import { listChoices, PleachError } from '../kernel/errors.ts';
import { allTypes, type ContentType } from '../schema/content-type.ts';
import { quote } from '../schema/fault.ts';
import { changeSetup, type Scope } from '../site/scope.ts';
import { readSetting } from '../site/settings.ts';
import type { Site } from '../site/site.ts';
import { stateGroups } from '../store/item-states.ts';
import { defaultWorkflow, workflowIdOf } from '../workflow/binding.ts';
import { defineWorkflow, type Workflow, workflowPoint } from '../workflow/definition.ts';
import { mapStates, type StateMapping } from './change-workflow.ts';
import { nameFromTitle } from './edit-schema.ts';
import { localDefinition, localRemoval } from './local-layer.ts';
import { reconcile } from './reconcile.ts';
import { reconfigure } from './reconfigure.ts';
import { asManager } from './role-map.ts';

export function existingWorkflow({ registry }: Site, id: string): Workflow {
  const workflow = registry.get(workflowPoint, id);
  if (workflow) return workflow;
  const known = listChoices(registry.all(workflowPoint).map((each) => each.id));
  throw new PleachError('NotFound', `There is no workflow ${quote(id)}. Workflows: ${known}.`);
}

export function typesWith(site: Site, workflow: string): ContentType[] {
  return allTypes(site.registry).filter((type) => workflowIdOf(site, type) === workflow);
}

/** How many items are in each of the workflow's states. */
export async function stateCounts(
  { db, site }: Scope,
  workflow: string,
): Promise<Map<string | null, number>> {
  const counts = new Map<string | null, number>();
  for (const type of typesWith(site, workflow)) {
    for (const { state, count } of await stateGroups(db, site.id, type.id)) {
      counts.set(state, (counts.get(state) ?? 0) + count);
    }
  }
  return counts;
}

/** Gives the copy's id. */
export function copyWorkflow(outer: Scope, original: string, title: string): Promise<string> {
  return asManager(outer, async (scope) => {
    const { site } = scope;
    const { overrides: _, ...workflow } = existingWorkflow(site, original);
    const id = freeId(
      title,
      site.registry.all(workflowPoint).map((each) => each.id),
    );
    await reconfigure(scope, [localDefinition(site, workflowPoint, { ...workflow, id, title })]);
    return id;
  });
}

/** Refused while a type uses it. */
export function removeWorkflow(outer: Scope, id: string): Promise<void> {
  return asManager(outer, async (scope) => {
    const { site } = scope;
    const { title } = existingWorkflow(site, id);
    const users = typesWith(site, id).map((type) => type.title);
    if (users.length > 0) {
      throw new PleachError('Conflict', `${quote(title)} is still the workflow of: ${listChoices(users)}.`);
    }
    if (readSetting(site, defaultWorkflow) === id) {
      throw new PleachError('Conflict', `${quote(title)} is the default workflow, which new types get.`);
    }
    await reconfigure(scope, [localRemoval(site, workflowPoint, id)]);
  });
}

/**
 * Saves what `change` makes of the workflow as it is now, and brings the rights of its items in line.
 * `moves` says where the items of a removed state go.
 */
export function reviseWorkflow(
  outer: Scope,
  id: string,
  change: (workflow: Workflow, scope: Scope) => Workflow | Promise<Workflow>,
  moves?: StateMapping,
): Promise<void> {
  return asManager(outer, async (before) => {
    const { site } = before;
    const revised = defineWorkflow(await change(existingWorkflow(site, id), before));
    const after = await changeSetup(before, [localDefinition(site, workflowPoint, revised)]);
    if (moves) for (const type of typesWith(site, id)) await mapStates(after, site, type.id, moves);
    await reconcile(after);
  });
}

/** An id made from a title, with a number where that is taken. */
export function freeId(title: string, taken: readonly string[]): string {
  const stem = nameFromTitle(title) || 'untitled';
  let id = stem;
  for (let number = 2; taken.includes(id); number += 1) id = `${stem}_${number}`;
  return id;
}
