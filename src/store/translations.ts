import type { Db } from './db.ts';
import { atOrBelow } from './subtree.ts';

/** The other items of an item's group, those in the trash too. Reading the items leaves those out. */
export async function translationIds(db: Db, itemId: number): Promise<number[]> {
  const rows = await db.sql
    .selectFrom('translations as own')
    .innerJoin('translations as other', 'other.group_uid', 'own.group_uid')
    .where('own.item_id', '=', itemId)
    .where('other.item_id', '!=', itemId)
    .select('other.item_id')
    .execute();
  return rows.map((row) => row.item_id);
}

/** The items at or below `path` that are in a group. */
export async function translatedWithin(db: Db, siteId: number, path: string): Promise<number[]> {
  const rows = await db.sql
    .selectFrom('items')
    .innerJoin('translations', 'translations.item_id', 'items.id')
    .where('items.site_id', '=', siteId)
    .where(atOrBelow(path))
    .select('items.id')
    .execute();
  return rows.map((row) => row.id);
}

export async function childIdsOfType(db: Db, parentId: number, type: string): Promise<number[]> {
  const rows = await db.sql
    .selectFrom('items')
    .where('parent_id', '=', parentId)
    .where('type', '=', type)
    .select('id')
    .execute();
  return rows.map((row) => row.id);
}

/** Each item leaves the group that it was in. */
export async function writeGroup(db: Db, groupUid: string, itemIds: readonly number[]): Promise<void> {
  await db.sql
    .insertInto('translations')
    .values([...new Set(itemIds)].map((id) => ({ item_id: id, group_uid: groupUid })))
    .onConflict((conflict) => conflict.column('item_id').doUpdateSet({ group_uid: groupUid }))
    .execute();
}

export async function leaveGroup(db: Db, itemId: number): Promise<void> {
  await db.sql.deleteFrom('translations').where('item_id', '=', itemId).execute();
}

/** Every item of a site that has been linked to another, by path. */
export function translatedItems(
  db: Db,
  siteId: number,
): Promise<{ group: string; uid: string; path: string }[]> {
  return db.sql
    .selectFrom('translations')
    .innerJoin('items', 'items.id', 'translations.item_id')
    .where('items.site_id', '=', siteId)
    .select(['translations.group_uid as group', 'items.uid', 'items.path'])
    .orderBy('items.path')
    .execute();
}
