import type { Db } from './db.ts';

export interface Credentials {
  readonly userId: string;
  /** Null for a user who has no password. */
  readonly passwordHash: string | null;
}

/** One act of logging in. Its tokens are good only while this row exists. */
export interface LoginRow {
  readonly id: string;
  readonly userId: string;
  readonly expires: number;
}

export function readCredentials(db: Db, siteId: number, login: string): Promise<Credentials | undefined> {
  return db.sql
    .selectFrom('principals')
    .select(['id as userId', 'password as passwordHash'])
    .where('site_id', '=', siteId)
    .where('login', '=', login)
    .executeTakeFirst();
}

export async function writePassword(db: Db, siteId: number, userId: string, hash: string): Promise<void> {
  await db.sql
    .updateTable('principals')
    .set({ password: hash })
    .where('site_id', '=', siteId)
    .where('id', '=', userId)
    .execute();
}

export function readLogin(db: Db, siteId: number, id: string): Promise<LoginRow | undefined> {
  return db.sql
    .selectFrom('logins')
    .select(['id', 'user_id as userId', 'expires'])
    .where('id', '=', id)
    .where('site_id', '=', siteId)
    .executeTakeFirst();
}

/** Adds the login, or moves its expiry. */
export async function writeLogin(db: Db, siteId: number, { id, userId, expires }: LoginRow): Promise<void> {
  await db.sql
    .insertInto('logins')
    .values({ id, site_id: siteId, user_id: userId, expires })
    .onConflict((conflict) => conflict.column('id').doUpdateSet({ expires }))
    .execute();
}

export async function deleteLogin(db: Db, siteId: number, id: string): Promise<void> {
  await db.sql.deleteFrom('logins').where('id', '=', id).where('site_id', '=', siteId).execute();
}

export async function deleteLoginsOf(db: Db, siteId: number, userId: string, except?: string): Promise<void> {
  const all = db.sql.deleteFrom('logins').where('site_id', '=', siteId).where('user_id', '=', userId);
  await (except === undefined ? all : all.where('id', '!=', except)).execute();
}

export async function deleteExpiredLogins(db: Db, siteId: number, now: number): Promise<void> {
  await db.sql.deleteFrom('logins').where('site_id', '=', siteId).where('expires', '<=', now).execute();
}
