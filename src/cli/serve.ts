import { Command } from 'commander';
import { leaveCluster, ownSeat } from './cluster-worker.ts';
import { type MetricsOptions, withMetricsOptions } from './metrics-port.ts';
import {
  option,
  parseList,
  parseMegabytes,
  parsePort,
  parseSeconds,
  parseWorkers,
  profileOption,
  type StorageOptions,
  withStorageOptions,
} from './options.ts';
import { runJobsHere, type ServingOptions, serveByWorkers, serveHere } from './serving.ts';
import { stopTimeoutOption } from './stop-signal.ts';
import { withInstance } from './storage.ts';

interface ServeOptions extends ServingOptions {
  readonly corsOrigins?: string[];
  readonly trustedProxies?: string[];
  readonly cache?: number;
}

export function serveCommand(): Command {
  const command = new Command('serve').description('serve the sites; the first run creates one');
  return withMetricsOptions(withStorageOptions(command))
    .addOption(option('--port <number>', 'the port to listen on').argParser(parsePort).default(8080))
    .addOption(option('--host <address>', 'the address to listen on').default('127.0.0.1'))
    .addOption(profileOption())
    .addOption(
      option('--workers <count>', 'processes that share the port').argParser(parseWorkers).default(1),
    )
    .addOption(
      option('--cache <megabytes>', "memory for visitors' replies; 0 for none (default: 64)").argParser(
        parseMegabytes,
      ),
    )
    .addOption(
      option('--cors-origins <list>', 'origins whose pages may call the API, with commas').argParser(
        parseList,
      ),
    )
    .addOption(
      option('--trusted-proxies <list>', 'addresses or ranges of proxies (default: loopback)').argParser(
        parseList,
      ),
    )
    .addOption(
      option('--jobs <switch>', "off leaves the outbox to 'pleach worker'")
        .choices(['on', 'off'])
        .default('on'),
    )
    .addOption(
      option('--access-log <switch>', 'on logs a line for each request')
        .choices(['on', 'off'])
        .default('off'),
    )
    .addOption(
      option('--stop-delay <seconds>', 'how long a stop goes on serving while /_ready fails')
        .argParser(parseSeconds)
        .default(0),
    )
    .addOption(stopTimeoutOption())
    .action((options: ServeOptions) => {
      if (options.workers > 1 && !ownSeat()) return serveByWorkers(options);
      const { corsOrigins, trustedProxies } = options;
      const overrides = {
        ...(corsOrigins && { cors: { allowOrigins: corsOrigins } }),
        ...(options.cache !== undefined && { cache: { megabytes: options.cache } }),
        threads: {},
        ...(trustedProxies && { trustedProxies }),
      };
      return withInstance(
        options,
        (instance, config) => serveHere(instance, config, options),
        overrides,
      ).finally(leaveCluster);
    });
}

export function workerCommand(): Command {
  const command = new Command('worker').description('run the jobs in the outbox, without serving');
  return withMetricsOptions(withStorageOptions(command))
    .addOption(stopTimeoutOption())
    .action((options: StorageOptions & MetricsOptions & { stopTimeout: number }) =>
      withInstance(options, (instance) => runJobsHere(instance, options)),
    );
}
