import type { Db } from './db.ts';
import type { Lock } from './item.ts';

/** Undefined removes the lock. An expired one stays until the next, and readers ignore it. */
export async function writeLock(db: Db, itemId: number, lock: Lock | undefined): Promise<void> {
  await db.sql.deleteFrom('locks').where('item_id', '=', itemId).execute();
  if (lock)
    await db.sql
      .insertInto('locks')
      .values({ item_id: itemId, lock: JSON.stringify(lock) })
      .execute();
}
