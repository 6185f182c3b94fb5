import { PleachError } from '../kernel/errors.ts';
import type { Log } from '../kernel/log.ts';
import { createDb, type Db, type Transaction } from './db.ts';
import type { Engine, Execute, Writer } from './engine.ts';
import { migrate } from './migrate.ts';
import type { SqliteOptions } from './sqlite.ts';
import { WriteQueue } from './write-queue.ts';

export interface DatabaseOptions extends SqliteOptions {
  /** A `postgres://` URL, or the path of an SQLite file. */
  readonly location: string;
  readonly log: Log;
  readonly onStatement?: (text: string) => void;
}

export async function openDatabase(options: DatabaseOptions): Promise<Database> {
  const engine = await openEngine(options);
  const database = new Database(engine, options.onStatement);
  try {
    await migrate(engine);
    return database;
  } catch (error) {
    await database.close();
    throw error;
  }
}

export function isPostgresUrl(location: string): boolean {
  return /^postgres(ql)?:\/\//.test(location);
}

export class Database {
  /** Sees what has been committed. */
  readonly reader: Db;
  /** How many transactions this process has committed. */
  commits = 0;
  readonly #engine: Engine;
  readonly #onStatement: ((text: string) => void) | undefined;
  readonly #queue = new WriteQueue();

  constructor(engine: Engine, onStatement?: (text: string) => void) {
    this.#engine = engine;
    this.#onStatement = onStatement;
    this.reader = createDb(engine.dialect, this.#observed(engine.read));
  }

  /** Runs `work` in one transaction, after the writes of this process that came before it. A brief one touches few rows. */
  async write<T>(work: (db: Db) => Promise<T>, isBrief = true): Promise<T> {
    const effects: (() => void)[] = [];
    const result = await this.#queue.run(async () =>
      this.#transact(await this.#engine.begin(isBrief), effects, work),
    );
    this.commits += 1;
    for (const effect of effects) effect();
    return result;
  }

  /** Runs reads that must all see the same moment. Writers go on meanwhile. */
  async snapshot<T>(work: (db: Db) => Promise<T>): Promise<T> {
    const { execute, rollback } = await this.#engine.beginSnapshot();
    return work(createDb(this.#engine.dialect, this.#observed(execute))).finally(rollback);
  }

  close(): Promise<void> {
    return this.#queue.run(() => this.#engine.close());
  }

  async #transact<T>(writer: Writer, effects: (() => void)[], work: (db: Db) => Promise<T>): Promise<T> {
    let open = true;
    // The connection moves on to the next transaction, which a statement that comes late must not join.
    const execute = this.#observed((text, parameters) =>
      open ? writer.execute(text, parameters) : Promise.reject(new Error('The transaction has ended.')),
    );
    try {
      const result = await work(createDb(this.#engine.dialect, execute, transactionOn(execute, effects)));
      open = false;
      await writer.commit();
      return result;
    } catch (error) {
      open = false;
      await writer.rollback();
      throw error;
    }
  }

  #observed(execute: Execute): Execute {
    const onStatement = this.#onStatement;
    if (!onStatement) return execute;
    return (text, parameters, mayBeSlow) => {
      onStatement(text);
      return execute(text, parameters, mayBeSlow);
    };
  }
}

function transactionOn(execute: Execute, effects: (() => void)[]): Transaction {
  return {
    afterCommit: (effect) => void effects.push(effect),
    async nest(work) {
      const earlierEffects = effects.length;
      await execute('savepoint part');
      try {
        return await work();
      } catch (error) {
        effects.length = earlierEffects;
        await execute('rollback to savepoint part');
        throw error;
      } finally {
        await execute('release savepoint part');
      }
    },
  };
}

async function openEngine({ location, log, ...options }: DatabaseOptions): Promise<Engine> {
  if (isPostgresUrl(location)) return (await import('./postgres.ts')).openPostgres(location, log);

  const scheme = /^([a-z][a-z0-9+]+):\/\//i.exec(location)?.[1];
  if (scheme) {
    throw new PleachError(
      'Misconfigured',
      `The database URL starts with '${scheme}://'. Give a postgres:// URL, or the path of an SQLite file.`,
    );
  }
  return (await import('./sqlite.ts')).openSqlite(location, options);
}
