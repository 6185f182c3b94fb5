import type { Db } from './db.ts';

const SIZE = {
  sqlite: 'select page_count * page_size as bytes from pragma_page_count(), pragma_page_size()',
  postgres: 'select pg_database_size(current_database()) as bytes',
};

/** Of the whole database, with all its sites and without blobs. */
export async function databaseBytes(db: Db): Promise<number> {
  const [row] = (await db.execute(SIZE[db.dialect.name])) as { bytes: number | string }[];
  return Number(row?.bytes);
}

/** The number of migrations that the database is past. */
export async function databaseFormat(db: Db): Promise<number> {
  return (await db.sql.selectFrom('migrations').select('version').execute()).length;
}

export async function itemCounts(db: Db, siteId: number): Promise<Map<string, number>> {
  const rows = await db.sql
    .selectFrom('items')
    .select(({ fn }) => ['type', fn.countAll().as('count')])
    .where('site_id', '=', siteId)
    .groupBy('type')
    .execute();
  return new Map(rows.map(({ type, count }) => [type, Number(count)]));
}
