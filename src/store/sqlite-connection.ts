import Sqlite from 'better-sqlite3';
import { LRUCache } from 'lru-cache';
import { messageOf, StorageError } from '../kernel/errors.ts';
import type { Execute } from './engine.ts';

export interface ConnectionOptions {
  readonly file: string;
  readonly pragmas: readonly string[];
}

export interface Connection {
  readonly execute: Execute;
  /** As of the last statement that has been answered. */
  inTransaction(): boolean;
  close(): Promise<void>;
}

/** Its statements run on the caller's thread, which does nothing else meanwhile. */
export function connect({ file, pragmas }: ConnectionOptions): Connection {
  const connection = open(file, pragmas);
  const statements = new LRUCache({ max: 500, memoMethod: (text: string) => runnerFor(connection, text) });
  return {
    execute: async (text, parameters = []) => statements.memo(text)(parameters),
    inTransaction: () => connection.inTransaction,
    close: async () => void connection.close(),
  };
}

/** After a full disk SQLite rolls back by itself, as does a thread that crashes. Later statements would each run alone. */
export function insideTransaction(connection: Connection): Execute {
  return (text, parameters) =>
    connection.inTransaction()
      ? connection.execute(text, parameters)
      : Promise.reject(new StorageError('The database ended the transaction.'));
}

function runnerFor(connection: Sqlite.Database, text: string): (parameters: readonly unknown[]) => unknown[] {
  const statement = connection.prepare<unknown[], unknown[]>(text);
  if (!statement.reader) {
    return (parameters) => {
      statement.run(parameters);
      return [];
    };
  }
  // With `*`, the columns change when a migration alters the table.
  if (/select \*|\.\*|returning \*/.test(text)) return (parameters) => statement.all(parameters);

  // The driver's own row objects cost twice as much as making them here, from its arrays.
  const names = statement.columns().map(({ name }) => name);
  const blank: Record<string, unknown> = Object.fromEntries(names.map((name) => [name, null]));
  const toRow = (values: unknown[]): unknown => {
    const row = { ...blank };
    for (let index = 0; index < names.length; index += 1) row[names[index] as string] = values[index];
    return row;
  };
  statement.raw();
  return (parameters) => statement.all(parameters).map(toRow);
}

function open(file: string, pragmas: readonly string[]): Sqlite.Database {
  try {
    const connection = new Sqlite(file);
    for (const pragma of ['temp_store = MEMORY', ...pragmas]) connection.pragma(pragma);
    return connection;
  } catch (cause) {
    throw new StorageError(`Can't open the database ${file}: ${messageOf(cause)}.`, { cause });
  }
}
