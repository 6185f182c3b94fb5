import type { Db } from '../db.ts';

/** `links` is derived from values, and rewritten with them. These relations belong to no field. */
export async function createRelations(db: Db): Promise<void> {
  const { text } = db.dialect.types;
  await db.execute(`create table relations (
    source_id bigint not null references items (id) on delete cascade,
    name ${text} not null,
    target_uid ${text} not null,
    primary key (source_id, name, target_uid)
  )`);
  await db.execute('create index relations_by_target on relations (target_uid)');
}
