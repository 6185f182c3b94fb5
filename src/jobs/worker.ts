import { messageOf } from '../kernel/errors.ts';
import { SYSTEM } from '../site/actor.ts';
import type { Instance } from '../site/instance.ts';
import { openScope } from '../site/scope.ts';
import { claimJob, type DueJob, failJob, finishJob, nextDueJob } from '../store/jobs.ts';
import { doorbell, jobPoint } from './outbox.ts';

const POLL_MS = 2000;
const LEASE_MS = 10 * 60_000;
const FIRST_RETRY_MS = 10_000;
const DEFAULT_ATTEMPTS = 8;

export interface Worker {
  /** Waits for the job in hand. */
  stop(): Promise<void>;
}

/** Any number of workers may share a database. */
export function startWorker(instance: Instance): Worker {
  let stopped = false;
  let round = Promise.resolve();
  let isQueued = false;

  const wake = (): void => {
    if (isQueued) return;
    isQueued = true;
    round = round.then(async () => {
      isQueued = false;
      await runDueJobs(instance, () => stopped).catch((error: unknown) =>
        instance.log.error({ err: error }, "Can't read the outbox"),
      );
    });
  };
  const timer = setInterval(wake, POLL_MS);
  instance.shared(doorbell).on('job', wake);
  wake();

  return {
    stop() {
      stopped = true;
      clearInterval(timer);
      instance.shared(doorbell).off('job', wake);
      return round;
    },
  };
}

/** Runs jobs until none is due. */
export async function runDueJobs(instance: Instance, shouldStop = (): boolean => false): Promise<void> {
  const { database, now } = instance;
  while (!shouldStop()) {
    const job = await nextDueJob(database.reader, now());
    if (!job) return;
    if (await database.write((db) => claimJob(db, job, now() + LEASE_MS))) await attempt(instance, job);
  }
}

async function attempt(instance: Instance, job: DueJob): Promise<void> {
  const site = await instance.site(job.siteName);
  const definition = site?.registry.get(jobPoint, job.name);
  const allowed = definition?.attempts ?? DEFAULT_ATTEMPTS;
  try {
    // Otherwise a job that brings its worker down would do so again after every lease.
    if (job.attempts >= allowed) throw new Error('Its last attempt never ended.');
    if (!site || !definition) throw new Error(`No installed add-on defines the job '${job.name}'.`);
    await definition.run(job.payload, openScope(site, SYSTEM));
  } catch (error) {
    const isLast = job.attempts + 1 >= allowed;
    const retryAt = isLast ? null : instance.now() + FIRST_RETRY_MS * 3 ** job.attempts;
    instance.log.warn({ err: error, site: job.siteName, job: job.name, retryAt }, 'A job failed');
    return instance.database.write((db) => failJob(db, job.id, messageOf(error), retryAt));
  }
  await instance.database.write((db) => finishJob(db, job.id));
}
