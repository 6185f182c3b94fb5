import type { Db } from './db.ts';

export async function principalExists(db: Db, siteId: number, id: string): Promise<boolean> {
  const query = db.sql
    .selectFrom('principals')
    .select('id')
    .where('site_id', '=', siteId)
    .where('id', '=', id);
  return (await query.executeTakeFirst()) !== undefined;
}
