import { setTimeout as sleep } from 'node:timers/promises';
import { StorageError } from '../kernel/errors.ts';
import type { Engine, Execute, Writer } from './engine.ts';
import { type Connection, type ConnectionOptions, connect, insideTransaction } from './sqlite-connection.ts';
import { sqliteDialect } from './sqlite-dialect.ts';
import { ThreadConnection } from './sqlite-thread.ts';

export interface SqliteOptions {
  /** False skips the sync to disk at each commit. For tests. */
  readonly durable?: boolean;
  /** Moves what may take long off the event loop: transactions that aren't brief, and searches in a large database. */
  readonly threads?: { readonly searchesFromBytes?: number };
}

const BUSY_RETRY_MS = 5;
const BUSY_GIVE_UP_MS = 30_000;
/** About 5,000 pages. Below that, no search takes long enough to be worth the trip to a thread. */
const LARGE_BYTES = 48 * 1024 * 1024;
const SIZE_KNOWN_MS = 10_000;
/** With one, a slow search would hold up the menu's. */
const SEARCH_THREADS = 2;

/** Some connections write and others read, so a reader never sees a transaction that is still open. */
export function openSqlite(file: string, { durable = true, threads }: SqliteOptions): Engine {
  const writing = {
    file,
    pragmas: [
      'journal_mode = WAL',
      `synchronous = ${durable ? 'FULL' : 'OFF'}`,
      'foreign_keys = ON',
      // Waiting inside SQLite would stop the event loop, so `begin` waits by itself.
      'busy_timeout = 0',
    ],
  };
  const reading: ConnectionOptions = { file, pragmas: ['query_only = ON'] };
  const writer = connect(writing);
  const reader = connect(reading);
  const longWriter = threads && new ThreadConnection(writing);
  const searchers = threads
    ? Array.from({ length: SEARCH_THREADS }, () => new ThreadConnection(reading))
    : [];

  return {
    dialect: sqliteDialect,
    read: threads ? sharingOut(reader, searchers, threads.searchesFromBytes ?? LARGE_BYTES) : reader.execute,
    begin: (isBrief = true) => begin(isBrief ? writer : (longWriter ?? writer)),
    async beginSnapshot() {
      const connection = threads ? new ThreadConnection(reading) : connect(reading);
      await connection.execute('begin');
      return { execute: insideTransaction(connection), rollback: () => connection.close() };
    },
    // A write transaction already holds the only lock that there is.
    lockSchema: () => Promise.resolve(),
    async close() {
      for (const connection of [...searchers, longWriter, reader, writer]) await connection?.close();
    },
  };
}

function sharingOut(reader: Connection, searchers: readonly ThreadConnection[], fromBytes: number): Execute {
  let size = { bytes: 0, knownUntil: 0 };
  const search: Execute = async (text, parameters) => {
    if (size.knownUntil < Date.now())
      size = { bytes: await sizeOf(reader), knownUntil: Date.now() + SIZE_KNOWN_MS };
    if (size.bytes < fromBytes) return reader.execute(text, parameters);
    const idlest = searchers.reduce((best, each) => (each.backlog < best.backlog ? each : best));
    return idlest.execute(text, parameters);
  };
  return (text, parameters, mayBeSlow) => (mayBeSlow ? search : reader.execute)(text, parameters);
}

async function sizeOf({ execute }: Connection): Promise<number> {
  const rows = await execute(
    'select page_count * page_size as bytes from pragma_page_count, pragma_page_size',
  );
  return (rows[0] as { bytes: number }).bytes;
}

async function begin(connection: Connection): Promise<Writer> {
  await beginWhenFree(connection.execute);
  const inside = insideTransaction(connection);
  return {
    execute: inside,
    commit: async () => void (await inside('commit')),
    rollback: async () => void (await inside('rollback').catch(() => undefined)),
  };
}

async function beginWhenFree(write: Execute): Promise<void> {
  const deadline = Date.now() + BUSY_GIVE_UP_MS;
  while (Date.now() < deadline) {
    try {
      await write('begin immediate');
      return;
    } catch (error) {
      if (!(error as { code?: string }).code?.startsWith('SQLITE_BUSY')) throw error;
      await sleep(BUSY_RETRY_MS);
    }
  }
  throw new StorageError('Another process has been writing to the database for too long.');
}
