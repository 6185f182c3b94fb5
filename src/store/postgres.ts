import { createHash } from 'node:crypto';
import pg from 'pg';
import { messageOf, StorageError } from '../kernel/errors.ts';
import type { Log } from '../kernel/log.ts';
import type { Engine, Execute, Writer } from './engine.ts';
import { postgresDialect } from './postgres-dialect.ts';

const SCHEMA_LOCK = 0x706c6561;
/** A connection keeps what it has prepared until it ends. */
const MOST_PREPARED = 200;

const preparedNames = new Map<string, string>();

/** Every bigint in the schema is an id, a count or a time, far below 2^53. */
const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.INT8, Number);

/** A read borrows a connection for one statement, so nothing ever waits for a second one while it holds one. */
export async function openPostgres(url: string, log: Log): Promise<Engine> {
  const pool = new pg.Pool({ connectionString: url, max: 10, connectionTimeoutMillis: 10_000, types });
  // The pool hangs the whole client on the error, with the key that cancels its queries.
  const noteLoss = ({ message }: Error): void =>
    log.warn({ reason: message }, 'Lost a connection to PostgreSQL');
  // Without listeners, a connection that drops would end the process.
  pool.on('error', noteLoss);
  pool.on('connect', (client) => client.on('error', noteLoss));

  const read: Execute = async (text, parameters = [], mayBeSlow = false) => {
    // Planning a look-up costs more than running it, but a search needs a plan for its own values.
    const name = mayBeSlow ? undefined : preparedName(text);
    const client = await borrow(pool);
    try {
      return (await client.query({ name, text, values: parameters.map(withoutNul) })).rows;
    } finally {
      client.release();
    }
  };

  return {
    dialect: postgresDialect,
    read,
    begin: async () => begin(await borrow(pool)),
    beginSnapshot: async () => begin(await borrow(pool), 'begin isolation level repeatable read read only'),
    async lockSchema(writer) {
      await writer.execute('select pg_advisory_xact_lock($1, hashtext(current_schema()))', [SCHEMA_LOCK]);
    },
    close: () => pool.end(),
  };
}

async function borrow(pool: pg.Pool): Promise<pg.PoolClient> {
  try {
    return await pool.connect();
  } catch (cause) {
    const reason = messageOf(cause) || 'the connection was refused';
    throw new StorageError(`Can't reach PostgreSQL: ${reason}.`, { cause });
  }
}

async function begin(client: pg.PoolClient, statement = 'begin'): Promise<Writer> {
  const writer: Writer = {
    execute: executorFor(client),
    async commit() {
      const { command } = await client.query('commit');
      // PostgreSQL answers the commit of a failed transaction with a rollback, not with an error.
      if (command !== 'COMMIT') throw new Error('PostgreSQL rolled the transaction back.');
      client.release();
    },
    rollback: () =>
      client.query('rollback').then(
        () => client.release(),
        (error: Error) => client.release(error),
      ),
  };
  try {
    await client.query(statement);
    return writer;
  } catch (error) {
    await writer.rollback();
    throw error;
  }
}

/** It prepares nothing: a plan that is kept from the start of an import would treat the tables as empty to its end. */
function executorFor(client: pg.PoolClient): Execute {
  return async (text, parameters = []) =>
    (await client.query({ text, values: parameters.map(withoutNul) })).rows;
}

/** A digest, so that a name means one statement in every process that a pooler may serve. */
function preparedName(text: string): string | undefined {
  if (!preparedNames.has(text) && preparedNames.size < MOST_PREPARED)
    preparedNames.set(text, createHash('sha256').update(text).digest('base64url'));
  return preparedNames.get(text);
}

/** PostgreSQL refuses NUL in text. Stored values are JSON, which escapes it, so this meets only look-ups. */
function withoutNul(parameter: unknown): unknown {
  if (Array.isArray(parameter)) return parameter.map(withoutNul);
  return typeof parameter === 'string' ? parameter.replaceAll('\0', '\uFFFD') : parameter;
}
