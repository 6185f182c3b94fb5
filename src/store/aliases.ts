import { type SelectQueryBuilder, sql } from 'kysely';
import { allOf, type Condition, conditionSql } from './conditions.ts';
import type { Db } from './db.ts';
import type { Tables } from './tables.ts';

/** A redirect to a live item, as its managers see it. */
export interface Alias {
  readonly path: string;
  /** The item's present path. */
  readonly target: string;
  readonly created: number;
  readonly manual: boolean;
}

export interface AliasFilter {
  readonly itemId?: number;
  readonly path?: string;
  /** A part of the old path. */
  readonly containing?: string;
  readonly manual?: boolean;
  readonly since?: number;
  readonly before?: number;
  readonly target?: readonly Condition[];
}

/** In the order of their paths. */
export async function listAliases(
  db: Db,
  siteId: number,
  filter: AliasFilter,
  page: { readonly start: number; readonly size: number } = { start: 0, size: Number.MAX_SAFE_INTEGER },
): Promise<Alias[]> {
  const rows = await matching(db, siteId, filter)
    .select(['redirects.path', 'items.path as target', 'redirects.created', 'redirects.manual'])
    .orderBy('redirects.path')
    .limit(page.size)
    .offset(page.start)
    .execute();
  return rows.map((row) => ({ ...row, manual: row.manual === 1 }));
}

export async function countAliases(db: Db, siteId: number, filter: AliasFilter): Promise<number> {
  const query = matching(db, siteId, filter).select(sql<number>`count(*)`.as('total'));
  return (await query.executeTakeFirstOrThrow()).total;
}

export async function deleteAlias(db: Db, siteId: number, path: string): Promise<void> {
  await db.sql.deleteFrom('redirects').where('site_id', '=', siteId).where('path', '=', path).execute();
}

function matching(
  db: Db,
  siteId: number,
  filter: AliasFilter,
): SelectQueryBuilder<Tables, 'redirects' | 'items', object> {
  const { itemId, path, containing, manual, since, before, target = [] } = filter;
  let query = db.sql
    .selectFrom('redirects')
    .innerJoin('items', 'items.id', 'redirects.item_id')
    .where('redirects.site_id', '=', siteId)
    .where('items.site_id', '=', siteId)
    .where(conditionSql(db, allOf(target)));

  if (itemId !== undefined) query = query.where('redirects.item_id', '=', itemId);
  if (path !== undefined) query = query.where('redirects.path', '=', path);
  if (manual !== undefined) query = query.where('redirects.manual', '=', Number(manual));
  if (since !== undefined) query = query.where('redirects.created', '>=', since);
  if (before !== undefined) query = query.where('redirects.created', '<', before);
  // LIKE has wildcards, and folds case on only one of the two databases.
  if (containing)
    query = query.where(sql<boolean>`replace(redirects.path, ${containing}, '') <> redirects.path`);
  return query;
}
