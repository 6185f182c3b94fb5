import type { Db } from '../db.ts';

/** What relations, restores and mail about comments need to remember. */
export async function addUpkeep(db: Db): Promise<void> {
  const statements = [
    `alter table links add column protected_in ${db.dialect.types.text}`,
    'alter table trash add column stale smallint not null default 0',
    'alter table comments add column notify smallint not null default 0',
    'alter table comments add column announced smallint not null default 0',
  ];
  for (const statement of statements) await db.execute(statement);
}
