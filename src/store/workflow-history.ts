import { type Db, prepare } from './db.ts';

export interface HistoryEntry {
  readonly workflow: string;
  /** The transition, or null for the item's creation. */
  readonly action: string | null;
  readonly actor: string | null;
  readonly comments: string;
  readonly state: string;
  readonly time: number;
  /** The workflow's own variables, as they stood after this step. */
  readonly variables?: Readonly<Record<string, unknown>>;
}

const insertEntry = prepare((db, row: { itemId: number; workflow: string; entry: string }) =>
  db.sql
    .insertInto('workflow_history')
    .values({ item_id: row.itemId, workflow: row.workflow, entry: row.entry }),
);

export async function appendHistory(
  db: Db,
  itemId: number,
  { workflow, ...entry }: HistoryEntry,
): Promise<void> {
  await insertEntry(db, { itemId, workflow, entry: JSON.stringify(entry) });
}

export async function clearHistory(db: Db, itemId: number): Promise<void> {
  await db.sql.deleteFrom('workflow_history').where('item_id', '=', itemId).execute();
}

/** Oldest first. */
export async function readHistory(db: Db, itemId: number): Promise<HistoryEntry[]> {
  const rows = await db.sql
    .selectFrom('workflow_history')
    .select(['workflow', 'entry'])
    .where('item_id', '=', itemId)
    .orderBy('id')
    .execute();
  return rows.map(({ workflow, entry }) => ({
    workflow,
    ...(JSON.parse(entry) as Omit<HistoryEntry, 'workflow'>),
  }));
}
