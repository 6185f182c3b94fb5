import type { Db } from '../db.ts';

export async function createClipboards(db: Db): Promise<void> {
  const { text } = db.dialect.types;
  await db.execute(`create table clipboards (
    site_id bigint not null references sites (id) on delete cascade,
    user_id ${text} not null,
    content text not null,
    primary key (site_id, user_id)
  )`);
}
