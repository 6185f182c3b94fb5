import type { Db } from './db.ts';

export interface Clipboard {
  readonly operation: 'cut' | 'copy';
  readonly uids: readonly string[];
}

export async function readClipboard(db: Db, siteId: number, userId: string): Promise<Clipboard | undefined> {
  const row = await db.sql
    .selectFrom('clipboards')
    .select('content')
    .where('site_id', '=', siteId)
    .where('user_id', '=', userId)
    .executeTakeFirst();
  return row && (JSON.parse(row.content) as Clipboard);
}

export async function writeClipboard(
  db: Db,
  siteId: number,
  userId: string,
  clipboard: Clipboard,
): Promise<void> {
  const content = JSON.stringify(clipboard);
  await db.sql
    .insertInto('clipboards')
    .values({ site_id: siteId, user_id: userId, content })
    .onConflict((conflict) => conflict.columns(['site_id', 'user_id']).doUpdateSet({ content }))
    .execute();
}

export async function deleteClipboard(db: Db, siteId: number, userId: string): Promise<void> {
  await db.sql.deleteFrom('clipboards').where('site_id', '=', siteId).where('user_id', '=', userId).execute();
}
