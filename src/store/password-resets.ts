import type { Db } from './db.ts';

/** A link that was mailed. Its token is never stored. */
export interface ResetKey {
  readonly userId: string;
  readonly digest: string;
}

export async function insertReset(
  db: Db,
  siteId: number,
  { userId, digest }: ResetKey,
  expires: number,
): Promise<void> {
  await db.sql
    .insertInto('password_resets')
    .values({ site_id: siteId, user_id: userId, digest, expires })
    .execute();
}

export async function readResetExpiry(
  db: Db,
  siteId: number,
  { userId, digest }: ResetKey,
): Promise<number | undefined> {
  const row = await db.sql
    .selectFrom('password_resets')
    .select('expires')
    .where('site_id', '=', siteId)
    .where('user_id', '=', userId)
    .where('digest', '=', digest)
    .executeTakeFirst();
  return row?.expires;
}

export async function deleteResetsOf(db: Db, siteId: number, userId: string): Promise<void> {
  await db.sql
    .deleteFrom('password_resets')
    .where('site_id', '=', siteId)
    .where('user_id', '=', userId)
    .execute();
}

export async function deleteExpiredResets(db: Db, siteId: number, now: number): Promise<void> {
  await db.sql
    .deleteFrom('password_resets')
    .where('site_id', '=', siteId)
    .where('expires', '<=', now)
    .execute();
}
