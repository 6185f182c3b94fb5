import { PleachError } from '../kernel/errors.ts';
import { type Scope, transact } from '../site/scope.ts';
import { markDefaultPage } from '../store/tree.ts';
import { type ItemRef, locate, locateWith } from './locate.ts';

/** Chooses the child that a container shows in its own place, or none. It follows a rename, and ends with a move. */
export function setDefaultPage(
  outer: Scope,
  input: { readonly container: ItemRef; readonly page: ItemRef | null },
): Promise<void> {
  return transact(outer, async (scope) => {
    const { item: container } = await locateWith(scope, 'Modify view template', input.container);
    const page = input.page === null ? undefined : (await locate(scope, input.page)).item;
    if (page && page.parentId !== container.id) {
      throw new PleachError(
        'BadRequest',
        `The default page of ${container.path} must be one of its children.`,
      );
    }
    await markDefaultPage(scope.db, container.id, page?.id ?? null);
  });
}
