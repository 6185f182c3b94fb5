import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Instance } from '../site/instance.ts';
import { forgetEndedWindows } from '../site/rate-limit.ts';
import { dueJobNames, nextDueJob } from '../store/jobs.ts';
import { attemptJob, type Outcome } from './attempt.ts';
import { doorbell } from './outbox.ts';

const POLL_MS = 2000;
const TIDY_MS = 10 * 60_000;
const JOBS_AT_ONCE = 4;

export interface Worker {
  /** Waits for the jobs in hand. */
  stop(): Promise<void>;
}

export type JobListener = (attempt: { name: string; outcome: Outcome; seconds: number }) => void;

/**
 * Runs a few jobs at once, but only one of each name: a thousand slow ones hold up nothing but their own kind. Any
 * number of workers may share a database.
 */
export function startWorker(instance: Instance, onAttempt?: JobListener): Worker {
  const { database, log, now } = instance;
  const running = new Map<string, Promise<void>>();
  const complain = (error: unknown): void => log.error({ err: error }, "Can't work through the outbox");
  let isStopped = false;
  let isQueued = false;
  let round = Promise.resolve();

  async function runNext(name: string): Promise<void> {
    const job = await nextDueJob(database.reader, now(), name);
    const start = performance.now();
    const outcome = job && (await attemptJob(instance, job));
    if (outcome) onAttempt?.({ name, outcome, seconds: (performance.now() - start) / 1000 });
  }

  async function fillPlaces(): Promise<void> {
    isQueued = false;
    for (const name of await dueJobNames(database.reader, now())) {
      if (isStopped || running.size >= JOBS_AT_ONCE) return;
      if (running.has(name)) continue;
      // After a fault of the database, the next look waits for the timer.
      running.set(
        name,
        runNext(name)
          .finally(() => running.delete(name))
          .then(wake, complain),
      );
    }
  }

  function wake(): void {
    if (isQueued || isStopped) return;
    isQueued = true;
    // SQLite answers without a turn of the event loop, so a long queue would otherwise keep requests out.
    round = round
      .then(() => nextTurn())
      .then(fillPlaces)
      .catch(complain);
  }

  const timers = [
    setInterval(wake, POLL_MS),
    setInterval(() => forgetEndedWindows(instance).catch(complain), TIDY_MS),
  ];
  instance.shared(doorbell).on('job', wake);
  wake();

  return {
    async stop() {
      isStopped = true;
      for (const timer of timers) clearInterval(timer);
      instance.shared(doorbell).off('job', wake);
      await round;
      await Promise.all(running.values());
    },
  };
}

/** Runs jobs one by one until none is due. */
export async function runDueJobs(instance: Instance): Promise<void> {
  while (true) {
    const job = await nextDueJob(instance.database.reader, instance.now());
    if (!job) return;
    await attemptJob(instance, job);
  }
}
