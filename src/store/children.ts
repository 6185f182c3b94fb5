import { type RawBuilder, sql } from 'kysely';
import { activeSql, grantsSql } from './conditions.ts';
import { type Db, prepare } from './db.ts';

/** Whom a listing is for. */
export interface Audience {
  /** The keys that open access lists. Without them, every item is listed. */
  readonly keys?: readonly string[];
  /** Leaves out what is outside its dates at this instant, unless the keys may edit it. */
  readonly activeAt?: number;
}

interface Filter {
  readonly parentId: number;
  readonly keys: unknown;
  readonly anyRights: number;
  readonly anyDates: number;
  readonly at: number;
}

// Every folder view lists children, so these two are compiled once, unlike other searches.
const selectIds = prepare((db, args: Filter & { offset: number; limit: number }) =>
  db.sql
    .selectFrom('items')
    .select('items.id')
    .where(listedSql(db, args))
    .orderBy('items.position')
    .orderBy('items.id')
    // SQLite compiles a statement anew each time that a bare parameter is bound as its limit.
    .limit(sql<number>`cast(${args.limit} as bigint)`)
    .offset(sql<number>`cast(${args.offset} as bigint)`),
);

const selectCount = prepare((db, args: Filter) =>
  db.sql.selectFrom('items').select(sql<number>`count(*)`.as('total')).where(listedSql(db, args)),
);

/** In the container's order. */
export async function childIds(
  db: Db,
  parentId: number,
  audience: Audience,
  { offset, limit = Number.MAX_SAFE_INTEGER }: { readonly offset: number; readonly limit?: number },
): Promise<number[]> {
  const rows = await selectIds(db, { ...filterFor(db, parentId, audience), offset, limit });
  return rows.map((row) => row.id);
}

export async function countChildren(db: Db, parentId: number, audience: Audience): Promise<number> {
  const [row] = await selectCount(db, filterFor(db, parentId, audience));
  return row?.total ?? 0;
}

function filterFor(db: Db, parentId: number, { keys, activeAt }: Audience): Filter {
  return {
    parentId,
    keys: db.dialect.packList(keys ?? []),
    anyRights: Number(keys === undefined),
    anyDates: Number(activeAt === undefined),
    at: activeAt ?? 0,
  };
}

function listedSql(db: Db, { parentId, keys, anyRights, anyDates, at }: Filter): RawBuilder<boolean> {
  return sql`items.parent_id = ${parentId}
    and (${anyRights} = 1 or ${grantedSql(db, 'may_view', keys)})
    and (${anyDates} = 1 or ${activeSql(at)} or ${grantedSql(db, 'may_edit', keys)})`;
}

/** With `exists`, PostgreSQL would read the keys of all access lists, where a folder needs only a few. */
function grantedSql(db: Db, right: 'may_view' | 'may_edit', keys: unknown): RawBuilder<boolean> {
  return sql`(${grantsSql(db, right, keys)} limit 1) is not null`;
}
