import { sql } from 'kysely';
import type { AccessKey } from './access-lists.ts';
import { type Db, oneOf } from './db.ts';
import type { AccessList } from './item.ts';
import type { IndexEntry, Link } from './write-items.ts';

/** What the database holds about an item that is derived from its values and rules. */
export interface Derived {
  readonly entries: IndexEntry[];
  readonly links: Link[];
  readonly grantees: string[];
  hasText: boolean;
}

/** What SQLite itself finds wrong with its file. PostgreSQL has its own tools for that. */
export async function storageFaults(db: Db): Promise<string[]> {
  if (db.dialect.name !== 'sqlite') return [];
  const rows = (await db.execute('pragma quick_check')) as { quick_check: string }[];
  return rows.map((row) => row.quick_check).filter((text) => text !== 'ok');
}

/** The paths of the items that don't lie where their parent says, or that lack a row which every item has. */
export async function brokenPlaces(db: Db, siteId: number): Promise<string[]> {
  const { rows } = await sql<{ path: string }>`
    select items.path from items
    left join items as parent on parent.id = items.parent_id
    left join item_data on item_data.item_id = items.id
    left join access_lists on access_lists.id = items.access_id
    where items.site_id = ${siteId} and (
      item_data.item_id is null or access_lists.id is null
      or (parent.id is null and items.path <> '/')
      or parent.site_id <> items.site_id
      or items.depth <> parent.depth + 1
      or items.path <> case when parent.depth = 0 then '' else parent.path end || '/' || items.name
    ) order by items.path`.execute(db.sql);
  return rows.map(({ path }) => path);
}

export async function derivedOf(db: Db, ids: readonly number[]): Promise<Map<number, Derived>> {
  const all = new Map(
    ids.map((id): [number, Derived] => [id, { entries: [], links: [], grantees: [], hasText: false }]),
  );
  const among = (column: string): ReturnType<typeof oneOf> => oneOf(db, column, ids);

  for (const row of await db.sql.selectFrom('index_entries').selectAll().where(among('item_id')).execute()) {
    const { name, text, number, span_end: spanEnd } = row;
    all.get(row.item_id)?.entries.push({ name, value: text ?? number ?? '', spanEnd: spanEnd ?? undefined });
  }
  for (const row of await db.sql.selectFrom('links').selectAll().where(among('source_id')).execute()) {
    const { field, target_uid: targetUid, protected_in: protectedIn } = row;
    all.get(row.source_id)?.links.push({ field, targetUid, protectedIn: protectedIn ?? undefined });
  }
  for (const row of await db.sql.selectFrom('grants').selectAll().where(among('item_id')).execute()) {
    all.get(row.item_id)?.grantees.push(row.principal);
  }
  const key = db.dialect.name === 'sqlite' ? 'rowid' : 'item_id';
  const texts = sql<{ id: number }>`select ${sql.ref(key)} as id from item_text where ${among(key)}`;
  for (const { id } of (await texts.execute(db.sql)).rows)
    Object.assign(all.get(id) ?? {}, { hasText: true });
  return all;
}

/** The access lists that a site's items use, each with the keys that open it in queries and one item that has it. */
export async function usedAccessLists(
  db: Db,
  siteId: number,
): Promise<{ path: string; list: AccessList; keys: AccessKey[] }[]> {
  const lists = await db.sql
    .selectFrom('items')
    .innerJoin('access_lists', 'access_lists.id', 'items.access_id')
    .where('items.site_id', '=', siteId)
    .groupBy(['access_lists.id', 'access_lists.list'])
    .select(['access_lists.id', 'access_lists.list', sql<string>`min(items.path)`.as('path')])
    .execute();

  const found = [];
  for (const { id, list, path } of lists) {
    const rows = await db.sql.selectFrom('access_keys').selectAll().where('access_id', '=', id).execute();
    const keys = rows.map((row) => ({
      key: row.key,
      mayView: row.may_view === 1,
      mayEdit: row.may_edit === 1,
    }));
    found.push({ path, list: JSON.parse(list) as AccessList, keys });
  }
  return found;
}
