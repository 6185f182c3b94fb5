import { once } from 'node:events';
import { createServer } from 'node:http';
import type { Command } from 'commander';
import type { Metrics, Readings } from '../http/metrics.ts';
import { messageOf } from '../kernel/errors.ts';
import type { Instance } from '../site/instance.ts';
import { listen } from './listen.ts';
import { option, parsePort } from './options.ts';

export interface MetricsOptions {
  readonly metricsPort?: number;
  readonly metricsHost: string;
}

export function withMetricsOptions(command: Command): Command {
  return command
    .addOption(option('--metrics-port <number>', 'serve /metrics for Prometheus there').argParser(parsePort))
    .addOption(option('--metrics-host <address>', 'the address for the metrics').default('127.0.0.1'));
}

/** Without a port, nothing is loaded and nothing is counted. */
export async function metricsFor(
  instance: Instance,
  { metricsPort }: MetricsOptions,
  worker = 1,
): Promise<Metrics | undefined> {
  if (metricsPort === undefined) return undefined;
  return (await import('../http/metrics.ts')).createMetrics(instance, worker);
}

/** Serves the metrics for the length of `work`, on a port of their own, which no proxy passes on by accident. */
export async function withMetricsPort(
  { metricsPort: port, metricsHost: host }: MetricsOptions,
  gather: () => Promise<readonly Readings[]>,
  work: () => Promise<void>,
): Promise<void> {
  if (port === undefined) return work();

  const { formatReadings } = await import('../http/metrics.ts');
  const server = createServer(async (request, response) => {
    const send = (status: number, text: string): void =>
      void response
        .writeHead(status, { 'content-type': 'text/plain; version=0.0.4; charset=utf-8' })
        .end(text);
    if (request.url?.split('?')[0] !== '/metrics') return send(404, 'The metrics are at /metrics.\n');
    try {
      send(200, await formatReadings(await gather()));
    } catch (error) {
      send(500, `${messageOf(error)}\n`);
    }
  });
  const start = (): Promise<unknown> => once(server.listen({ host, port }), 'listening');
  console.log(`Metrics at ${await listen(server, { host, port, flag: '--metrics-port' }, start)}/metrics`);
  await work().finally(() => server.close().closeAllConnections());
}
