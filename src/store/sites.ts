import { randomBytes } from 'node:crypto';
import { sql } from 'kysely';
import { ROOT_PATH } from '../kernel/paths.ts';
import { type Db, prepare } from './db.ts';
import { listTrash, purgeFromTrash } from './trash.ts';
import { deleteSubtree } from './tree.ts';

/** A site's counters tell every process when its caches have gone stale. */
export interface SiteRow {
  readonly id: number;
  readonly name: string;
  readonly profile: string;
  /** Rises with every write. */
  readonly changes: number;
  /** Rises when settings, definitions or add-ons change. */
  readonly setupVersion: number;
  /** Rises when users, groups or logins change. */
  readonly principalsVersion: number;
}

/** One stored piece of a site's make-up, such as a setting or an installed add-on. */
export interface SetupEntry {
  readonly kind: string;
  readonly key: string;
  readonly value: unknown;
}

const COLUMNS = [
  'id',
  'name',
  'profile',
  'changes',
  'setup_version as setupVersion',
  'principals_version as principalsVersion',
] as const;

const selectSite = prepare((db, { name }: { name: string }) =>
  db.sql.selectFrom('sites').select(COLUMNS).where('name', '=', name),
);

const countChange = prepare((db, { id }: { id: number }) =>
  db.sql.updateTable('sites').set({ changes: sql`changes + 1` }).where('id', '=', id).returning(COLUMNS),
);

export async function readSite(db: Db, name: string): Promise<SiteRow | undefined> {
  return (await selectSite(db, { name }))[0];
}

export function listSites(db: Db): Promise<SiteRow[]> {
  return db.sql.selectFrom('sites').select(COLUMNS).orderBy('id').execute();
}

/** Gives undefined where the name is taken. */
export function insertSite(db: Db, name: string, profile: string): Promise<SiteRow | undefined> {
  return db.sql
    .insertInto('sites')
    .values({ name, profile })
    .onConflict((conflict) => conflict.doNothing())
    .returning(COLUMNS)
    .executeTakeFirst();
}

export async function deleteSiteRows(db: Db, id: number): Promise<void> {
  for (const entry of await listTrash(db, id)) await purgeFromTrash(db, entry);
  await deleteSubtree(db, id, ROOT_PATH);
  await db.sql.deleteFrom('sites').where('id', '=', id).execute();
}

/**
 * Counts a change, and holds the site's row until the transaction ends. So a site has one writer at a time on
 * any number of machines: ids and positions can't collide, and moves can't form a cycle.
 */
export async function lockSite(db: Db, id: number): Promise<SiteRow | undefined> {
  return (await countChange(db, { id }))[0];
}

export async function raiseVersion(
  db: Db,
  id: number,
  counter: 'setup_version' | 'principals_version',
): Promise<SiteRow> {
  return db.sql
    .updateTable('sites')
    .set(counter, sql`${sql.ref(counter)} + 1`)
    .where('id', '=', id)
    .returning(COLUMNS)
    .executeTakeFirstOrThrow();
}

export async function readSetup(db: Db, siteId: number): Promise<SetupEntry[]> {
  const rows = await db.sql
    .selectFrom('site_setup')
    .select(['kind', 'key', 'value'])
    .where('site_id', '=', siteId)
    .orderBy('kind')
    .orderBy('key')
    .execute();
  return rows.map(({ kind, key, value }) => ({ kind, key, value: JSON.parse(value) as unknown }));
}

/** A value of undefined removes the entry. */
export async function writeSetup(db: Db, siteId: number, { kind, key, value }: SetupEntry): Promise<void> {
  if (value === undefined) {
    await db.sql
      .deleteFrom('site_setup')
      .where((where) => where.and({ site_id: siteId, kind, key }))
      .execute();
    return;
  }
  const text = JSON.stringify(value);
  await db.sql
    .insertInto('site_setup')
    .values({ site_id: siteId, kind, key, value: text })
    .onConflict((conflict) => conflict.columns(['site_id', 'kind', 'key']).doUpdateSet({ value: text }))
    .execute();
}

/** A random secret that every process on this database shares. It is made on first use. */
export async function sharedSecret(db: Db, name: string): Promise<Uint8Array> {
  await db.sql
    .insertInto('secrets')
    .values({ name, value: randomBytes(32).toString('base64url') })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  const { value } = await db.sql
    .selectFrom('secrets')
    .select('value')
    .where('name', '=', name)
    .executeTakeFirstOrThrow();
  return Buffer.from(value, 'base64url');
}
