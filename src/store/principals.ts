import { type RawBuilder, sql } from 'kysely';
import { foldText } from '../kernel/text.ts';
import { type Db, oneOf } from './db.ts';
import type { Values } from './item.ts';
import { membersBelow } from './memberships.ts';

export type PrincipalKind = 'user' | 'group';

/** A user or a group. It never carries the password, which only logins.ts reads. */
export interface PrincipalRow {
  readonly id: string;
  readonly kind: PrincipalKind;
  /** Null for a group. */
  readonly login: string | null;
  readonly roles: readonly string[];
  readonly properties: Values;
}

/** Text is matched anywhere, without regard to case, accents or normal form. */
export interface PrincipalFilter {
  readonly idContains?: string;
  /** Looked for in the id, the login name, the full name or title, and a user's email address. */
  readonly text?: string;
  /** Only those in one of these groups, at any depth. */
  readonly within?: readonly string[];
  readonly limit?: number;
}

const COLUMNS = ['id', 'kind', 'login', 'roles', 'properties'] as const;

/** SQLite refuses very long patterns. */
const LONGEST_SEARCH = 2000;

export async function readPrincipals(
  db: Db,
  siteId: number,
  ids: readonly string[],
): Promise<PrincipalRow[]> {
  if (ids.length === 0) return [];
  const rows = await db.sql
    .selectFrom('principals')
    .select(COLUMNS)
    .where('site_id', '=', siteId)
    .where(oneOf(db, 'id', ids))
    .execute();
  return rows.map(decode);
}

/** In the order of their names. */
export async function searchPrincipals(
  db: Db,
  siteId: number,
  kind: PrincipalKind,
  { idContains, text, within, limit }: PrincipalFilter,
): Promise<PrincipalRow[]> {
  let query = db.sql
    .selectFrom('principals')
    .select(COLUMNS)
    .where('site_id', '=', siteId)
    .where('kind', '=', kind)
    .orderBy('sortable_name')
    .orderBy('id');
  if (idContains) query = query.where(contains('search_id', idContains));
  if (text) query = query.where(contains('search_text', text));
  if (within) query = query.where('id', 'in', membersBelow(db, siteId, within));
  if (limit !== undefined) query = query.limit(limit);
  return (await query.execute()).map(decode);
}

/** Adds the principal, or replaces all but its password and memberships. */
export async function writePrincipal(db: Db, siteId: number, row: PrincipalRow): Promise<void> {
  const columns = encode(row);
  await db.sql
    .insertInto('principals')
    .values({ site_id: siteId, id: row.id, kind: row.kind, ...columns })
    .onConflict((conflict) => conflict.columns(['site_id', 'id']).doUpdateSet(columns))
    .execute();
}

/** Its memberships and logins go with it. */
export async function deletePrincipal(db: Db, siteId: number, id: string): Promise<void> {
  await db.sql.deleteFrom('principals').where('site_id', '=', siteId).where('id', '=', id).execute();
}

function contains(column: string, text: string): RawBuilder<boolean> {
  const literal = searchable(text).slice(0, LONGEST_SEARCH).replace(/[!%_]/g, '!$&');
  return sql<boolean>`${sql.ref(column)} like ${`%${literal}%`} escape '!'`;
}

/** SQLite would end a pattern at a NUL, and so match more than was asked for. */
function searchable(text: unknown): string {
  return typeof text === 'string' ? foldText(text).replaceAll('\0', '\uFFFD') : '';
}

type Encoded = Record<'roles' | 'properties' | 'search_id' | 'search_text' | 'sortable_name', string> &
  Pick<PrincipalRow, 'login'>;

function encode({ id, kind, login, roles, properties }: PrincipalRow): Encoded {
  const names = kind === 'user' ? [properties.fullname, login, properties.email] : [properties.title];
  return {
    login,
    roles: JSON.stringify(roles),
    properties: JSON.stringify(properties),
    search_id: searchable(id),
    search_text: [id, ...names].map(searchable).join('\n'),
    sortable_name: kind === 'user' ? searchable(properties.fullname || login) : id,
  };
}

function decode(
  row: Pick<PrincipalRow, 'id' | 'kind' | 'login'> & Record<'roles' | 'properties', string>,
): PrincipalRow {
  return {
    ...row,
    roles: JSON.parse(row.roles) as string[],
    properties: JSON.parse(row.properties) as Values,
  };
}
