import Sqlite from 'better-sqlite3';
import { LRUCache } from 'lru-cache';
import { messageOf, PleachError } from '../kernel/errors.ts';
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
  const statements = new LRUCache<string, Sqlite.Statement<unknown[]>>({ max: 500 });
  return {
    async execute(text, parameters = []) {
      let statement = statements.get(text);
      if (!statement) {
        statement = connection.prepare(text);
        statements.set(text, statement);
      }
      if (statement.reader) return statement.all(parameters);
      statement.run(parameters);
      return [];
    },
    inTransaction: () => connection.inTransaction,
    close: async () => void connection.close(),
  };
}

function open(file: string, pragmas: readonly string[]): Sqlite.Database {
  try {
    const connection = new Sqlite(file);
    for (const pragma of ['temp_store = MEMORY', ...pragmas]) connection.pragma(pragma);
    return connection;
  } catch (cause) {
    throw new PleachError('Unavailable', `Can't open the database ${file}: ${messageOf(cause)}.`, { cause });
  }
}
