import { PleachError } from '../kernel/errors.ts';
import { childPath } from '../kernel/paths.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { FullItem } from '../store/item.ts';
import { readItems } from '../store/read-items.ts';
import { markDefaultPage } from '../store/tree.ts';
import { refuseWorkingCopy } from './checkout.ts';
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
    if (page) refuseWorkingCopy(page, 'a default page');
    await markDefaultPage(scope.db, container.id, page?.id ?? null);
  });
}

/** The id of the container's default page, if the actor may view that. It costs no statement where there is none. */
export async function defaultPageName(
  scope: Scope,
  { defaultPageId }: FullItem,
): Promise<string | undefined> {
  const [page] = await readItems(
    scope.db,
    scope.site.id,
    'id',
    defaultPageId === undefined ? [] : [defaultPageId],
  );
  return page && can(scope, VIEW, page) ? page.name : undefined;
}

/** As `setDefaultPage`, by the child's id. Naming what the actor sees there already needs no right. */
export async function chooseDefaultPage(
  scope: Scope,
  container: FullItem,
  name: string | null,
): Promise<void> {
  if (name === ((await defaultPageName(scope, container)) ?? null)) return;
  if (name === null) return setDefaultPage(scope, { container, page: null });

  const [page] = await readItems(scope.db, scope.site.id, 'path', [childPath(container.path, name)]);
  if (!page || !can(scope, VIEW, page)) {
    throw new PleachError(
      'BadRequest',
      `${container.path} has no child '${name.slice(0, 80)}' to be its default page.`,
    );
  }
  await setDefaultPage(scope, { container, page });
}
