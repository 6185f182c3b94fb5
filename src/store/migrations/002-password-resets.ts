import type { Db } from '../db.ts';

export async function createPasswordResets(db: Db): Promise<void> {
  const { text } = db.dialect.types;
  await db.execute(`create table password_resets (
    site_id bigint not null,
    user_id ${text} not null,
    digest ${text} not null,
    expires bigint not null,
    primary key (site_id, user_id, digest),
    foreign key (site_id, user_id) references principals (site_id, id) on delete cascade
  )`);
}
