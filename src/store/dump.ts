import { sql } from 'kysely';
import type { Db } from './db.ts';
import { SITE_TAG } from './footprint.ts';
import { noteInvalidation } from './invalidations.ts';
import type { Tables } from './tables.ts';

export type Row = Readonly<Record<string, string | number | null>>;

/** What running processes share with each other, and which means nothing after a restore. */
const PASSING = ['rate_limits', 'errors', 'imports'] as const;

/** Rebuilt from the others, made anew by a restore, or pointing at parts of uploads that no backup holds. */
const LEFT_OUT = [
  'index_entries',
  'links',
  'uploads',
  'item_text',
  'invalidations',
  'file_texts',
  'migrations',
  ...PASSING,
] as const;

type Dumped = Exclude<keyof Tables, (typeof LEFT_OUT)[number]>;

/** Each table after those that it refers to, with a unique key in which a row follows those that it refers to. */
const KEYS: { readonly [Name in Dumped]: readonly (keyof Tables[Name] & string)[] } = {
  secrets: ['name'],
  sites: ['id'],
  addon_entries: ['site_id', 'store', 'key'],
  site_setup: ['site_id', 'kind', 'key'],
  principals: ['site_id', 'id'],
  memberships: ['site_id', 'group_id', 'member_id'],
  logins: ['id'],
  password_resets: ['site_id', 'user_id', 'digest'],
  access_lists: ['id'],
  access_keys: ['access_id', 'key'],
  items: ['site_id', 'path'],
  item_data: ['item_id'],
  grants: ['item_id', 'principal'],
  relations: ['source_id', 'name', 'target_uid'],
  redirects: ['site_id', 'path'],
  workflow_history: ['id'],
  versions: ['item_id', 'number'],
  comments: ['item_id', 'id'],
  translations: ['item_id'],
  locks: ['item_id'],
  schedules: ['item_id'],
  clipboards: ['site_id', 'user_id'],
  drafts: ['site_id', 'user_id', 'context_uid', 'new_type'],
  trash: ['id'],
  audit: ['id'],
  jobs: ['id'],
};

export const DUMPED_TABLES = Object.keys(KEYS) as readonly Dumped[];

const PAGE_ROWS = 200;

/** A table's rows, a page at a time. Only in a snapshot are they all from one moment. */
export async function* pagesOf(db: Db, table: Dumped): AsyncIterable<readonly Row[]> {
  const key: readonly string[] = KEYS[table];
  const columns = sql.join(key.map((column) => sql.ref(column)));
  let last: Row | undefined;
  do {
    const values = key.map((column) => last?.[column]);
    const after = last ? sql`where (${columns}) > (${sql.join(values)})` : sql``;
    const query = sql<Row>`select * from ${sql.table(table)} ${after} order by ${columns} limit ${PAGE_ROWS}`;
    const { rows } = await query.execute(db.sql);
    yield rows;
    last = rows[PAGE_ROWS - 1];
  } while (last);
}

/** Adds rows as they were dumped, ids included. */
export async function loadRows(db: Db, table: string, rows: readonly Row[]): Promise<void> {
  const columns = Object.keys(rows[0] ?? {});
  if (columns.length === 0) return;
  const tuples = rows.map((row) => sql`(${sql.join(columns.map((column) => row[column]))})`);
  const names = sql.join(columns.map((column) => sql.id(column)));
  await sql`insert into ${sql.id(table)} (${names}) values ${sql.join(tuples)}`.execute(db.sql);
}

/** PostgreSQL's counters don't notice ids that were given. */
export async function resumeIds(db: Db): Promise<void> {
  if (db.dialect.name !== 'postgres') return;
  const tables = (await db.execute(
    `select table_name as name from information_schema.columns
     where table_schema = current_schema() and is_identity = 'YES'`,
  )) as { name: string }[];
  for (const { name } of tables.filter((table) => table.name in KEYS)) {
    const next = sql`coalesce((select max(id) from ${sql.id(name)}), 0) + 1`;
    await sql`select setval(pg_get_serial_sequence(${name}, 'id'), ${next}, false)`.execute(db.sql);
  }
}

export async function dropTables(db: Db): Promise<void> {
  for (const table of [...LEFT_OUT, ...DUMPED_TABLES.toReversed()]) await db.execute(`drop table ${table}`);
}

/** No process that still runs may take a restored site for one that it has cached. */
export async function highestCounter(db: Db): Promise<number> {
  const rows = await db.sql
    .selectFrom('sites')
    .select(['changes', 'setup_version', 'principals_version'])
    .execute();
  return Math.max(0, ...rows.flatMap((row) => Object.values(row)));
}

export async function raiseCounters(db: Db, by: number): Promise<void> {
  const sites = await db.sql
    .updateTable('sites')
    .set({
      changes: sql`changes + ${by}`,
      setup_version: sql`setup_version + ${by}`,
      principals_version: sql`principals_version + ${by}`,
    })
    .returning(['id', 'changes'])
    .execute();
  for (const { id, changes } of sites) await noteInvalidation(db, id, changes, [SITE_TAG]);
}

export async function deleteSetupOfKind(db: Db, kind: string): Promise<void> {
  await db.sql.deleteFrom('site_setup').where('kind', '=', kind).execute();
}
