import { allTypes } from '../schema/content-type.ts';
import { changeSetup, type Scope } from '../site/scope.ts';
import type { SetupEntry } from '../store/sites.ts';
import { hasOtherWorkflow } from '../workflow/binding.ts';
import { mapStates } from './change-workflow.ts';
import { reconcile } from './reconcile.ts';

/**
 * Changes the site's make-up inside a transaction, and brings its content in line. Where that gives a type another
 * workflow, its items are mapped, since a state of the same name may be public there.
 */
export async function reconfigure(before: Scope, entries: readonly SetupEntry[]): Promise<Scope> {
  const after = await changeSetup(before, entries);
  for (const type of allTypes(after.site.registry)) {
    if (hasOtherWorkflow(before.site, after.site, type.id)) await mapStates(after, before.site, type.id, {});
  }
  return reconcile(after);
}
