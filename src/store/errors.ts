import type { Db } from './db.ts';

/** A request that failed through a fault of the server. It has no query, header or body, which may hold secrets. */
export interface LoggedError {
  readonly id: string;
  readonly time: number;
  readonly method: string;
  readonly path: string;
  readonly userId: string | null;
  readonly message: string;
  readonly stack: string;
}

/** The latest first. */
export async function readErrors(db: Db, siteId: number): Promise<LoggedError[]> {
  const query = db.sql.selectFrom('errors').select('error').where('site_id', '=', siteId);
  const rows = await query.orderBy('time', 'desc').execute();
  return rows.map((row) => JSON.parse(row.error) as LoggedError);
}

/** Then deletes all but the site's `kept` latest. */
export async function addErrors(
  db: Db,
  siteId: number,
  errors: readonly LoggedError[],
  kept: number,
): Promise<void> {
  await db.sql
    .insertInto('errors')
    .values(
      errors.map((error) => ({
        id: error.id,
        site_id: siteId,
        time: error.time,
        error: JSON.stringify(error),
      })),
    )
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  const latest = db.sql
    .selectFrom('errors')
    .select('id')
    .where('site_id', '=', siteId)
    .orderBy('time', 'desc');
  await db.sql
    .deleteFrom('errors')
    .where('site_id', '=', siteId)
    .where('id', 'not in', latest.limit(kept))
    .execute();
}
