import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { canonicalJson } from '../kernel/json.ts';
import { type Db, inChunks, prepare, prepareInsert } from './db.ts';
import type { AccessList, AccessRules } from './item.ts';
import { below } from './subtree.ts';

/** A role or principal, spelt as in `allowedRolesAndUsers`, that opens the items with some access list. */
export interface AccessKey {
  readonly key: string;
  readonly mayView: boolean;
  readonly mayEdit: boolean;
}

/** Items on one level of a subtree that must all end up with the same access list. */
export interface AccessGroup {
  readonly itemIds: readonly number[];
  readonly accessId: number;
  readonly parentAccess: AccessList;
  readonly rules: AccessRules;
  readonly type: string;
  readonly state: string | null;
}

type KeysOf = (list: AccessList) => readonly AccessKey[];

/** A digest names one list for ever, in any database, so this cache can never be stale. */
const listsByDigest = new LRUCache<string, AccessList>({ maxSize: 16 * 1024 * 1024 });

const selectIds = prepare((db, { list }: { list: unknown }) =>
  db.sql.selectFrom('access_lists').select(['digest', 'id']).where(db.dialect.inList('digest', list)),
);

const insertKeys = prepareInsert('access_keys');

/** The id of the one row for each list, in their order. `keysOf` must depend on nothing but the list. */
export async function internAccessLists(
  db: Db,
  lists: readonly AccessList[],
  keysOf: KeysOf,
): Promise<number[]> {
  const wanted = lists.map((list) => canonicalJson(list)).map((list) => ({ digest: digestOf(list), list }));
  const digests = db.dialect.packList(wanted.map(({ digest }) => digest));
  const ids = new Map((await selectIds(db, { list: digests })).map(({ digest, id }) => [digest, id]));

  const missing = new Map(wanted.filter(({ digest }) => !ids.has(digest)).map((row) => [row.digest, row]));
  for (const chunk of inChunks([...missing.values()])) {
    for (const { digest, id } of await addLists(db, chunk, keysOf)) ids.set(digest, id);
  }
  const found = wanted.flatMap(({ digest }) => ids.get(digest) ?? []);
  // Another site's transaction may have added the same list at this moment.
  return found.length === lists.length ? found : internAccessLists(db, lists, keysOf);
}

export function cachedAccessList(digest: string): AccessList | undefined {
  return listsByDigest.get(digest);
}

const selectList = prepare((db, { digest }: { digest: string }) =>
  db.sql.selectFrom('access_lists').select('list').where('digest', '=', digest),
);

export async function loadAccessList(db: Db, digest: string): Promise<AccessList> {
  const [row] = await selectList(db, { digest });
  if (!row) throw new Error(`There is no access list with the digest ${digest}.`);
  return remember(digest, row.list);
}

/** The items at `depth` below `path`, grouped by all that decides their access list. */
export async function accessGroups(
  db: Db,
  siteId: number,
  path: string,
  depth: number,
): Promise<AccessGroup[]> {
  // Siblings are grouped first, so that a parent is looked up once for many children.
  const siblings = db.sql
    .selectFrom('items')
    .where('site_id', '=', siteId)
    .where('depth', '=', depth)
    .where(below(path))
    .groupBy(['parent_id', 'access_id', 'rules', 'type', 'state'])
    .select(['parent_id', 'access_id', 'rules', 'type', 'state', db.dialect.joinNumbers('id').as('ids')]);
  const alike = [
    'access_lists.digest',
    'siblings.access_id',
    'siblings.rules',
    'siblings.type',
    'siblings.state',
  ] as const;
  const rows = await db.sql
    .selectFrom(siblings.as('siblings'))
    .crossJoin('items as parent')
    .crossJoin('access_lists')
    .whereRef('parent.id', '=', 'siblings.parent_id')
    .whereRef('access_lists.id', '=', 'parent.access_id')
    .groupBy(alike)
    .select(alike)
    .select(db.dialect.joinNumbers('siblings.ids').as('ids'))
    .execute();

  const groups: AccessGroup[] = [];
  for (const row of rows) {
    groups.push({
      itemIds: row.ids.split(',').map(Number),
      accessId: row.access_id,
      parentAccess: cachedAccessList(row.digest) ?? (await loadAccessList(db, row.digest)),
      rules: JSON.parse(row.rules) as AccessRules,
      type: row.type,
      state: row.state,
    });
  }
  return groups;
}

const updateAccess = prepare((db, { list, accessId }: { list: unknown; accessId: number }) =>
  db.sql.updateTable('items').set({ access_id: accessId }).where(db.dialect.inList('id', list)),
);

export async function pointAtAccessList(db: Db, itemIds: readonly number[], accessId: number): Promise<void> {
  await updateAccess(db, { list: db.dialect.packList(itemIds), accessId });
}

async function addLists(
  db: Db,
  rows: readonly { digest: string; list: string }[],
  keysOf: KeysOf,
): Promise<{ digest: string; id: number }[]> {
  const added = await db.sql
    .insertInto('access_lists')
    .values(rows)
    .onConflict((conflict) => conflict.doNothing())
    .returning(['id', 'digest', 'list'])
    .execute();
  const keys = added.flatMap(({ id, digest, list }) =>
    keysOf(remember(digest, list)).map(({ key, mayView, mayEdit }) => ({
      access_id: id,
      key,
      may_view: Number(mayView),
      may_edit: Number(mayEdit),
    })),
  );
  await insertKeys(db, keys);
  return added;
}

function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('base64url').slice(0, 24);
}

function remember(digest: string, text: string): AccessList {
  const list = JSON.parse(text) as AccessList;
  listsByDigest.set(digest, list, { size: text.length });
  return list;
}
