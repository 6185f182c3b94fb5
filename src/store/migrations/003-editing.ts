import type { Db } from '../db.ts';

const SITE = 'bigint not null references sites (id) on delete cascade';
const ITEM = 'references items (id) on delete cascade';

export async function createEditing(db: Db): Promise<void> {
  const { key, id, text } = db.dialect.types;
  const statements = [
    `create table versions (
      item_id bigint not null ${ITEM},
      number integer not null,
      actor text,
      time bigint not null,
      comment text not null,
      field_values text not null,
      primary key (item_id, number)
    )`,
    `create table locks (item_id ${id} primary key ${ITEM}, lock text not null)`,
    `create table schedules (item_id ${id} primary key ${ITEM}, schedule text not null)`,
    `create table trash (
      id ${key},
      site_id ${SITE},
      uid ${text} not null,
      parent_uid text not null,
      path text not null,
      type text not null,
      title text not null,
      size integer not null,
      actor ${text},
      time bigint not null
    )`,
    'create index trash_by_site on trash (site_id, id)',
    `create table audit (
      id ${key},
      site_id ${SITE},
      change bigint not null,
      time bigint not null,
      actor ${text},
      action ${text} not null,
      subject ${text} not null,
      path ${text},
      detail text not null,
      before text,
      cancelled smallint not null default 0
    )`,
    'create index audit_by_change on audit (site_id, change)',
    'create index audit_by_subject on audit (site_id, subject, change)',
  ];
  for (const statement of statements) await db.execute(statement);
}
