import type { Db } from '../db.ts';

export async function createAddonEntries(db: Db): Promise<void> {
  const { text } = db.dialect.types;
  await db.execute(`create table addon_entries (
    site_id bigint not null references sites (id) on delete cascade,
    store ${text} not null,
    key ${text} not null,
    revision bigint not null,
    expires bigint,
    value text not null,
    primary key (site_id, store, key)
  )`);
  await db.execute('create index addon_entries_by_revision on addon_entries (site_id, store, revision, key)');
  await db.execute(
    'create index addon_entries_by_expiry on addon_entries (site_id, expires) where expires is not null',
  );
}
