import { type DeleteQueryBuilder, type DeleteResult, type RawBuilder, sql } from 'kysely';
import { type Db, prepare } from './db.ts';
import type { Tables } from './tables.ts';

/** One store of one site, as it stands at one instant. */
export interface Shelf {
  readonly siteId: number;
  readonly store: string;
  readonly now: number;
}

export interface EntryRow {
  readonly key: string;
  /** The site's change counter when it was written. */
  readonly revision: number;
  readonly expires: number | null;
  readonly value: string;
}

export interface EntryRange {
  readonly prefix?: string;
  /** Orders by revision, in place of by key. */
  readonly byRevision?: boolean;
  readonly after?: Pick<EntryRow, 'key' | 'revision'>;
  readonly limit: number;
}

const COLUMNS = ['key', 'revision', 'expires', 'value'] as const;
/** Sorts after every character. */
const LAST = '\u{10FFFF}';

const selectEntry = prepare((db, args: Shelf & { key: string }) =>
  db.sql.selectFrom('addon_entries').select(COLUMNS).where(liveSql(args)).where('key', '=', args.key),
);

const upsertEntry = prepare((db, row: Omit<Shelf, 'now'> & EntryRow) => {
  const changeable = { revision: row.revision, expires: row.expires, value: row.value };
  return db.sql
    .insertInto('addon_entries')
    .values({ site_id: row.siteId, store: row.store, key: row.key, ...changeable })
    .onConflict((conflict) => conflict.columns(['site_id', 'store', 'key']).doUpdateSet(changeable));
});

export async function readEntry(db: Db, shelf: Shelf, key: string): Promise<EntryRow | undefined> {
  return (await selectEntry(db, { ...shelf, key }))[0];
}

export function listEntries(db: Db, shelf: Shelf, range: EntryRange): Promise<EntryRow[]> {
  const { prefix, byRevision, after, limit } = range;
  let query = db.sql.selectFrom('addon_entries').select(COLUMNS).where(liveSql(shelf));
  if (prefix) query = query.where(startsWithSql(prefix));
  if (after && byRevision)
    query = query.where(sql<boolean>`(revision, key) > (${after.revision}, ${after.key})`);
  else if (after) query = query.where('key', '>', after.key);
  return (byRevision ? query.orderBy('revision') : query).orderBy('key').limit(limit).execute();
}

/** With the time at which the first of them expires. */
export function countEntries(
  db: Db,
  shelf: Shelf,
  prefix = '',
): Promise<{ total: number; expires: number | null }> {
  return db.sql
    .selectFrom('addon_entries')
    .select([sql<number>`count(*)`.as('total'), sql<number | null>`min(expires)`.as('expires')])
    .where(liveSql(shelf))
    .where(startsWithSql(prefix))
    .executeTakeFirstOrThrow();
}

export async function writeEntry(db: Db, shelf: Shelf, entry: EntryRow): Promise<void> {
  // Whoever adds entries that expire also clears away those that have.
  if (entry.expires !== null) await deleting(db, shelf).where('expires', '<=', shelf.now).execute();
  await upsertEntry(db, { ...shelf, ...entry });
}

export async function deleteEntry(db: Db, shelf: Shelf, key: string): Promise<void> {
  await deleting(db, shelf).where('key', '=', key).execute();
}

export async function deleteEntries(db: Db, shelf: Shelf, prefix = ''): Promise<void> {
  await deleting(db, shelf).where(startsWithSql(prefix)).execute();
}

function deleting(
  db: Db,
  { siteId, store }: Shelf,
): DeleteQueryBuilder<Tables, 'addon_entries', DeleteResult> {
  return db.sql.deleteFrom('addon_entries').where('site_id', '=', siteId).where('store', '=', store);
}

function liveSql({ siteId, store, now }: Shelf): RawBuilder<boolean> {
  return sql`site_id = ${siteId} and store = ${store} and (expires is null or expires > ${now})`;
}

function startsWithSql(prefix: string): RawBuilder<boolean> {
  return sql`key >= ${prefix} and key < ${prefix + LAST}`;
}
