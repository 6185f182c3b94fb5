import type { AddressInfo } from 'node:net';
import { Command } from 'commander';
import type { Config } from '../app/config.ts';
import { buildServer, type Server } from '../http/server.ts';
import { startWorker } from '../jobs/worker.ts';
import { messageOf, PleachError } from '../kernel/errors.ts';
import type { Instance } from '../site/instance.ts';
import { notePendingUpgrades } from './addon.ts';
import {
  option,
  parseList,
  parseMegabytes,
  parsePort,
  profileOption,
  type StorageOptions,
  withStorageOptions,
} from './options.ts';
import { stopSignal } from './stop-signal.ts';
import { ensureSite, withInstance } from './storage.ts';

interface ServeOptions extends StorageOptions {
  readonly port: number;
  readonly host: string;
  readonly profile?: string;
  readonly corsOrigins?: string[];
  readonly trustedProxies?: string[];
  readonly cache?: number;
  readonly jobs: 'on' | 'off';
}

export function serveCommand(): Command {
  return withStorageOptions(new Command('serve').description('serve the sites; the first run creates one'))
    .addOption(option('--port <number>', 'the port to listen on').argParser(parsePort).default(8080))
    .addOption(option('--host <address>', 'the address to listen on').default('127.0.0.1'))
    .addOption(profileOption())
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
    .action((options: ServeOptions) => {
      const { corsOrigins, trustedProxies } = options;
      const overrides = {
        ...(corsOrigins && { cors: { allowOrigins: corsOrigins } }),
        ...(options.cache !== undefined && { cache: { megabytes: options.cache } }),
        ...(trustedProxies && { trustedProxies }),
      };
      return withInstance(options, (instance, config) => serve(instance, config, options), overrides);
    });
}

export function workerCommand(): Command {
  return withStorageOptions(
    new Command('worker').description('run the jobs in the outbox, without serving'),
  ).action((options: StorageOptions) =>
    withInstance(options, async (instance) => {
      const worker = startWorker(instance);
      console.log('Running jobs.');
      await stopSignal();
      await worker.stop();
    }),
  );
}

async function serve(instance: Instance, config: Config, options: ServeOptions): Promise<void> {
  const server = buildServer(instance, config);
  const stopped = stopSignal();
  // A promise that an add-on forgot to await must not take the site down.
  process.on('unhandledRejection', (error) =>
    instance.log.error({ err: error }, 'A promise failed unobserved'),
  );
  try {
    // Listening comes first, so that a taken port doesn't bury the first password under an error.
    const origin = await listen(server, options);
    if (options.site || (await instance.siteNames()).length === 0)
      await ensureSite(instance, options.site, options.profile);
    for (const name of await instance.siteNames()) console.log(`Serving ${origin}/${name}`);

    await notePendingUpgrades(instance);

    const worker = options.jobs === 'on' ? startWorker(instance) : undefined;
    await stopped;
    await worker?.stop();
  } finally {
    await server.close();
  }
}

async function listen(server: Server, { host, port }: ServeOptions): Promise<string> {
  try {
    await server.listen({ host, port });
  } catch (cause) {
    const isTaken = (cause as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const reason = isTaken ? 'another program uses the port. Choose one with --port' : messageOf(cause);
    throw new PleachError('Misconfigured', `Can't listen on ${host}:${port}: ${reason}.`, { cause });
  }
  const isLocal = ['127.0.0.1', '0.0.0.0', '::', '::1'].includes(host);
  const shown = isLocal ? 'localhost' : host.includes(':') ? `[${host}]` : host;
  return `http://${shown}:${(server.server.address() as AddressInfo).port}`;
}
