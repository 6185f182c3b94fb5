import { type RawBuilder, sql } from 'kysely';
import type { Db } from './db.ts';
import { atOrBelow } from './subtree.ts';
import type { Tables } from './tables.ts';

/** A transition that waits for its time. An item has one at most. */
export interface Schedule {
  /** Tells this schedule's job from those of the ones that it replaced. */
  readonly token: string;
  readonly transition: string;
  readonly at: number;
  /** Null for the system. */
  readonly actor: string | null;
  readonly comment: string;
  /** Why the transition wasn't made, or won't be. */
  readonly failure?: string;
}

export async function readSchedule(db: Db, itemId: number): Promise<Schedule | undefined> {
  const row = await db.sql
    .selectFrom('schedules')
    .select('schedule')
    .where('item_id', '=', itemId)
    .executeTakeFirst();
  return row && (JSON.parse(row.schedule) as Schedule);
}

/** Undefined removes it. */
export async function writeSchedule(db: Db, itemId: number, schedule: Schedule | undefined): Promise<void> {
  await db.sql.deleteFrom('schedules').where('item_id', '=', itemId).execute();
  if (schedule)
    await db.sql
      .insertInto('schedules')
      .values({ item_id: itemId, schedule: JSON.stringify(schedule) })
      .execute();
}

export interface ItemSchedule {
  readonly itemId: number;
  readonly schedule: Schedule;
}

/** Those of the site, with its trash. */
export function allSchedules(db: Db, siteId: number): Promise<ItemSchedule[]> {
  const trashed = sql`(select -id from trash where trash.site_id = ${siteId})`;
  return schedulesWhere(db, sql`(items.site_id = ${siteId} or items.site_id in ${trashed})`);
}

export function schedulesWithin(db: Db, siteId: number, path: string): Promise<ItemSchedule[]> {
  return schedulesWhere(db, sql`items.site_id = ${siteId} and ${atOrBelow(path)}`);
}

/** There are few schedules and many items. A cross join makes SQLite start from the few. */
async function schedulesWhere(db: Db, condition: RawBuilder<boolean>): Promise<ItemSchedule[]> {
  const { rows } = await sql<Tables['schedules']>`
    select item_id, schedule from schedules cross join items where items.id = item_id and ${condition}
  `.execute(db.sql);
  return rows.map((row) => ({ itemId: row.item_id, schedule: JSON.parse(row.schedule) as Schedule }));
}
