import type { Db } from '../db.ts';

const SITE = 'bigint not null references sites (id) on delete cascade';

export async function createSharedState(db: Db): Promise<void> {
  const { text } = db.dialect.types;
  const statements = [
    `create table rate_limits (key ${text} primary key, used bigint not null, ends bigint not null)`,
    `create table errors (id ${text} primary key, site_id ${SITE}, time bigint not null, error text not null)`,
    `create table imports (
      site_id ${SITE} primary key,
      run ${text} not null,
      held_until bigint not null,
      status text not null
    )`,
    'create index jobs_by_name on jobs (name, run_at, id)',
  ];
  for (const statement of statements) await db.execute(statement);
}
