import type { Db } from '../db.ts';

export async function createComments(db: Db): Promise<void> {
  const { text } = db.dialect.types;
  await db.execute(`create table comments (
    item_id bigint not null references items (id) on delete cascade,
    id bigint not null,
    site_id bigint not null,
    parent_id bigint,
    author_id ${text},
    author_name text,
    text text not null,
    pending smallint not null,
    created bigint not null,
    modified bigint not null,
    primary key (item_id, id)
  )`);
  await db.execute('create index comments_by_author on comments (site_id, author_id)');
  await db.execute('create index comments_pending on comments (site_id, id) where pending = 1');
}
