// Where the benchmark keeps Pleach's data: in a directory, and on PostgreSQL in a database as well.
import { existsSync } from 'node:fs';
import { cp, mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import pg from 'pg';

export interface Storage {
  readonly data: string;
  /** The URL of its PostgreSQL database. */
  readonly database?: string;
  exists(): Promise<boolean>;
  /** Replaces what is there with a copy of `source`, or with nothing. */
  reset(source?: Storage): Promise<void>;
  /** Does now what PostgreSQL's autovacuum would do in the middle of a measurement. */
  settle(): Promise<void>;
  remove(): Promise<void>;
}

/** With the URL of a PostgreSQL `server`, the database there is called `pleach_bench_<name>`. */
export function storageNamed(name: string, parent: string, server: string | undefined): Storage {
  if (!server) return directory(join(parent, `sqlite-${name}`));

  const files = directory(join(parent, `postgres-${name}`));
  const id = `pleach_bench_${name}`;
  const database = Object.assign(new URL(server), { pathname: id }).href;
  const drop = (): Promise<unknown> => query(server, `drop database if exists ${id}`);
  return {
    data: files.data,
    database,
    exists: async () =>
      (await files.exists()) &&
      (await query(server, `select 1 from pg_database where datname = '${id}'`)).length > 0,
    async reset(source) {
      await Promise.all([files.reset(source), drop()]);
      const template = source?.database ? `template ${new URL(source.database).pathname.slice(1)}` : '';
      await query(server, `create database ${id} ${template}`);
      await query(server, 'checkpoint');
    },
    settle: async () => void (await query(database, 'vacuum analyze')),
    remove: async () => void (await Promise.all([files.remove(), drop()])),
  };
}

function directory(data: string): Storage {
  const remove = (): Promise<void> => rm(data, { recursive: true, force: true });
  return {
    data,
    exists: async () => existsSync(data),
    async reset(source) {
      await remove();
      await (source ? cp(source.data, data, { recursive: true }) : mkdir(data, { recursive: true }));
    },
    settle: () => Promise.resolve(),
    remove,
  };
}

async function query(url: string, statement: string): Promise<unknown[]> {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(statement).finally(() => client.end())).rows;
}
