import { sql } from 'kysely';
import type { Db } from './db.ts';

export interface DueJob {
  readonly id: number;
  readonly siteName: string;
  readonly name: string;
  readonly payload: unknown;
  /** Attempts begun before this one. */
  readonly attempts: number;
}

export async function insertJob(
  db: Db,
  job: { readonly siteId: number; readonly name: string; readonly payload: unknown; readonly runAt: number },
): Promise<void> {
  await db.sql
    .insertInto('jobs')
    .values({
      site_id: job.siteId,
      name: job.name,
      payload: JSON.stringify(job.payload ?? null),
      run_at: job.runAt,
    })
    .execute();
}

export async function nextDueJob(db: Db, now: number): Promise<DueJob | undefined> {
  const row = await db.sql
    .selectFrom('jobs')
    .innerJoin('sites', 'sites.id', 'jobs.site_id')
    .select(['jobs.id', 'sites.name as siteName', 'jobs.name', 'jobs.payload', 'jobs.attempts'])
    .where('jobs.run_at', '<=', now)
    .orderBy('jobs.run_at')
    .orderBy('jobs.id')
    .limit(1)
    .executeTakeFirst();
  return row && { ...row, payload: JSON.parse(row.payload) as unknown };
}

/** Takes the job until `leaseEnd`, when it falls due again if its worker has died. False if another has it. */
export async function claimJob(db: Db, job: DueJob, leaseEnd: number): Promise<boolean> {
  const claimed = await db.sql
    .updateTable('jobs')
    .set({ run_at: leaseEnd, attempts: sql`attempts + 1` })
    .where('id', '=', job.id)
    .where('attempts', '=', job.attempts)
    .returning('id')
    .execute();
  return claimed.length > 0;
}

export async function finishJob(db: Db, id: number): Promise<void> {
  await db.sql.deleteFrom('jobs').where('id', '=', id).execute();
}

/** With no `retryAt`, the job stays in the table with its error and is not run again. */
export async function failJob(db: Db, id: number, error: string, retryAt: number | null): Promise<void> {
  await db.sql.updateTable('jobs').set({ error, run_at: retryAt }).where('id', '=', id).execute();
}
