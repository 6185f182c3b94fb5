import { messageOf } from '../kernel/errors.ts';
import { SYSTEM } from '../site/actor.ts';
import type { Instance } from '../site/instance.ts';
import { openScope } from '../site/scope.ts';
import { claimJob, type DueJob, failJob, finishJob, renewJob } from '../store/jobs.ts';
import { whileHolding } from './lease.ts';
import { jobPoint } from './outbox.ts';

/** A job falls due again this long after its worker's last sign of life. */
export const LEASE_MS = 50_000;
export const RENEW_MS = 10_000;

/** A job that hangs would otherwise keep its lease, and the others of its name waiting, for good. */
const LONGEST_MS = 3_600_000;
const FIRST_RETRY_MS = 10_000;
const DEFAULT_ATTEMPTS = 8;

export type Outcome = 'done' | 'failed' | 'given_up';

/** Runs the job and notes how it went. Gives nothing where another worker has taken it first. */
export async function attemptJob(instance: Instance, job: DueJob): Promise<Outcome | undefined> {
  const { database, log, now } = instance;
  if (!(await database.write((db) => claimJob(db, job, now() + LEASE_MS)))) return undefined;

  const site = await instance.site(job.siteName);
  const definition = site?.registry.get(jobPoint, job.name);
  const allowed = definition?.attempts ?? DEFAULT_ATTEMPTS;
  const renew = (): Promise<void> => database.write((db) => renewJob(db, job, now() + LEASE_MS));
  try {
    // Otherwise a job that brings its worker down would do so again after every lease.
    if (job.attempts >= allowed) throw new Error('Its last attempt never ended.');
    if (!site || !definition) throw new Error(`No installed add-on defines the job '${job.name}'.`);
    await whileHolding({ renewEveryMs: RENEW_MS, log, renew }, () =>
      inTime(definition.run(job.payload, openScope(site, SYSTEM))),
    );
  } catch (error) {
    const isLast = job.attempts + 1 >= allowed;
    const retryAt = isLast ? null : now() + FIRST_RETRY_MS * 3 ** job.attempts;
    log.warn({ err: error, site: job.siteName, job: job.name, retryAt }, 'A job failed');
    await database.write((db) => failJob(db, job, messageOf(error), retryAt));
    return isLast ? 'given_up' : 'failed';
  }
  await database.write((db) => finishJob(db, job.id));
  return 'done';
}

function inTime(work: void | Promise<void>): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('It had not ended after an hour.')), LONGEST_MS).unref();
    void Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}
