import { type RawBuilder, sql } from 'kysely';
import { ROOT_PATH } from '../kernel/paths.ts';

/** The paths strictly below `path`, as a range that the index on paths can serve: `0` follows `/`. */
export function below(path: string, column = 'items.path'): RawBuilder<boolean> {
  const prefix = path === ROOT_PATH ? '' : path;
  return sql`(${sql.ref(column)} > ${`${prefix}/`} and ${sql.ref(column)} < ${`${prefix}0`})`;
}

/** The item at `path` and all below it. The outer range is for the index; it also spans siblings like `a-b`. */
export function atOrBelow(path: string, column = 'items.path'): RawBuilder<boolean> {
  if (path === ROOT_PATH) return sql`true`;
  const ref = sql.ref(column);
  return sql`(${ref} >= ${path} and ${ref} < ${`${path}0`} and (${ref} = ${path} or ${ref} > ${`${path}/`}))`;
}

export function subtreeIds(siteId: number, path: string): RawBuilder<number> {
  return sql`(select id from items where site_id = ${siteId} and ${atOrBelow(path)})`;
}
