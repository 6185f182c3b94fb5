import {
  type Compilable,
  type DatabaseConnection,
  type Driver,
  type Insertable,
  Kysely,
  type RawBuilder,
} from 'kysely';
import { LRUCache } from 'lru-cache';
import type { Dialect, Execute } from './engine.ts';
import type { Footprint } from './footprint.ts';
import type { Tables } from './tables.ts';

export interface Transaction {
  /** Runs `effect` once the outermost transaction is on disk, and never if this part is rolled back. */
  afterCommit(effect: () => void): void;
  /** Runs `work` in a savepoint: if it throws, its writes are undone and the rest of the transaction stands. */
  nest<T>(work: () => Promise<T>): Promise<T>;
}

/** Where statements go: the shared reader, or one open transaction. */
export interface Db {
  readonly sql: Kysely<Tables>;
  readonly dialect: Dialect;
  readonly execute: Execute;
  readonly transaction?: Transaction;
  /** Where its statements are noted, and the same connection without that. */
  readonly watcher?: { readonly footprint: Footprint; readonly plain: Db };
}

export function createDb(
  dialect: Dialect,
  execute: Execute,
  transaction?: Transaction,
  watcher?: Db['watcher'],
): Db {
  return new LazyDb(dialect, execute, transaction, watcher);
}

/** Most requests run only compiled statements, and so never need a query builder. */
class LazyDb implements Db {
  readonly dialect: Dialect;
  readonly execute: Execute;
  readonly transaction: Transaction | undefined;
  readonly watcher: Db['watcher'];
  #sql: Kysely<Tables> | undefined;

  constructor(dialect: Dialect, execute: Execute, transaction?: Transaction, watcher?: Db['watcher']) {
    this.dialect = dialect;
    this.execute = execute;
    this.transaction = transaction;
    this.watcher = watcher;
  }

  get sql(): Kysely<Tables> {
    this.#sql ??= new Kysely<Tables>({
      dialect: {
        createAdapter: () => this.dialect.adapter,
        createQueryCompiler: () => this.dialect.compiler,
        createDriver: () => driverFor(this.execute),
        createIntrospector: unsupported,
      },
    });
    return this.#sql;
  }
}

export function oneOf(db: Db, column: string, values: readonly (string | number)[]): RawBuilder<boolean> {
  return db.dialect.inList(column, db.dialect.packList(values));
}

/**
 * A query that is compiled once, for the paths where building SQL would cost more than running it. `build`
 * gets placeholders in place of the arguments, so it may only pass them on as parameters.
 */
export function prepare<Args extends object, Row>(
  build: (db: Db, args: Args) => Compilable<Row>,
): (db: Db, args: Args) => Promise<Row[]> {
  const compiled = new Map<Dialect, { sql: string; parameters: readonly unknown[] }>();
  const placeholders = new Proxy({}, { get: (_target, name) => new Placeholder(name) }) as Args;

  return (db, args) => {
    let query = compiled.get(db.dialect);
    if (!query) {
      query = build(db, placeholders).compile();
      compiled.set(db.dialect, query);
    }
    const parameters = query.parameters.map((parameter) =>
      parameter instanceof Placeholder ? args[parameter.name as keyof Args] : parameter,
    );
    return db.execute(query.sql, parameters) as Promise<Row[]>;
  };
}

/** Inserts rows that all have the same keys in the same order. Its SQL is built once for each number of rows. */
export function prepareInsert<Table extends keyof Tables>(
  table: Table,
): (db: Db, rows: readonly Insertable<Tables[Table]>[]) => Promise<void> {
  const texts = new LRUCache<string, string>({ max: 64 });
  return async (db, rows) => {
    for (const chunk of inChunks(rows)) {
      const key = `${db.dialect.name} ${chunk.length}`;
      const text = texts.get(key) ?? db.sql.insertInto(table).values(chunk).compile().sql;
      texts.set(key, text);
      await db.execute(
        text,
        chunk.flatMap((row) => Object.values(row)),
      );
    }
  };
}

/** Splits rows so that one insert stays below both databases' limits on parameters. */
export function* inChunks<T>(rows: readonly T[]): Generator<T[]> {
  const size = 1000;
  for (let start = 0; start < rows.length; start += size) yield rows.slice(start, start + size);
}

class Placeholder {
  readonly name: string | symbol;

  constructor(name: string | symbol) {
    this.name = name;
  }
}

/** Kysely only builds and runs statements. Connections and transactions belong to `Database`. */
function driverFor(execute: Execute): Driver {
  const connection: DatabaseConnection = {
    executeQuery: async <Row>(query: { sql: string; parameters: readonly unknown[] }) => ({
      rows: (await execute(query.sql, query.parameters, true)) as Row[],
    }),
    streamQuery: unsupported,
  };
  const done = (): Promise<void> => Promise.resolve();
  return {
    init: done,
    acquireConnection: () => Promise.resolve(connection),
    releaseConnection: done,
    destroy: done,
    beginTransaction: unsupported,
    commitTransaction: unsupported,
    rollbackTransaction: unsupported,
  };
}

function unsupported(): never {
  throw new Error('Kysely only builds and runs single statements here. Use Database.write for transactions.');
}
