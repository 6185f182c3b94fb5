// The data and the servers of one run, all of which it leaves behind clean.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Options, RowName } from './options.ts';
import { copyPlone, startPlone } from './plone.ts';
import { ensureSeeded, type Size } from './seeded.ts';
import { type RunningServer, startServer } from './servers.ts';
import { type Storage, storageNamed } from './storages.ts';

export type Launch = () => Promise<RunningServer>;

/** What each of the two has. Plone is absent where the run has none. */
export interface Pair<T> {
  readonly pleach: T;
  readonly plone?: T;
}

export class Stage {
  readonly options: Options;
  readonly directory: string;
  readonly #servers: RunningServer[] = [];
  readonly #temporary: Storage[] = [];

  private constructor(options: Options, directory: string) {
    this.options = options;
    this.directory = directory;
  }

  static async open(options: Options): Promise<Stage> {
    return new Stage(options, await mkdtemp(join(tmpdir(), 'pleach-bench-')));
  }

  wants(...rows: readonly RowName[]): boolean {
    return rows.some((row) => this.options.only.includes(row));
  }

  /** Copies the seeded data, and gives what starts Pleach on the copy. The response cache is off unless sized. */
  async pleach(size: Size): Promise<(cacheMegabytes?: number) => Promise<RunningServer>> {
    const { seeded, database, program } = this.options;
    const seed = storageNamed(`${size}_seed`, seeded ?? this.directory, database);
    const copy = storageNamed(size, this.directory, database);
    this.#temporary.push(copy, ...(seeded ? [] : [seed]));
    await ensureSeeded(seed, size, copy);
    await copy.reset(seed);

    const storage = ['--data', copy.data, ...(copy.database ? ['--database', copy.database] : [])];
    return (cacheMegabytes = 0) =>
      this.own(
        startServer([program, 'serve', '--port', '0', ...storage], { PLEACH_CACHE: `${cacheMegabytes}` }),
      );
  }

  async plone(): Promise<Launch | undefined> {
    const { venv, seeded = this.directory } = this.options;
    if (!venv) return undefined;
    const home = join(this.directory, 'plone-copy');
    await copyPlone(venv, join(seeded, 'plone'), home);
    return () => this.own(startPlone(venv, home));
  }

  /** Has a server stopped by `stopServers` at the latest. */
  async own(starting: Promise<RunningServer>): Promise<RunningServer> {
    const server = await starting;
    this.#servers.push(server);
    return server;
  }

  async stopServers(): Promise<void> {
    await Promise.all(this.#servers.splice(0).map((server) => server.stop()));
  }

  async close(): Promise<void> {
    await this.stopServers();
    for (const storage of this.#temporary) await storage.remove();
    await rm(this.directory, { recursive: true, force: true });
  }
}

export async function mapPair<T, U>(pair: Pair<T>, map: (each: T) => U | Promise<U>): Promise<Pair<U>> {
  return { pleach: await map(pair.pleach), plone: pair.plone && (await map(pair.plone)) };
}

export function membersOf<T>({ pleach, plone }: Pair<T>): T[] {
  return plone ? [pleach, plone] : [pleach];
}
