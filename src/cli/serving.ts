import { setTimeout as sleep } from 'node:timers/promises';
import type { Config } from '../app/config.ts';
import { accessLog } from '../http/exchange.ts';
import type { Metrics, Readings } from '../http/metrics.ts';
import { buildServer } from '../http/server.ts';
import { startWorker } from '../jobs/worker.ts';
import { createLog } from '../kernel/log.ts';
import type { Instance } from '../site/instance.ts';
import { notePendingUpgrades } from './addon.ts';
import { Cluster } from './cluster.ts';
import { ownSeat, reportReady, type Seat } from './cluster-worker.ts';
import { listen } from './listen.ts';
import { type MetricsOptions, metricsFor, withMetricsPort } from './metrics-port.ts';
import type { StorageOptions } from './options.ts';
import { exitWithin, stopSignal } from './stop-signal.ts';
import { ensureSite } from './storage.ts';

export interface ServingOptions extends StorageOptions, MetricsOptions {
  readonly port: number;
  readonly host: string;
  readonly profile?: string;
  readonly jobs: 'on' | 'off';
  readonly workers: number;
  readonly accessLog: 'on' | 'off';
  readonly stopDelay: number;
  readonly stopTimeout: number;
}

/** A worker ends itself at its timeout, unless its event loop is stuck. */
const GRACE_SECONDS = 2;

/** As the only process, or as one of a cluster's workers. */
export async function serveHere(instance: Instance, config: Config, options: ServingOptions): Promise<void> {
  const seat = ownSeat();
  const metrics = await metricsFor(instance, options, seat?.number);
  const run = (): Promise<void> => serveUntilStopped(instance, config, options, { seat, metrics });
  return seat ? run() : withMetricsPort(options, () => readingsOf(metrics), run);
}

export function serveByWorkers(options: ServingOptions): Promise<void> {
  const cluster = new Cluster(createLog(options.logLevel));
  const stopped = stopSignal();
  const run = async (): Promise<void> => {
    try {
      announce((await Promise.race([cluster.start(options.workers), stopped])) ?? []);
      await stopped;
    } finally {
      const seconds = options.stopDelay + options.stopTimeout + GRACE_SECONDS;
      if (!(await cluster.stop(seconds * 1000))) process.exitCode = 1;
    }
  };
  return withMetricsPort(options, () => cluster.readings(), run);
}

export async function runJobsHere(
  instance: Instance,
  options: MetricsOptions & Pick<ServingOptions, 'stopTimeout'>,
): Promise<void> {
  const metrics = await metricsFor(instance, options);
  const run = async (): Promise<void> => {
    const stopped = stopSignal();
    outliveRejections(instance);
    const worker = startWorker(instance, metrics?.onJob);
    console.log('Running jobs.');
    await stopped;
    exitWithin(options.stopTimeout, instance.log);
    await worker.stop();
  };
  return withMetricsPort(options, () => readingsOf(metrics), run);
}

async function serveUntilStopped(
  instance: Instance,
  config: Config,
  options: ServingOptions,
  { seat, metrics }: { seat: Seat | undefined; metrics: Metrics | undefined },
): Promise<void> {
  const { host, port, stopDelay, stopTimeout } = options;
  let isStopping = false;
  const observers = [metrics?.onRequest, options.accessLog === 'on' ? accessLog(instance.log) : undefined];
  const server = buildServer(instance, config, {
    observers: observers.filter((observer) => observer !== undefined),
    isStopping: () => isStopping,
  });
  const stopped = stopSignal();
  outliveRejections(instance);

  let jobsEnded: Promise<void> | undefined;
  try {
    // Listening comes first, so that a taken port doesn't bury the first password under an error.
    const origin = await listen(server.server, { host, port, flag: '--port' }, () =>
      server.listen({ host, port }),
    );
    const isFirst = seat?.isFirst ?? true;
    if (isFirst && (options.site || (await instance.siteNames()).length === 0))
      await ensureSite(instance, options.site, options.profile);
    const urls = (await instance.siteNames()).map((name) => `${origin}/${name}`);
    if (seat) reportReady(urls, metrics);
    else announce(urls);
    if (isFirst) await notePendingUpgrades(instance);

    const worker = options.jobs === 'on' ? startWorker(instance, metrics?.onJob) : undefined;
    await stopped;
    isStopping = true;
    exitWithin(stopDelay + stopTimeout, instance.log);
    jobsEnded = worker?.stop();
    await sleep(stopDelay * 1000);
  } finally {
    await Promise.all([server.close(), jobsEnded]);
  }
}

function announce(urls: readonly string[]): void {
  for (const url of urls) console.log(`Serving ${url}`);
}

async function readingsOf(metrics: Metrics | undefined): Promise<Readings[]> {
  return metrics ? [await metrics.read()] : [];
}

/** A promise that an add-on forgot to await must not take the site down. */
function outliveRejections({ log }: Instance): void {
  process.on('unhandledRejection', (error) => log.error({ err: error }, 'A promise failed unobserved'));
}
