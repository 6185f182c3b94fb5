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

/** Without its payload, which may be someone's message. */
export interface JobState {
  readonly id: number;
  readonly name: string;
  /** Null once it has been given up. */
  readonly runAt: number | null;
  readonly attempts: number;
  readonly error: string | null;
}

/** Those that have failed come first, and then the others by their time. */
export function listJobs(db: Db, siteId: number, limit: number): Promise<JobState[]> {
  return db.sql
    .selectFrom('jobs')
    .select(['id', 'name', 'run_at as runAt', 'attempts', 'error'])
    .where('site_id', '=', siteId)
    .orderBy((row) => row('error', 'is', null))
    .orderBy((row) => row.fn.coalesce('run_at', row.lit(0)))
    .orderBy('id')
    .limit(limit)
    .execute();
}

/** Gives a job that has failed all its attempts again, or with null deletes it. False where there is no such job. */
export async function settleFailedJob(
  db: Db,
  siteId: number,
  id: number,
  runAt: number | null,
): Promise<boolean> {
  const failed = db.sql.selectFrom('jobs').select('id').where('site_id', '=', siteId).where('id', '=', id);
  if (!(await failed.where('error', 'is not', null).executeTakeFirst())) return false;
  if (runAt === null) await finishJob(db, id);
  else
    await db.sql
      .updateTable('jobs')
      .set({ run_at: runAt, attempts: 0, error: null })
      .where('id', '=', id)
      .execute();
  return true;
}
