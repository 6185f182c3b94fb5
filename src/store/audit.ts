import { type RawBuilder, type SelectQueryBuilder, sql } from 'kysely';
import { type Db, oneOf, prepare } from './db.ts';
import { atOrBelow } from './subtree.ts';
import type { Tables } from './tables.ts';

export interface AuditEntry {
  /** The site's change counter, which all entries of one transaction share. */
  readonly change: number;
  readonly time: number;
  readonly actor: string | null;
  readonly action: string;
  /** An item's UID, `principal:` with an id, or `setup`. */
  readonly subject: string;
  readonly path: string | null;
  readonly detail: string;
}

export interface AuditFilter {
  readonly actor?: string;
  readonly action?: string;
  readonly subject?: string;
}

/** With what an undo needs. */
export interface AuditRecord extends AuditEntry {
  /** JSON. Null where the action can't be undone. */
  readonly before: string | null;
  /** It has been undone, or is part of an undo. */
  readonly cancelled: number;
}

export interface ChangeSummary {
  readonly change: number;
  readonly entries: number;
  readonly bytes: number;
  readonly first: AuditEntry;
}

const COLUMNS = ['change', 'time', 'actor', 'action', 'subject', 'path', 'detail'] as const;

type NewEntry = Omit<AuditRecord, 'cancelled'> & { readonly siteId: number };

const insertRow = prepare(
  (db, { siteId, change, time, actor, action, subject, path, detail, before }: NewEntry) =>
    db.sql
      .insertInto('audit')
      .values({ site_id: siteId, change, time, actor, action, subject, path, detail, before }),
);

export async function insertAudit(db: Db, entry: NewEntry): Promise<void> {
  await insertRow(db, entry);
}

/** Newest first. */
export async function searchAudit(
  db: Db,
  siteId: number,
  filter: AuditFilter,
  page: { readonly start: number; readonly size: number },
): Promise<{ entries: AuditEntry[]; total: number }> {
  const matching = inSite(db, siteId).where((where) => where.and(filter));
  const ordered = matching.select(COLUMNS).orderBy('change', 'desc').orderBy('id', 'desc');
  const { total } = await matching.select(sql<number>`count(*)`.as('total')).executeTakeFirstOrThrow();
  return { entries: await ordered.limit(page.size).offset(page.start).execute(), total };
}

/** The latest transactions, newest first. */
export async function latestChanges(db: Db, siteId: number, count: number): Promise<ChangeSummary[]> {
  const groups = await inSite(db, siteId)
    .select(['change', sql<number>`count(*)`.as('entries'), sql<number>`min(id)`.as('firstId')])
    .select(sql<number>`sum(length(detail) + coalesce(length(before), 0))`.as('bytes'))
    .groupBy('change')
    .orderBy('change', 'desc')
    .limit(count)
    .execute();
  const ids = groups.map((group) => group.firstId);
  const firsts = await db.sql
    .selectFrom('audit')
    .select(COLUMNS)
    .where(oneOf(db, 'id', ids))
    .execute();
  const byChange = new Map(firsts.map((entry) => [entry.change, entry]));
  return groups.flatMap(({ change, entries, bytes }) => {
    const first = byChange.get(change);
    return first ? [{ change, entries, bytes, first }] : [];
  });
}

/** Newest first, which is the order in which to undo them. */
export function recordsOf(db: Db, siteId: number, change: number): Promise<AuditRecord[]> {
  const query = inSite(db, siteId).select([...COLUMNS, 'before', 'cancelled']);
  return query.where('change', '=', change).orderBy('id', 'desc').execute();
}

/** Some subjects, with any action unless `actions` names them; or the items that are now at or below a path. */
export type Topic =
  | { readonly subjects: readonly string[]; readonly actions?: readonly string[] }
  | { readonly within: string };

/** The latest entry on the topic that came after `change` and is still in force. */
export function laterEntry(
  db: Db,
  siteId: number,
  change: number,
  topic: Topic,
): Promise<AuditEntry | undefined> {
  return inSite(db, siteId)
    .select(COLUMNS)
    .where('change', '>', change)
    .where('cancelled', '=', 0)
    .where(topicSql(db, siteId, topic))
    .orderBy('change', 'desc')
    .limit(1)
    .executeTakeFirst();
}

export async function cancelChanges(db: Db, siteId: number, changes: readonly number[]): Promise<void> {
  await db.sql
    .updateTable('audit')
    .set({ cancelled: 1 })
    .where('site_id', '=', siteId)
    .where(oneOf(db, 'change', changes))
    .execute();
}

function topicSql(db: Db, siteId: number, topic: Topic): RawBuilder<boolean> {
  if ('within' in topic)
    return sql`subject in (select uid from items where items.site_id = ${siteId} and ${atOrBelow(topic.within)})`;
  const actions = topic.actions ? oneOf(db, 'action', topic.actions) : sql`true`;
  return sql`${oneOf(db, 'subject', topic.subjects)} and ${actions}`;
}

function inSite(db: Db, siteId: number): SelectQueryBuilder<Tables, 'audit', object> {
  return db.sql.selectFrom('audit').where('site_id', '=', siteId);
}
