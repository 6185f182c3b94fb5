import type { Db } from './db.ts';
import type { Values } from './item.ts';

export interface Version {
  /** From 0. */
  readonly number: number;
  readonly actor: string | null;
  readonly time: number;
  readonly comment: string;
}

export interface FullVersion extends Version {
  readonly values: Values;
}

const COLUMNS = ['number', 'actor', 'time', 'comment'] as const;

/** Oldest first. */
export function listVersions(db: Db, itemId: number): Promise<Version[]> {
  return db.sql
    .selectFrom('versions')
    .select(COLUMNS)
    .where('item_id', '=', itemId)
    .orderBy('number')
    .execute();
}

export async function lastVersionNumber(db: Db, itemId: number): Promise<number | undefined> {
  const query = db.sql.selectFrom('versions').select('number').where('item_id', '=', itemId);
  return (await query.orderBy('number', 'desc').limit(1).executeTakeFirst())?.number;
}

export async function readVersion(db: Db, itemId: number, number: number): Promise<FullVersion | undefined> {
  const row = await db.sql
    .selectFrom('versions')
    .select([...COLUMNS, 'field_values'])
    .where('item_id', '=', itemId)
    .where('number', '=', number)
    .executeTakeFirst();
  if (!row) return undefined;
  const { field_values: values, ...version } = row;
  return { ...version, values: JSON.parse(values) as Values };
}

export async function insertVersion(
  db: Db,
  itemId: number,
  { values, ...version }: FullVersion,
): Promise<void> {
  await db.sql
    .insertInto('versions')
    .values({ item_id: itemId, ...version, field_values: JSON.stringify(values) })
    .execute();
}
