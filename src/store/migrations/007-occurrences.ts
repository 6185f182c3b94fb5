import { sql } from 'kysely';
import type { Db } from '../db.ts';

/** An entry for an occurrence of an event holds its start as the number, and its end here. */
export async function addOccurrences(db: Db): Promise<void> {
  await sql`alter table index_entries add column span_end double precision`.execute(db.sql);
}
