import { type SelectQueryBuilder, sql } from 'kysely';
import { ROOT_PATH } from '../kernel/paths.ts';
import { type Db, oneOf } from './db.ts';
import type { Item } from './item.ts';
import { atOrBelow } from './subtree.ts';
import type { Tables } from './tables.ts';
import { deleteSubtree } from './tree.ts';

/** A deleted subtree. */
export interface TrashEntry {
  readonly id: number;
  readonly uid: string;
  readonly parentUid: string;
  readonly path: string;
  readonly type: string;
  readonly title: string;
  /** How many items it holds, with its top. */
  readonly size: number;
  readonly actor: string | null;
  readonly time: number;
  /** 1 where its items have missed a reindexing. */
  readonly stale: number;
}

export interface TrashFilter {
  readonly id?: number;
  readonly uid?: string;
  readonly actor?: string;
}

/**
 * Deleted items keep their rows, and all that hangs on them, under a site id that no site has. So no query finds
 * them, and a restore loses nothing.
 */
export function trashSiteId(entry: Pick<TrashEntry, 'id'>): number {
  return -entry.id;
}

export async function moveToTrash(
  db: Db,
  siteId: number,
  item: Item,
  facts: Pick<TrashEntry, 'parentUid' | 'actor' | 'time'>,
): Promise<void> {
  const { uid, path, type, summary } = item;
  const { parentUid, actor, time } = facts;
  const size = sql<number>`(select count(*) from items where site_id = ${siteId} and ${atOrBelow(path)})`;
  const entry = await db.sql
    .insertInto('trash')
    .values({
      site_id: siteId,
      uid,
      parent_uid: parentUid,
      path,
      type,
      title: summary.title,
      size,
      actor,
      time,
    })
    .returning('id')
    .executeTakeFirstOrThrow();

  const items = db.sql.updateTable('items');
  await items
    .set({ site_id: trashSiteId(entry) })
    .where('site_id', '=', siteId)
    .where(atOrBelow(path))
    .execute();
  await items.set({ parent_id: null, is_default_page: 0 }).where('id', '=', item.id).execute();
}

/** The caller has given the subtree its new place, and refreshes its access lists afterwards. */
export async function takeFromTrash(db: Db, siteId: number, entry: TrashEntry): Promise<void> {
  await db.sql
    .updateTable('items')
    .set({ site_id: siteId })
    .where('site_id', '=', trashSiteId(entry))
    .execute();
  await db.sql.deleteFrom('trash').where('id', '=', entry.id).execute();
}

export async function purgeFromTrash(db: Db, entry: TrashEntry): Promise<void> {
  await deleteSubtree(db, trashSiteId(entry), ROOT_PATH);
  await db.sql.deleteFrom('trash').where('id', '=', entry.id).execute();
}

/** The path of a live item that has the UID of one in the entry, as after a second import. */
export async function pathWithTrashedUid(
  db: Db,
  siteId: number,
  entry: TrashEntry,
): Promise<string | undefined> {
  const trashed = db.sql.selectFrom('items').select('uid').where('site_id', '=', trashSiteId(entry));
  const query = db.sql
    .selectFrom('items')
    .select('path')
    .where('site_id', '=', siteId)
    .where('uid', 'in', trashed);
  return (await query.limit(1).executeTakeFirst())?.path;
}

/** Newest first. */
export function listTrash(
  db: Db,
  siteId: number,
  filter: TrashFilter = {},
  page: { readonly start: number; readonly size: number } = { start: 0, size: Number.MAX_SAFE_INTEGER },
): Promise<TrashEntry[]> {
  return entries(db, siteId, filter)
    .select([
      'id',
      'uid',
      'parent_uid as parentUid',
      'path',
      'type',
      'title',
      'size',
      'actor',
      'time',
      'stale',
    ])
    .orderBy('id', 'desc')
    .limit(page.size)
    .offset(page.start)
    .execute();
}

export async function countTrash(db: Db, siteId: number, filter: TrashFilter): Promise<number> {
  const query = entries(db, siteId, filter).select(sql<number>`count(*)`.as('total'));
  return (await query.executeTakeFirstOrThrow()).total;
}

/** Marks the entries that hold an item of one of these types, or all entries. */
export async function markTrashStale(db: Db, siteId: number, types?: readonly string[]): Promise<void> {
  const ofType = types ? oneOf(db, 'items.type', types) : sql`true`;
  await db.sql
    .updateTable('trash')
    .set({ stale: 1 })
    .where('site_id', '=', siteId)
    .where(sql<boolean>`exists (select 1 from items where items.site_id = -trash.id and ${ofType})`)
    .execute();
}

/** Those of the items that are in the trash, each with the site id under which to read it. */
export function trashedAmong(db: Db, ids: readonly number[]): Promise<{ id: number; siteId: number }[]> {
  const query = db.sql.selectFrom('items').select(['id', 'site_id as siteId']);
  return query
    .where(oneOf(db, 'id', ids))
    .where('site_id', '<', 0)
    .execute();
}

/** What a deleted user put in the trash must not pass to the next user with that id. */
export async function disownTrash(db: Db, siteId: number, actor: string): Promise<void> {
  await db.sql
    .updateTable('trash')
    .set({ actor: null })
    .where('site_id', '=', siteId)
    .where('actor', '=', actor)
    .execute();
}

function entries(db: Db, siteId: number, filter: TrashFilter): SelectQueryBuilder<Tables, 'trash', object> {
  return db.sql.selectFrom('trash').where((where) => where.and({ site_id: siteId, ...filter }));
}
