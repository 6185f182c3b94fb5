import type { Db } from './db.ts';

/** A transition that waits for its time. An item has one at most. */
export interface Schedule {
  /** Tells this schedule's job from those of the ones that it replaced. */
  readonly token: string;
  readonly transition: string;
  readonly at: number;
  /** Null for the system. */
  readonly actor: string | null;
  readonly comment: string;
  /** Why the transition couldn't be made when its time came. */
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
