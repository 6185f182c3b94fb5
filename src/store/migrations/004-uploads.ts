import type { Db } from '../db.ts';

export async function createUploads(db: Db): Promise<void> {
  await db.execute(`create table uploads (
    id ${db.dialect.types.text} primary key,
    site_id bigint not null references sites (id) on delete cascade,
    upload text not null
  )`);
}
