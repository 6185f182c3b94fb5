import type { Db } from '../db.ts';

export async function createDrafts(db: Db): Promise<void> {
  const { text } = db.dialect.types;
  await db.execute(`create table drafts (
    site_id bigint not null references sites (id) on delete cascade,
    user_id ${text} not null,
    context_uid ${text} not null,
    new_type ${text} not null,
    title text not null,
    entries text not null,
    modified bigint not null,
    primary key (site_id, user_id, context_uid, new_type)
  )`);
}
