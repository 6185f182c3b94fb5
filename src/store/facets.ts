import { sql } from 'kysely';
import { type Condition, conditionSql, type IndexSource } from './conditions.ts';
import type { Db } from './db.ts';
import { matches, type Search } from './search.ts';

export interface ValueCount {
  readonly value: string;
  readonly count: number;
}

/** The commonest first. */
export async function countByValue(
  db: Db,
  search: Search,
  source: IndexSource,
  most: number,
): Promise<ValueCount[]> {
  const values =
    'column' in source
      ? sql`select ${sql.ref(`items.${source.column}`)} as value ${matches(db, search)}`
      : sql`select text as value from index_entries
          where name = ${source.entries} and item_id in (select items.id ${matches(db, search)})`;
  const { rows } = await sql<ValueCount>`
    select value, count(*) as count from (${values}) as found where value is not null
    group by value order by count(*) desc, value limit ${most}
  `.execute(db.sql);
  return rows;
}

/** For each condition, how many of the matches meet it. */
export async function countEach(db: Db, search: Search, conditions: readonly Condition[]): Promise<number[]> {
  if (conditions.length === 0) return [];
  const counts = conditions.map(
    (condition, place) =>
      sql`count(*) filter (where ${conditionSql(db, condition)}) as ${sql.id(`n${place}`)}`,
  );
  const { rows } = await sql<
    Record<string, number>
  >`select ${sql.join(counts)} ${matches(db, search)}`.execute(db.sql);
  return conditions.map((_condition, place) => rows[0]?.[`n${place}`] ?? 0);
}
