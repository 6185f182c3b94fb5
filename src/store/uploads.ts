import type { StoredBlob } from './blobs.ts';
import type { Db } from './db.ts';

/** A file that arrives in parts. */
export interface PendingUpload {
  readonly id: string;
  readonly userId: string;
  /** The container of the new item, or the item whose file is replaced. */
  readonly contextUid: string;
  /** Absent where a file is replaced. */
  readonly newType?: string;
  readonly field: string;
  readonly filename?: string;
  readonly contentType?: string;
  readonly length: number;
  readonly expires: number;
  readonly parts: readonly StoredBlob[];
  /** Until then, one request is making the item. */
  readonly finishingUntil?: number;
  /** The item that it became. */
  readonly resultUid?: string;
}

export async function readUpload(db: Db, siteId: number, id: string): Promise<PendingUpload | undefined> {
  const query = db.sql
    .selectFrom('uploads')
    .select('upload')
    .where('site_id', '=', siteId)
    .where('id', '=', id);
  const row = await query.executeTakeFirst();
  return row && (JSON.parse(row.upload) as PendingUpload);
}

export async function writeUpload(db: Db, siteId: number, pending: PendingUpload): Promise<void> {
  const upload = JSON.stringify(pending);
  await db.sql
    .insertInto('uploads')
    .values({ id: pending.id, site_id: siteId, upload })
    .onConflict((conflict) => conflict.column('id').doUpdateSet({ upload }))
    .execute();
}

export async function deleteUpload(db: Db, id: string): Promise<void> {
  await db.sql.deleteFrom('uploads').where('id', '=', id).execute();
}
