import { sql } from 'kysely';
import { type Db, oneOf } from './db.ts';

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

/** Hops through the index from name to name, so a long queue costs no more than a short one. */
const DUE_NAMES = sql`
  with recursive names (name) as (
    select min(name) from jobs
    union all
    select (select min(name) from jobs where jobs.name > names.name) from names where name is not null
  )
  select name, (select min(run_at) from jobs where jobs.name = names.name) as due from names`;

/** The name that has waited longest comes first. */
export async function dueJobNames(db: Db, now: number): Promise<string[]> {
  const query = sql<{
    name: string;
  }>`select name from (${DUE_NAMES}) as kinds where due <= ${now} order by due`;
  return (await query.execute(db.sql)).rows.map((row) => row.name);
}

export async function nextDueJob(db: Db, now: number, name?: string): Promise<DueJob | undefined> {
  const row = await db.sql
    .selectFrom('jobs')
    .innerJoin('sites', 'sites.id', 'jobs.site_id')
    .select(['jobs.id', 'sites.name as siteName', 'jobs.name', 'jobs.payload', 'jobs.attempts'])
    .where('jobs.run_at', '<=', now)
    .$if(name !== undefined, (query) => query.where('jobs.name', '=', name ?? ''))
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

export function renewJob(db: Db, job: DueJob, leaseEnd: number): Promise<void> {
  return updateClaimed(db, job, { run_at: leaseEnd });
}

export async function finishJob(db: Db, id: number): Promise<void> {
  await db.sql.deleteFrom('jobs').where('id', '=', id).execute();
}

export async function deleteJobsNamed(db: Db, siteId: number, names: readonly string[]): Promise<void> {
  await db.sql
    .deleteFrom('jobs')
    .where('site_id', '=', siteId)
    .where(oneOf(db, 'name', names))
    .execute();
}

/** With no `retryAt`, the job stays in the table with its error and is not run again. */
export function failJob(db: Db, job: DueJob, error: string, retryAt: number | null): Promise<void> {
  return updateClaimed(db, job, { error, run_at: retryAt });
}

export interface JobCount {
  readonly name: string;
  readonly state: 'due' | 'later' | 'given_up';
  readonly count: number;
}

/** Of all sites. A job that is running counts as `later`. */
export function countJobs(db: Db, now: number): Promise<JobCount[]> {
  const state = sql<JobCount['state']>`
    case when run_at is null then 'given_up' when run_at <= ${now} then 'due' else 'later' end`;
  return db.sql
    .selectFrom('jobs')
    .select((row) => ['name', state.as('state'), row.fn.countAll<number>().as('count')])
    .groupBy(['name', 'state'])
    .execute();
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

/** Does nothing where the lease has run out and another worker has begun its own attempt. */
async function updateClaimed(
  db: Db,
  { id, attempts }: DueJob,
  values: { run_at: number | null; error?: string },
): Promise<void> {
  await db.sql
    .updateTable('jobs')
    .set(values)
    .where('id', '=', id)
    .where('attempts', '=', attempts + 1)
    .execute();
}
