import type { Db } from '../db.ts';
import type { Dialect } from '../engine.ts';

const SITE = 'bigint not null references sites (id) on delete cascade';
const ITEM = 'bigint not null references items (id) on delete cascade';

export async function createCore(db: Db): Promise<void> {
  const { types, createTextIndex } = db.dialect;
  const statements = [...instance(types), ...tree(types), ...aroundItems(types), ...people(types)];
  for (const statement of [...statements, ...createTextIndex]) await db.execute(statement);
}

function instance({ key, text }: Dialect['types']): string[] {
  return [
    `create table secrets (name ${text} primary key, value text not null)`,
    `create table sites (
      id ${key},
      name ${text} not null unique,
      profile text not null,
      changes bigint not null default 0,
      setup_version bigint not null default 0,
      principals_version bigint not null default 0
    )`,
    `create table site_setup (
      site_id ${SITE},
      kind ${text} not null,
      key ${text} not null,
      value text not null,
      primary key (site_id, kind, key)
    )`,
    `create table jobs (
      id ${key},
      site_id ${SITE},
      name text not null,
      payload text not null,
      run_at bigint,
      attempts integer not null default 0,
      error text
    )`,
    'create index jobs_by_time on jobs (run_at)',
  ];
}

function tree({ key, id, text, withoutRowId }: Dialect['types']): string[] {
  return [
    `create table access_lists (id ${key}, digest ${text} not null unique, list text not null)`,
    `create table access_keys (
      access_id bigint not null references access_lists (id) on delete cascade,
      key ${text} not null,
      may_view smallint not null,
      may_edit smallint not null,
      primary key (access_id, key)
    ) ${withoutRowId}`,
    `create table items (
      id ${key},
      site_id bigint not null,
      parent_id bigint references items (id),
      uid ${text} not null,
      name ${text} not null,
      path ${text} not null,
      depth integer not null,
      position integer not null,
      type ${text} not null,
      state ${text},
      rules ${text} not null,
      access_id bigint not null,
      created bigint not null,
      modified bigint not null,
      effective bigint,
      expires bigint,
      revision integer not null default 1,
      sortable_title ${text} not null,
      exclude_from_nav smallint not null,
      is_default_page smallint not null default 0
    )`,
    'create unique index items_by_path on items (site_id, path)',
    'create unique index items_by_uid on items (site_id, uid)',
    'create index items_by_level on items (site_id, depth, path)',
    'create index items_by_parent on items (parent_id, position)',
    'create unique index items_by_default_page on items (parent_id) where is_default_page = 1',
    `create table item_data (
      item_id ${id} primary key references items (id) on delete cascade,
      summary text not null,
      properties text not null,
      field_values text not null
    )`,
  ];
}

function aroundItems({ key, text, withoutRowId }: Dialect['types']): string[] {
  return [
    `create table grants (
      site_id bigint not null,
      principal ${text} not null,
      item_id ${ITEM},
      primary key (item_id, principal)
    ) ${withoutRowId}`,
    'create index grants_by_principal on grants (site_id, principal)',
    `create table index_entries (item_id ${ITEM}, name ${text} not null, text ${text}, number double precision)`,
    'create index index_entries_by_item on index_entries (item_id, name)',
    'create index index_entries_by_text on index_entries (name, text, item_id) where text is not null',
    'create index index_entries_by_number on index_entries (name, number, item_id) where number is not null',
    `create table links (
      source_id ${ITEM},
      field ${text} not null,
      target_uid ${text} not null,
      primary key (source_id, field, target_uid)
    ) ${withoutRowId}`,
    'create index links_by_target on links (target_uid)',
    `create table redirects (
      site_id bigint not null,
      path ${text} not null,
      item_id ${ITEM},
      created bigint not null,
      manual smallint not null,
      primary key (site_id, path)
    ) ${withoutRowId}`,
    'create index redirects_by_item on redirects (item_id)',
    `create table workflow_history (id ${key}, item_id ${ITEM}, workflow text not null, entry text not null)`,
    'create index workflow_history_by_item on workflow_history (item_id)',
  ];
}

function people({ text }: Dialect['types']): string[] {
  const principal = 'references principals (site_id, id) on delete cascade';
  return [
    `create table principals (
      site_id ${SITE},
      id ${text} not null,
      kind text not null,
      login ${text},
      password text,
      roles text not null,
      properties text not null,
      search_id text not null,
      search_text text not null,
      sortable_name ${text} not null,
      primary key (site_id, id)
    )`,
    'create unique index principals_by_login on principals (site_id, login)',
    `create table memberships (
      site_id bigint not null,
      group_id ${text} not null,
      member_id ${text} not null,
      primary key (site_id, group_id, member_id),
      foreign key (site_id, group_id) ${principal},
      foreign key (site_id, member_id) ${principal}
    )`,
    // Unless this covers the row, SQLite prefers to scan the primary key.
    'create index memberships_by_member on memberships (site_id, member_id, group_id)',
    `create table logins (
      id ${text} primary key,
      site_id bigint not null,
      user_id ${text} not null,
      expires bigint not null,
      foreign key (site_id, user_id) ${principal}
    )`,
    'create index logins_by_user on logins (site_id, user_id)',
    'create index logins_by_expiry on logins (site_id, expires)',
  ];
}
