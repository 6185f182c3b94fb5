import { sql } from 'kysely';
import type { Db } from './db.ts';

/** Leaves each of a site's items its latest versions, and gives how many went. */
export async function pruneVersions(db: Db, siteId: number, keep: number): Promise<number> {
  const latest = sql`(select max(number) from versions as own where own.item_id = versions.item_id)`;
  const gone = await db.sql
    .deleteFrom('versions')
    .where('item_id', 'in', db.sql.selectFrom('items').select('id').where('site_id', '=', siteId))
    .where(sql<boolean>`number <= ${latest} - ${keep}`)
    .returning('number')
    .execute();
  return gone.length;
}

/** Drops the audit log's changes that had ended by then, each one whole, and gives how many entries went. */
export async function pruneAudit(db: Db, siteId: number, before: number): Promise<number> {
  const first = await db.sql
    .selectFrom('audit')
    .select(sql<number | null>`min(change)`.as('kept'))
    .where('site_id', '=', siteId)
    .where('time', '>=', before)
    .executeTakeFirst();
  const gone = await db.sql
    .deleteFrom('audit')
    .where('site_id', '=', siteId)
    .where('change', '<', first?.kept ?? Number.MAX_SAFE_INTEGER)
    .returning('id')
    .execute();
  return gone.length;
}
