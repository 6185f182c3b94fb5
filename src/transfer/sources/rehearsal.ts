import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { refreshed, type Scope } from '../../site/scope.ts';
import { type Database, openDatabase } from '../../store/database.ts';
import { DUMPED_TABLES, loadRows, pagesOf, raiseCounters } from '../../store/dump.ts';
import { fileBlobStore } from '../../store/file-blobs.ts';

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
      const instance = original.withStorage({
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
