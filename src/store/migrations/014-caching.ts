import type { Db } from '../db.ts';

export async function addCaching(db: Db): Promise<void> {
  await db.execute(`create table invalidations (
    site_id bigint not null references sites (id) on delete cascade,
    slot integer not null,
    change bigint not null,
    tags text not null,
    primary key (site_id, slot)
  )`);
  for (const date of ['effective', 'expires'])
    await db.execute(`create index items_by_${date} on items (site_id, ${date}) where ${date} is not null`);
}
