import { isSameJson } from '../kernel/json.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { ANONYMOUS } from '../site/actor.ts';
import type { Scope } from '../site/scope.ts';
import type { Db } from '../store/db.ts';
import { CONTENT_TAG, childrenTag, MENU_TAG, writingOnly } from '../store/footprint.ts';
import type { FullItem, Item } from '../store/item.ts';

type Listed = Pick<Item, 'summary' | 'effective' | 'expires' | 'excludeFromNav'>;

/** For writing an item's own content: a new item's, or the change from `previous`. */
export function writingContent(
  scope: Scope,
  item: Pick<Item, 'uid' | 'parentId' | 'access'> & Listed,
  previous?: Listed,
): Db {
  const isSameInMenus = previous !== undefined && isSameJson(listed(previous), listed(item));
  const changesMenus = !isSameInMenus && can({ ...scope, actor: ANONYMOUS }, VIEW, item);
  return writingOnly(scope.db, [...tagsOf(item), ...(changesMenus ? [MENU_TAG] : [])]);
}

/** For a change of an item's place or rights. With descendants, that may change any reply, by a link to one. */
export function writingPlace(scope: Scope, item: FullItem, newParent?: Item): Scope {
  if (item.hasChildren) return scope;
  const tags = [...tagsOf(item), MENU_TAG, ...(newParent ? [childrenTag(newParent.id)] : [])];
  return { ...scope, db: writingOnly(scope.db, tags) };
}

export function writingOrder({ db }: Scope, parent: Item): Db {
  return writingOnly(db, [childrenTag(parent.id), MENU_TAG, CONTENT_TAG]);
}

export function writingLock({ db }: Scope, item: Item): Db {
  return writingOnly(db, [item.uid, CONTENT_TAG]);
}

function tagsOf({ uid, parentId }: Pick<Item, 'uid' | 'parentId'>): string[] {
  return [uid, childrenTag(parentId), CONTENT_TAG];
}

function listed({ summary, effective, expires, excludeFromNav }: Listed): unknown {
  return [summary, effective, expires, excludeFromNav];
}
