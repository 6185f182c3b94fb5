import { sql } from 'kysely';
import { canonicalJson } from '../kernel/json.ts';
import { type Db, prepare, prepareInsert } from './db.ts';
import type { AccessRules, ItemProperties, Summary, Values } from './item.ts';
import type { IndexedText } from './text-query.ts';

export interface IndexEntry {
  readonly name: string;
  readonly value: string | number;
  /** Where the value is the start of a span of time. */
  readonly spanEnd?: number;
}

export interface Link {
  readonly field: string;
  readonly targetUid: string;
  /** The field with a read permission that holds this link in text, where no open field does. */
  readonly protectedIn?: string;
}

/** An item's content, with all that is derived from it. */
export interface ItemRecord {
  readonly values: Values;
  readonly properties: ItemProperties;
  readonly modified: number;
  readonly effective: number | null;
  readonly expires: number | null;
  readonly sortableTitle: string;
  readonly excludeFromNav: boolean;
  readonly summary: Summary;
  readonly entries: readonly IndexEntry[];
  readonly links: readonly Link[];
  /** Asked for at the write, since the text of the item's files is in the database. */
  text(db: Db, itemId: number): Promise<IndexedText>;
}

export interface NewItem {
  readonly siteId: number;
  readonly parentId: number | null;
  readonly uid: string;
  readonly name: string;
  readonly path: string;
  readonly depth: number;
  readonly position: number;
  readonly type: string;
  readonly state: string | null;
  readonly rules: AccessRules;
  readonly accessId: number;
  readonly created: number;
}

type RecordColumns = Pick<ItemRecord, 'modified' | 'effective' | 'expires' | 'sortableTitle'> & {
  readonly excluded: number;
};

const insertRow = prepare((db, row: Omit<NewItem, 'rules'> & RecordColumns & { rules: string }) =>
  db.sql
    .insertInto('items')
    .values({
      site_id: row.siteId,
      parent_id: row.parentId,
      uid: row.uid,
      name: row.name,
      path: row.path,
      depth: row.depth,
      position: row.position,
      type: row.type,
      state: row.state,
      rules: row.rules,
      access_id: row.accessId,
      created: row.created,
      modified: row.modified,
      effective: row.effective,
      expires: row.expires,
      sortable_title: row.sortableTitle,
      exclude_from_nav: row.excluded,
    })
    .returning('id'),
);

const upsertData = prepare((db, row: { id: number; summary: string; properties: string; values: string }) => {
  const data = { summary: row.summary, properties: row.properties, field_values: row.values };
  return db.sql
    .insertInto('item_data')
    .values({ item_id: row.id, ...data })
    .onConflict((conflict) => conflict.column('item_id').doUpdateSet(data));
});

const insertEntries = prepareInsert('index_entries');
const insertLinks = prepareInsert('links');
const insertGrantRows = prepareInsert('grants');

export async function insertItem(db: Db, item: NewItem, record: ItemRecord): Promise<number> {
  const [row] = await insertRow(db, {
    ...item,
    ...record,
    rules: canonicalJson(item.rules),
    excluded: Number(record.excludeFromNav),
  });
  if (!row) throw new Error(`Inserting ${item.path} gave no id.`);
  await writeRecord(db, row.id, record);
  await writeText(db, row.id, record);
  await insertGrants(db, item.siteId, row.id, item.rules);
  return row.id;
}

/** `revise` is false where only derived data changes. */
export async function updateRecord(db: Db, id: number, record: ItemRecord, revise = true): Promise<void> {
  await replaceRecord(db, id, record, revise);
  await writeText(db, id, record);
}

/** For a reindex. SQLite's text index writes a segment whenever other statements come between, or ids go down. */
export async function rebuildRecords(db: Db, records: ReadonlyMap<number, ItemRecord>): Promise<void> {
  const texts: [number, IndexedText][] = [];
  for (const [id, record] of [...records].sort(([a], [b]) => a - b)) {
    await replaceRecord(db, id, record, false);
    texts.push([id, await record.text(db, id)]);
  }
  for (const [id, text] of texts) await db.dialect.writeText(db.execute, id, text);
}

async function replaceRecord(db: Db, id: number, record: ItemRecord, revise: boolean): Promise<void> {
  await db.sql
    .updateTable('items')
    .set({
      modified: record.modified,
      effective: record.effective,
      expires: record.expires,
      sortable_title: record.sortableTitle,
      exclude_from_nav: Number(record.excludeFromNav),
      revision: sql`revision + ${sql.lit(Number(revise))}`,
    })
    .where('id', '=', id)
    .execute();
  await db.sql.deleteFrom('index_entries').where('item_id', '=', id).execute();
  await db.sql.deleteFrom('links').where('source_id', '=', id).execute();
  await writeRecord(db, id, record);
}

/** The caller refreshes the access lists afterwards. */
export async function updateRules(db: Db, siteId: number, id: number, rules: AccessRules): Promise<void> {
  await db.sql
    .updateTable('items')
    .set({ rules: canonicalJson(rules) })
    .where('id', '=', id)
    .execute();
  await db.sql.deleteFrom('grants').where('item_id', '=', id).execute();
  await insertGrants(db, siteId, id, rules);
}

/** The caller refreshes the access lists after a change of type or state. */
export async function updateIdentity(
  db: Db,
  id: number,
  changes: {
    readonly state?: string | null;
    readonly type?: string;
    readonly uid?: string;
    readonly created?: number;
    readonly position?: number;
  },
): Promise<void> {
  await db.sql
    .updateTable('items')
    .set({ ...changes, revision: sql`revision + 1` })
    .where('id', '=', id)
    .execute();
}

/** The items on which a user or group has local roles of their own, in the trash too, outermost first. */
export function grantedItems(
  db: Db,
  siteId: number,
  principal: string,
): Promise<{ id: number; siteId: number }[]> {
  return db.sql
    .selectFrom('grants')
    .crossJoin('items')
    .whereRef('items.id', '=', 'grants.item_id')
    .where('grants.site_id', '=', siteId)
    .where('grants.principal', '=', principal)
    .select(['items.id', 'items.site_id as siteId'])
    .orderBy('items.depth')
    .execute();
}

async function writeRecord(db: Db, id: number, record: ItemRecord): Promise<void> {
  await upsertData(db, {
    id,
    summary: JSON.stringify(record.summary),
    properties: JSON.stringify(record.properties),
    values: JSON.stringify(record.values),
  });

  const entries = record.entries.map(({ name, value, spanEnd }) => ({
    item_id: id,
    name,
    text: typeof value === 'string' ? value : null,
    number: typeof value === 'number' ? value : null,
    span_end: spanEnd ?? null,
  }));
  await insertEntries(db, entries);

  const links = record.links.map(({ field, targetUid, protectedIn = null }) => ({
    source_id: id,
    field,
    target_uid: targetUid,
    protected_in: protectedIn,
  }));
  await insertLinks(db, links);
}

async function writeText(db: Db, id: number, record: ItemRecord): Promise<void> {
  await db.dialect.writeText(db.execute, id, await record.text(db, id));
}

async function insertGrants(db: Db, siteId: number, id: number, rules: AccessRules): Promise<void> {
  const rows = Object.keys(rules.localRoles ?? {}).map((principal) => ({
    site_id: siteId,
    principal,
    item_id: id,
  }));
  await insertGrantRows(db, rows);
}
