import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { LRUCache } from 'lru-cache';
import { messageOf, PleachError } from '../kernel/errors.ts';
import type { Engine, Execute, Writer } from './engine.ts';
import { sqliteDialect } from './sqlite-dialect.ts';

const BUSY_RETRY_MS = 5;
const BUSY_GIVE_UP_MS = 30_000;

/** One connection writes and another reads, so a reader never sees a transaction that is still open. */
export function openSqlite(file: string, durable: boolean): Engine {
  const writer = connect(file, [
    'journal_mode = WAL',
    `synchronous = ${durable ? 'FULL' : 'OFF'}`,
    'foreign_keys = ON',
    // Waiting inside SQLite would stop the event loop, so `begin` waits by itself.
    'busy_timeout = 0',
  ]);
  const reader = connect(file, ['query_only = ON']);
  const write = executorFor(writer);

  const transaction: Writer = {
    execute: (text, parameters) =>
      // After a full disk SQLite rolls back by itself, and later statements would each commit alone.
      writer.inTransaction
        ? write(text, parameters)
        : Promise.reject(new PleachError('Unavailable', 'The database ended the transaction.')),
    async commit() {
      await write('commit');
    },
    async rollback() {
      if (writer.inTransaction) writer.exec('rollback');
    },
  };

  return {
    dialect: sqliteDialect,
    read: executorFor(reader),
    async begin() {
      await beginWhenFree(write);
      return transaction;
    },
    async beginSnapshot() {
      const connection = connect(file, ['query_only = ON']);
      connection.exec('begin');
      return { execute: executorFor(connection), rollback: async () => void connection.close() };
    },
    // A write transaction already holds the only lock that there is.
    lockSchema: () => Promise.resolve(),
    async close() {
      reader.close();
      writer.close();
    },
  };
}

function connect(file: string, pragmas: readonly string[]): Sqlite.Database {
  try {
    const connection = new Sqlite(file);
    for (const pragma of ['temp_store = MEMORY', ...pragmas]) connection.pragma(pragma);
    return connection;
  } catch (cause) {
    throw new PleachError('Unavailable', `Can't open the database ${file}: ${messageOf(cause)}.`, { cause });
  }
}

function executorFor(connection: Sqlite.Database): Execute {
  const statements = new LRUCache<string, Sqlite.Statement<unknown[]>>({ max: 500 });
  return async (text, parameters = []) => {
    let statement = statements.get(text);
    if (!statement) {
      statement = connection.prepare(text);
      statements.set(text, statement);
    }
    if (statement.reader) return statement.all(parameters);
    statement.run(parameters);
    return [];
  };
}

async function beginWhenFree(write: Execute): Promise<void> {
  const deadline = Date.now() + BUSY_GIVE_UP_MS;
  while (Date.now() < deadline) {
    try {
      await write('begin immediate');
      return;
    } catch (error) {
      if (!(error instanceof Sqlite.SqliteError && error.code.startsWith('SQLITE_BUSY'))) throw error;
      await sleep(BUSY_RETRY_MS);
    }
  }
  throw new PleachError('Unavailable', 'Another process has been writing to the database for too long.');
}
