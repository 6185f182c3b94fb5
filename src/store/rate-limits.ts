import { sql } from 'kysely';
import { type Db, oneOf } from './db.ts';

/** The uses of a key in a window that is still open. */
export interface Tally {
  readonly key: string;
  readonly used: number;
  readonly ends: number;
}

export function readTallies(db: Db, keys: readonly string[], now: number): Promise<Tally[]> {
  return db.sql
    .selectFrom('rate_limits')
    .selectAll()
    .where(oneOf(db, 'key', keys))
    .where('ends', '>', now)
    .execute();
}

/** Counts a use in one statement, so no two processes get the same count. `ends` is for a window that this opens. */
export function raiseTally(db: Db, key: string, now: number, ends: number): Promise<Tally> {
  const isOpen = sql`rate_limits.ends > ${now}`;
  return db.sql
    .insertInto('rate_limits')
    .values({ key, used: 1, ends })
    .onConflict((conflict) =>
      conflict.column('key').doUpdateSet({
        used: sql`case when ${isOpen} then rate_limits.used + 1 else 1 end`,
        ends: sql`case when ${isOpen} then rate_limits.ends else excluded.ends end`,
      }),
    )
    .returningAll()
    .executeTakeFirstOrThrow();
}

export async function deleteTallies(db: Db, endedBefore: number): Promise<void> {
  await db.sql.deleteFrom('rate_limits').where('ends', '<', endedBefore).execute();
}
