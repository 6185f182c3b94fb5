import { type SelectQueryBuilder, sql } from 'kysely';
import { lineagePaths } from '../kernel/paths.ts';
import { cachedAccessList, loadAccessList } from './access-lists.ts';
import { type Db, prepare } from './db.ts';
import { CONTENT_TAG, childrenTag, readingOnly, replyFootprint } from './footprint.ts';
import type {
  AccessList,
  AccessRules,
  FullItem,
  Item,
  ItemProperties,
  Lock,
  Summary,
  Values,
} from './item.ts';
import { atOrBelow } from './subtree.ts';
import type { Tables } from './tables.ts';

/** Each item comes with its rights in the same statement, so the two are never from different moments. */
const ITEM_COLUMNS = [
  'items.id',
  'items.uid',
  'items.parent_id',
  'items.path',
  'items.depth',
  'items.position',
  'items.type',
  'items.state',
  'items.created',
  'items.modified',
  'items.effective',
  'items.expires',
  'items.revision',
  'items.exclude_from_nav',
  'items.is_default_page',
  'access_lists.digest',
  'item_data.summary',
] as const;

type ItemRow = Omit<Tables['items'], 'id' | 'revision' | 'is_default_page' | UnreadColumn> & {
  id: number;
  revision: number;
  is_default_page: number;
  digest: string;
  summary: string;
  /** Null where only the summary was asked for. */
  body: string | null;
};
type UnreadColumn = 'site_id' | 'name' | 'rules' | 'access_id' | 'sortable_title';
type ItemQuery = SelectQueryBuilder<Tables, 'items' | 'item_data' | 'access_lists', ItemRow>;
type Body = [Values, ItemProperties, AccessRules, Lock | null, number | null, 0 | 1];

/** All that makes a `FullItem`, as one JSON text, since each column and each parse has a price. */
const BODY = sql<string>`'[' || item_data.field_values || ',' || item_data.properties || ',' || items.rules
  || ',' || coalesce((select lock from locks where locks.item_id = items.id), 'null')
  || ',' || coalesce((
    select cast(page.id as text) from items as page where page.parent_id = items.id and page.is_default_page = 1
  ), 'null')
  || case when exists (select 1 from items as child where child.parent_id = items.id) then ',1]' else ',0]' end`;
const NO_BODY = sql<null>`null`;
const USUAL_UID = /^[0-9a-f]{32}$/;

export type ItemKey = 'id' | 'uid' | 'path';

interface Lookup {
  readonly siteId: number;
  readonly list: unknown;
}

type Finder = (db: Db, lookup: Lookup) => Promise<ItemRow[]>;

const findersOf = (body: typeof BODY | typeof NO_BODY): Record<ItemKey, Finder> => {
  const by = (key: ItemKey): Finder =>
    prepare((db, { siteId, list }: Lookup) => {
      const query = selectItems(db, body).where(db.dialect.inList(`items.${key}`, list));
      // Given the chance, SQLite would rather scan the site than look up the ids.
      const site = key === 'id' ? db.dialect.unindexed(sql`items.site_id`) : sql`items.site_id`;
      return query.where(site, '=', siteId);
    });
  return { id: by('id'), uid: by('uid'), path: by('path') };
};
const findItems = findersOf(NO_BODY);
const findFullItems = findersOf(BODY);

const findFullItem = prepare((db, { siteId, path }: { siteId: number; path: string }) =>
  selectItems(db, BODY).where('items.site_id', '=', siteId).where('items.path', '=', path),
);

const findLineage = prepare((db, { siteId, list, path }: Lookup & { path: string }) =>
  selectItems(db, sql<string | null>`case when items.path = ${path} then ${BODY} end`)
    .where('items.site_id', '=', siteId)
    .where(db.dialect.inList('items.path', list)),
);

/** The items that exist, in no particular order. */
export async function readItems(
  db: Db,
  siteId: number,
  key: ItemKey,
  values: readonly (string | number)[],
): Promise<Item[]> {
  if (values.length === 0) return [];
  return lookUp(db, findItems[key], siteId, key, values);
}

export async function readFullItems(
  db: Db,
  siteId: number,
  key: ItemKey,
  values: readonly (string | number)[],
): Promise<FullItem[]> {
  if (values.length === 0) return [];
  return (await lookUp(db, findFullItems[key], siteId, key, values)) as FullItem[];
}

export async function readFullItem(db: Db, siteId: number, path: string): Promise<FullItem | undefined> {
  const [item] = await toItems(db, await findFullItem(readingOnly(db, []), { siteId, path }));
  return item as FullItem | undefined;
}

export interface Lineage {
  /** From the root down to the parent. */
  readonly ancestors: readonly Item[];
  readonly item: FullItem;
}

/** The deepest item that exists along `path`, which is at least the root, with its ancestors. */
export async function readLineage(db: Db, siteId: number, path: string): Promise<Lineage> {
  const list = db.dialect.packList(lineagePaths(path));
  const ancestors = await toItems(db, await findLineage(readingOnly(db, []), { siteId, list, path }));
  const deepest = ancestors.sort((a, b) => a.depth - b.depth).pop();
  if (!deepest) throw new Error(`Site ${siteId} has no root.`);
  return deepest.path === path
    ? { ancestors, item: deepest as FullItem }
    : readLineage(db, siteId, deepest.path);
}

/** An item and all below it, parents first, a page at a time. */
export async function* walkSubtree(db: Db, siteId: number, path: string): AsyncGenerator<FullItem> {
  const pageSize = 200;
  let after = '';
  while (true) {
    const rows = await selectItems(db, BODY)
      .where('items.site_id', '=', siteId)
      .where('items.path', '>', after)
      .where(atOrBelow(path))
      .orderBy('items.path')
      .limit(pageSize)
      .execute();
    yield* (await toItems(db, rows)) as FullItem[];

    const last = rows[pageSize - 1];
    if (!last) return;
    after = last.path;
  }
}

async function lookUp(
  db: Db,
  find: Finder,
  siteId: number,
  key: ItemKey,
  values: readonly (string | number)[],
): Promise<Item[]> {
  const rows = await find(readingOnly(db, []), { siteId, list: db.dialect.packList(values) });
  // What is missing may yet appear. It may be any text from a request, and a tag goes into a header.
  if (rows.length < values.length) {
    const areUids = key === 'uid' && values.every((value) => USUAL_UID.test(String(value)));
    replyFootprint(db)?.add(areUids ? values.map(String) : [CONTENT_TAG]);
  }
  return toItems(db, rows);
}

/** SQLite takes a cross join as the order in which to read the tables. */
function selectItems(db: Db, body: ReturnType<typeof sql<string | null>>): ItemQuery {
  return db.sql
    .selectFrom('items')
    .crossJoin('item_data')
    .crossJoin('access_lists')
    .whereRef('item_data.item_id', '=', 'items.id')
    .whereRef('access_lists.id', '=', 'items.access_id')
    .select(ITEM_COLUMNS)
    .select(body.as('body'));
}

async function toItems(db: Db, rows: readonly ItemRow[]): Promise<Item[]> {
  const items: Item[] = [];
  const footprint = replyFootprint(db);
  for (const row of rows) {
    // A body tells of the item's children.
    footprint?.add(row.body === null ? [row.uid] : [row.uid, childrenTag(row.id)]);
    const access = cachedAccessList(row.digest) ?? (await loadAccessList(readingOnly(db, []), row.digest));
    items.push(toItem(row, access));
  }
  return items;
}

function toItem(row: ItemRow, access: AccessList): Item | FullItem {
  const item: Item = {
    id: row.id,
    uid: row.uid,
    parentId: row.parent_id,
    name: row.path.slice(row.path.lastIndexOf('/') + 1),
    path: row.path,
    depth: row.depth,
    position: row.position,
    type: row.type,
    state: row.state,
    created: row.created,
    modified: row.modified,
    effective: row.effective,
    expires: row.expires,
    revision: row.revision,
    excludeFromNav: row.exclude_from_nav === 1,
    isDefaultPage: row.is_default_page === 1,
    access,
    summary: JSON.parse(row.summary) as Summary,
  };
  if (row.body === null) return item;
  const [values, properties, rules, lock, defaultPageId, hasChildren] = JSON.parse(row.body) as Body;
  return Object.assign(item, {
    values,
    properties,
    rules,
    lock: lock ?? undefined,
    defaultPageId: defaultPageId ?? undefined,
    hasChildren: hasChildren === 1,
  });
}
