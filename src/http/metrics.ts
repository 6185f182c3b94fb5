import { setTimeout as sleep } from 'node:timers/promises';
import { AggregatorRegistry, Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { JobListener } from '../jobs/worker.ts';
import type { Instance } from '../site/instance.ts';
import { countJobs } from '../store/jobs.ts';
import type { Observer } from './exchange.ts';

/** One process's figures, as JSON that can be sent to another. */
export type Readings = readonly object[];

export interface Metrics {
  readonly onRequest: Observer;
  readonly onJob: JobListener;
  read(): Promise<Readings>;
}

const REQUEST_SECONDS = [0.001, 0.005, 0.025, 0.1, 0.25, 1, 2.5, 10];
const JOB_SECONDS = [0.01, 0.1, 1, 10, 60, 600];
const DATABASE_WAIT_MS = 2000;

/** Each process keeps series of its own, under `worker`: a sum would fall when one of them is replaced. */
export function createMetrics(instance: Instance, worker: number): Metrics {
  const registry = new Registry();
  const registers = [registry];
  registry.setDefaultLabels({ worker: String(worker) });
  collectDefaultMetrics({ register: registry });

  const requests = new Counter({
    name: 'pleach_requests_total',
    help: 'Requests that have ended.',
    labelNames: ['route', 'method', 'status'],
    registers,
  });
  const requestSeconds = new Histogram({
    name: 'pleach_request_duration_seconds',
    help: "From a request's headers to its reply's last byte.",
    labelNames: ['route'],
    buckets: REQUEST_SECONDS,
    registers,
  });
  const jobSeconds = new Histogram({
    name: 'pleach_job_duration_seconds',
    help: 'Attempts at jobs that have ended.',
    labelNames: ['name', 'outcome'],
    buckets: JOB_SECONDS,
    registers,
  });
  const jobs = new Gauge({
    name: 'pleach_jobs',
    help: 'Jobs in the outbox. Every process reports the same.',
    labelNames: ['name', 'state'],
    registers,
  });

  return {
    onRequest({ incoming: { method }, trace: { route }, status, seconds }) {
      requests.inc({ route, method, status });
      requestSeconds.observe({ route }, seconds);
    },
    onJob: ({ name, outcome, seconds }) => jobSeconds.observe({ name, outcome }, seconds),
    async read() {
      // The other figures matter most when the database is in trouble.
      const counts = await Promise.race([
        countJobs(instance.database.reader, instance.now()).catch(() => []),
        sleep(DATABASE_WAIT_MS, [], { ref: false }),
      ]);
      jobs.reset();
      for (const { name, state, count } of counts) jobs.set({ name, state }, count);
      return registry.getMetricsAsJSON();
    },
  };
}

/** In Prometheus's text format. */
export function formatReadings(processes: readonly Readings[]): Promise<string> {
  return AggregatorRegistry.aggregate(processes.map((readings) => [...readings])).metrics();
}
