import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Instance, type InstanceParts } from '../../site/instance.ts';
import { refreshed, type Scope } from '../../site/scope.ts';
import type { Site } from '../../site/site.ts';
import { type Database, openDatabase } from '../../store/database.ts';
import type { Db } from '../../store/db.ts';
import { DUMPED_TABLES, loadRows, pagesOf, raiseCounters } from '../../store/dump.ts';
import { fileBlobStore } from '../../store/file-blobs.ts';
import type { SiteRow } from '../../store/sites.ts';

/** Puts the copy's counters where the original's never get, so that no cache takes one site for the other. */
const APART = 1_000_000_000;

/**
 * Runs `work` on a throwaway copy of the database, where no job runs. Unlike a transaction that is rolled back, this
 * keeps no editor waiting and leaves no file behind.
 */
export function rehearse<T>(scope: Scope, work: (copy: Scope) => Promise<T>): Promise<T> {
  const original = scope.site.instance;
  return withTemporaryDirectory(async (directory) => {
    const database = await openDatabase({
      location: join(directory, 'copy.sqlite'),
      log: original.log,
      durable: false,
    });
    try {
      await copyRows(original.database, database);
      const instance = new Copy(original, {
        database,
        blobs: fileBlobStore(join(directory, 'blobs')),
        cacheDirectory: join(directory, 'cache'),
      });
      return await work(
        await refreshed({ ...scope, db: database.reader, site: { ...scope.site, instance } }),
      );
    } finally {
      await database.close();
    }
  });
}

export async function withTemporaryDirectory<T>(work: (directory: string) => Promise<T>): Promise<T> {
  const directory = await mkdtemp(join(tmpdir(), 'pleach-dry-run-'));
  return work(directory).finally(() => rm(directory, { recursive: true, force: true }));
}

/** Has storage of its own, and the original's definitions. */
class Copy extends Instance {
  readonly #original: Instance;

  constructor(original: Instance, storage: Pick<InstanceParts, 'database' | 'blobs' | 'cacheDirectory'>) {
    super({ ...original, ...storage, compose: neverCalled });
    this.#original = original;
  }

  override async siteFrom(db: Db, row: SiteRow): Promise<Site> {
    return { ...(await this.#original.siteFrom(db, row)), instance: this };
  }
}

function neverCalled(): never {
  throw new Error('A copy composes through its original.');
}

function copyRows(from: Database, to: Database): Promise<void> {
  return from.snapshot((source) =>
    to.write(async (db) => {
      for (const table of DUMPED_TABLES) {
        for await (const rows of pagesOf(source, table)) await loadRows(db, table, rows);
      }
      await raiseCounters(db, APART);
    }),
  );
}
