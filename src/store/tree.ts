import { sql } from 'kysely';
import { childPath } from '../kernel/paths.ts';
import { cachedAccessList, loadAccessList } from './access-lists.ts';
import { type Db, prepare } from './db.ts';
import type { AccessList, Item } from './item.ts';
import { atOrBelow, subtreeIds } from './subtree.ts';

export interface Child {
  readonly id: number;
  readonly name: string;
  readonly position: number;
}

const selectLastPosition = prepare((db, { parentId }: { parentId: number }) =>
  db.sql
    .selectFrom('items')
    .select(sql<number | null>`max(position)`.as('last'))
    .where('parent_id', '=', parentId),
);

/** Positions order the children, and may have gaps. */
export async function nextPosition(db: Db, parentId: number): Promise<number> {
  const [row] = await selectLastPosition(db, { parentId });
  return (row?.last ?? -1) + 1;
}

export function childrenInOrder(db: Db, parentId: number): Promise<Child[]> {
  return db.sql
    .selectFrom('items')
    .select(['id', 'name', 'position'])
    .where('parent_id', '=', parentId)
    .orderBy('position')
    .orderBy('id')
    .execute();
}

const updatePosition = prepare((db, { id, position }: { id: number; position: number }) =>
  db.sql.updateTable('items').set({ position }).where('id', '=', id),
);

/** Numbers the children from 0 in the given order, writing only those that change. */
export async function writeOrder(db: Db, children: readonly Child[]): Promise<void> {
  for (const [position, child] of children.entries()) {
    if (child.position !== position) await updatePosition(db, { id: child.id, position });
  }
}

const selectTaken = prepare((db, { siteId, list }: { siteId: number; list: unknown }) =>
  db.sql
    .selectFrom('items')
    .select('path')
    .where('site_id', '=', siteId)
    .where(db.dialect.inList('path', list)),
);

export async function takenPaths(db: Db, siteId: number, paths: readonly string[]): Promise<Set<string>> {
  const rows = await selectTaken(db, { siteId, list: db.dialect.packList(paths) });
  return new Set(rows.map((row) => row.path));
}

/** A literal, since a planner takes the partial index only where it can see the value. */
const IS_DEFAULT_PAGE = sql<boolean>`is_default_page = 1`;

const selectDefaultPage = prepare((db, { parentId }: { parentId: number }) =>
  db.sql.selectFrom('items').select('id').where('parent_id', '=', parentId).where(IS_DEFAULT_PAGE),
);

export async function defaultPageId(db: Db, parentId: number): Promise<number | undefined> {
  return (await selectDefaultPage(db, { parentId }))[0]?.id;
}

/** Makes one child the default page of its parent, or none. */
export async function markDefaultPage(db: Db, parentId: number, childId: number | null): Promise<void> {
  const children = db.sql.updateTable('items').where('parent_id', '=', parentId);
  await children.set({ is_default_page: 0 }).where(IS_DEFAULT_PAGE).execute();
  if (childId !== null) await children.set({ is_default_page: 1 }).where('id', '=', childId).execute();
}

export interface SubtreeExtent {
  readonly depth: number;
  readonly pathBytes: number;
}

/** How deep the subtree goes, and how long its longest path is. */
export function subtreeExtent(db: Db, siteId: number, path: string): Promise<SubtreeExtent> {
  return db.sql
    .selectFrom('items')
    .select([sql<number>`max(depth)`.as('depth'), sql<number>`max(octet_length(path))`.as('pathBytes')])
    .where('site_id', '=', siteId)
    .where(atOrBelow(path))
    .executeTakeFirstOrThrow();
}

/** The distinct access lists in a subtree, so that a check of every item costs one check per list. */
export async function subtreeAccessLists(db: Db, siteId: number, path: string): Promise<AccessList[]> {
  const used = db.sql
    .selectFrom('items')
    .select('access_id')
    .where('site_id', '=', siteId)
    .where(atOrBelow(path));
  const rows = await db.sql.selectFrom('access_lists').select('digest').where('id', 'in', used).execute();
  const lists: AccessList[] = [];
  for (const { digest } of rows) lists.push(cachedAccessList(digest) ?? (await loadAccessList(db, digest)));
  return lists;
}

export interface Destination {
  readonly parent: Item;
  readonly name: string;
  readonly position: number;
}

/** Rewrites the paths of a whole subtree. The caller refreshes the access lists afterwards. */
export async function moveSubtree(db: Db, siteId: number, item: Item, to: Destination): Promise<void> {
  const path = childPath(to.parent.path, to.name);
  await db.sql
    .updateTable('items')
    .set({
      path: sql`${path} || substr(path, ${sql.lit([...item.path].length + 1)})`,
      depth: sql`depth + ${sql.lit(to.parent.depth + 1 - item.depth)}`,
    })
    .where('site_id', '=', siteId)
    .where(atOrBelow(item.path))
    .execute();
  await db.sql
    .updateTable('items')
    .set({
      parent_id: to.parent.id,
      name: to.name,
      position: to.position,
      revision: sql`revision + 1`,
      is_default_page: Number(item.isDefaultPage && to.parent.id === item.parentId),
    })
    .where('id', '=', item.id)
    .execute();
}

/** Whatever else belongs to the items follows by cascade. */
export async function deleteSubtree(db: Db, siteId: number, path: string): Promise<void> {
  await db.dialect.deleteText(subtreeIds(siteId, path)).execute(db.sql);
  await db.sql.deleteFrom('items').where('site_id', '=', siteId).where(atOrBelow(path)).execute();
}
