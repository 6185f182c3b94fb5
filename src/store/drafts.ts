import type { Db } from './db.ts';

/** A user has one draft for each item, and one for each type in each container. */
export interface DraftKey {
  readonly siteId: number;
  readonly userId: string;
  /** The item, or the container of a new one. */
  readonly contextUid: string;
  /** Empty where the item exists. */
  readonly newType: string;
}

export interface DraftSummary extends DraftKey {
  readonly title: string;
  readonly modified: number;
}

export interface Draft extends DraftSummary {
  /** What the form held, by the names of its controls. */
  readonly entries: Readonly<Record<string, readonly string[]>>;
}

const KEY = ['site_id', 'user_id', 'context_uid', 'new_type'] as const;
const SUMMARY = [
  'site_id as siteId',
  'user_id as userId',
  'context_uid as contextUid',
  'new_type as newType',
  'title',
  'modified',
] as const;

export async function readDraft(db: Db, key: DraftKey): Promise<Draft | undefined> {
  const row = await db.sql
    .selectFrom('drafts')
    .select([...SUMMARY, 'entries'])
    .where((where) => where.and(columnsOf(key)))
    .executeTakeFirst();
  return row && { ...row, entries: JSON.parse(row.entries) as Draft['entries'] };
}

/** The latest first. */
export function listDrafts(db: Db, siteId: number, userId: string): Promise<DraftSummary[]> {
  return db.sql
    .selectFrom('drafts')
    .select(SUMMARY)
    .where('site_id', '=', siteId)
    .where('user_id', '=', userId)
    .orderBy('modified', 'desc')
    .execute();
}

export async function writeDraft(db: Db, draft: Draft): Promise<void> {
  const content = { title: draft.title, entries: JSON.stringify(draft.entries), modified: draft.modified };
  await db.sql
    .insertInto('drafts')
    .values({ ...columnsOf(draft), ...content })
    .onConflict((conflict) => conflict.columns([...KEY]).doUpdateSet(content))
    .execute();
}

export async function deleteDraft(db: Db, key: DraftKey): Promise<void> {
  await db.sql
    .deleteFrom('drafts')
    .where((where) => where.and(columnsOf(key)))
    .execute();
}

export async function deleteDraftsOf(db: Db, siteId: number, userId: string): Promise<void> {
  await db.sql.deleteFrom('drafts').where('site_id', '=', siteId).where('user_id', '=', userId).execute();
}

function columnsOf(key: DraftKey): {
  site_id: number;
  user_id: string;
  context_uid: string;
  new_type: string;
} {
  return { site_id: key.siteId, user_id: key.userId, context_uid: key.contextUid, new_type: key.newType };
}
