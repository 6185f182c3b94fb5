import { PleachError } from '../kernel/errors.ts';
import type { Scope } from '../site/scope.ts';
import { type Lineage, readLineage } from '../store/read-items.ts';
import type { Workflow } from './definition.ts';
import { guardPasses } from './guard.ts';

/** Tries the workflow's creation guard on the container of a new item. */
export async function demandCreation(scope: Scope, workflow: Workflow, added: Lineage): Promise<void> {
  const parent = added.ancestors.at(-1);
  if (!workflow.creationGuard || !parent || scope.actor.isSystem) return;

  const container = await readLineage(scope.db, scope.site.id, parent.path);
  if (guardPasses(scope, workflow.creationGuard, container)) return;
  throw new PleachError(
    'Forbidden',
    `The workflow '${workflow.id}' doesn't let you add '${added.item.type}' in ${parent.path}.`,
  );
}
