import { sql } from 'kysely';
import { lineagePaths } from '../kernel/paths.ts';
import { type Db, oneOf } from './db.ts';
import { atOrBelow } from './subtree.ts';

/** An old path. It points at an item and not at a path, so it reaches the item in one hop after any moves. */
export interface Redirect {
  readonly path: string;
  readonly itemId: number;
}

/** Remembers the present paths of a subtree that is about to move. */
export async function rememberPaths(db: Db, siteId: number, path: string, now: number): Promise<void> {
  await sql`
    insert into redirects (site_id, path, item_id, created, manual)
    select site_id, path, id, ${sql.lit(now)}, 0 from items where site_id = ${siteId} and ${atOrBelow(path)}
    on conflict (site_id, path) do update set item_id = excluded.item_id, created = excluded.created, manual = 0
  `.execute(db.sql);
}

/** Forgets the old paths at and below `path` that have an item again. */
export async function forgetLivePaths(db: Db, siteId: number, path: string): Promise<void> {
  await db.sql
    .deleteFrom('redirects')
    .where('site_id', '=', siteId)
    .where(atOrBelow(path, 'redirects.path'))
    .where(
      sql<boolean>`exists (select 1 from items where site_id = ${siteId} and items.path = redirects.path)`,
    )
    .execute();
}

export async function writeRedirect(
  db: Db,
  siteId: number,
  redirect: Redirect & { readonly created: number; readonly manual: boolean },
): Promise<void> {
  const target = { item_id: redirect.itemId, created: redirect.created, manual: Number(redirect.manual) };
  await db.sql
    .insertInto('redirects')
    .values({ site_id: siteId, path: redirect.path, ...target })
    .onConflict((conflict) => conflict.columns(['site_id', 'path']).doUpdateSet(target))
    .execute();
}

/** The redirect for `path` or for its longest prefix. */
export function nearestRedirect(db: Db, siteId: number, path: string): Promise<Redirect | undefined> {
  return db.sql
    .selectFrom('redirects')
    .select(['path', 'item_id as itemId'])
    .where('site_id', '=', siteId)
    .where(oneOf(db, 'path', lineagePaths(path)))
    .orderBy('path', 'desc')
    .executeTakeFirst();
}
