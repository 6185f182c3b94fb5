import { search } from '../catalog/search.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { allTypes } from '../schema/content-type.ts';
import type { Scope } from '../site/scope.ts';
import type { Item } from '../store/item.ts';
import { workflowIdOf } from '../workflow/binding.ts';
import { type Worklist, workflowPoint } from '../workflow/definition.ts';
import { guardPasses } from '../workflow/guard.ts';
import { tryLocate } from './locate.ts';

const LONGEST_QUEUE = 1000;

export interface Queue {
  readonly workflow: string;
  readonly id: string;
  readonly title: string;
  /** Those that have waited longest come first. */
  readonly items: readonly Item[];
}

/** The worklists in which items wait for the actor. Guards are tried on each item, so local reviewers count. */
export async function worklistsFor(scope: Scope): Promise<Queue[]> {
  const { site } = scope;
  const queues: Queue[] = [];
  for (const workflow of site.registry.all(workflowPoint)) {
    const types = allTypes(site.registry)
      .filter((type) => workflowIdOf(site, type) === workflow.id)
      .map((type) => type.id);
    for (const [id, worklist] of Object.entries(types.length > 0 ? (workflow.worklists ?? {}) : {})) {
      const items = await waitingItems(scope, worklist, types);
      if (items.length > 0) queues.push({ workflow: workflow.id, id, title: worklist.title, items });
    }
  }
  return queues;
}

async function waitingItems(
  scope: Scope,
  { states, guard }: Worklist,
  types: readonly string[],
): Promise<Item[]> {
  const query = { path: ROOT_PATH, portal_type: types, review_state: states, sort_on: 'modified' };
  const { items } = await search(scope, query, { size: LONGEST_QUEUE, includeInactive: true });
  const waiting: Item[] = [];
  for (const item of items) {
    const context = await tryLocate(scope, item);
    if (context && guardPasses(scope, guard, context)) waiting.push(item);
  }
  return waiting;
}
