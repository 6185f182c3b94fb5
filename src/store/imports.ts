import type { Db } from './db.ts';

/** A site's running or last import through the web. */
export interface ImportRun {
  readonly run: string;
  /** Until then, no other run can take its place. */
  readonly heldUntil: number;
  readonly status: unknown;
}

export async function readImport(db: Db, siteId: number): Promise<ImportRun | undefined> {
  const row = await db.sql
    .selectFrom('imports')
    .select(['run', 'held_until as heldUntil', 'status'])
    .where('site_id', '=', siteId)
    .executeTakeFirst();
  return row && { ...row, status: JSON.parse(row.status) as unknown };
}

/** False, and changes nothing, while another run holds the place. */
export async function writeImport(db: Db, siteId: number, next: ImportRun, now: number): Promise<boolean> {
  const values = { run: next.run, held_until: next.heldUntil, status: JSON.stringify(next.status) };
  const written = await db.sql
    .insertInto('imports')
    .values({ site_id: siteId, ...values })
    .onConflict((conflict) =>
      conflict
        .column('site_id')
        .doUpdateSet(values)
        .where((row) => row.or([row('imports.run', '=', next.run), row('imports.held_until', '<=', now)])),
    )
    .returning('run')
    .execute();
  return written.length > 0;
}
