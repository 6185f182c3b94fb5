import type { Db } from '../db.ts';

/** Items with the same `group_uid` are translations of each other. An item's language follows from its path. */
export async function createTranslations(db: Db): Promise<void> {
  await db.execute(`create table translations (
    item_id bigint primary key references items (id) on delete cascade,
    group_uid ${db.dialect.types.text} not null
  )`);
  await db.execute('create index translations_by_group on translations (group_uid)');
}
