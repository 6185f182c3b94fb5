import cluster from 'node:cluster';
import type { Option } from 'commander';
import type { Log } from '../kernel/log.ts';
import { option, parseSeconds } from './options.ts';

/** Resolves when the process is asked to stop. A second signal ends it at once, as usual. */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      // One Ctrl-C reaches a cluster's worker twice: from the terminal, and from the primary.
      if (cluster.isPrimary) process.off('SIGINT', stop).off('SIGTERM', stop);
      resolve();
    };
    process.on('SIGINT', stop).on('SIGTERM', stop);
  });
}

export function stopTimeoutOption(): Option {
  return option('--stop-timeout <seconds>', 'how long a stop waits for requests and jobs')
    .argParser(parseSeconds)
    .default(20);
}

/** Ends the process unless it has ended by then. A transaction is rolled back, and a job falls due again. */
export function exitWithin(seconds: number, log: Log): void {
  setTimeout(() => {
    log.warn({ seconds }, 'Stopped without waiting any longer for requests and jobs');
    process.exit(1);
  }, seconds * 1000).unref();
}
