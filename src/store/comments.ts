import { sql } from 'kysely';
import { type Db, oneOf } from './db.ts';

export interface Comment {
  readonly itemId: number;
  /** As in Plone, microseconds since 1970. It is unique within an item, and rises. */
  readonly id: number;
  readonly parentId: number | null;
  /** Null for a visitor, and for a user who has been deleted. */
  readonly authorId: string | null;
  readonly authorName: string | null;
  /** Plain text. */
  readonly text: string;
  /** 1 while it waits for a moderator. */
  readonly pending: number;
  /** 1 where its author wants mail about later comments on the item. */
  readonly notify: number;
  /** 1 once it has been published, even if it waits again. */
  readonly announced: number;
  readonly created: number;
  readonly modified: number;
}

const COLUMNS = [
  'item_id as itemId',
  'id',
  'parent_id as parentId',
  'author_id as authorId',
  'author_name as authorName',
  'text',
  'pending',
  'notify',
  'announced',
  'created',
  'modified',
] as const;

/** Oldest first. */
export function commentsOn(db: Db, itemId: number): Promise<Comment[]> {
  return db.sql.selectFrom('comments').select(COLUMNS).where('item_id', '=', itemId).orderBy('id').execute();
}

/** Oldest first, those on items in the trash too. */
export function pendingComments(db: Db, siteId: number, limit: number): Promise<Comment[]> {
  const query = db.sql.selectFrom('comments').select(COLUMNS).where('site_id', '=', siteId);
  return query.where('pending', '=', sql.lit(1)).orderBy('id').limit(limit).execute();
}

export async function writeComment(db: Db, siteId: number, comment: Comment): Promise<void> {
  const { itemId, id, parentId, authorId, authorName, created, text, pending, notify, announced, modified } =
    comment;
  const changeable = { text, pending, notify, announced, modified };
  const author = { author_id: authorId, author_name: authorName };
  await db.sql
    .insertInto('comments')
    .values({
      item_id: itemId,
      id,
      site_id: siteId,
      parent_id: parentId,
      ...author,
      ...changeable,
      created,
    })
    .onConflict((conflict) => conflict.columns(['item_id', 'id']).doUpdateSet(changeable))
    .execute();
}

export async function deleteComments(db: Db, itemId: number, ids: readonly number[]): Promise<void> {
  await db.sql
    .deleteFrom('comments')
    .where('item_id', '=', itemId)
    .where(oneOf(db, 'id', ids))
    .execute();
}

export async function disownComments(db: Db, siteId: number, userId: string): Promise<void> {
  await db.sql
    .updateTable('comments')
    .set({ author_id: null })
    .where('site_id', '=', siteId)
    .where('author_id', '=', userId)
    .execute();
}
