import cluster from 'node:cluster';
import type { Metrics, Readings } from '../http/metrics.ts';

/** What the primary tells a worker about itself. */
export interface Seat {
  /** From 1. A replacement takes the number over. */
  readonly number: number;
  /** The one that starts alone, and creates the site. */
  readonly isFirst: boolean;
}

export type WorkerMessage =
  | { readonly pleach: 'ready'; readonly urls: readonly string[] }
  | { readonly pleach: 'readings'; readonly readings: Readings };

export const SEAT_VARIABLE = 'PLEACH_CLUSTER_SEAT';
export const ASK_FOR_READINGS = 'pleach:read-metrics';

/** Undefined unless `--workers` has started this process. */
export function ownSeat(): Seat | undefined {
  const text = cluster.isWorker ? process.env[SEAT_VARIABLE] : undefined;
  return text === undefined ? undefined : (JSON.parse(text) as Seat);
}

export function reportReady(urls: readonly string[], metrics: Metrics | undefined): void {
  process.on('message', async (message) => {
    if (message === ASK_FOR_READINGS && metrics) tell({ pleach: 'readings', readings: await metrics.read() });
  });
  tell({ pleach: 'ready', urls });
}

/** The channel to the primary would keep the process alive. */
export function leaveCluster(): void {
  process.channel?.unref();
}

function tell(message: WorkerMessage): void {
  // A worker whose primary has gone ends anyway.
  cluster.worker?.send(message, () => {});
}
