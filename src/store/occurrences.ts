import { type RawBuilder, sql } from 'kysely';
import { allOf, type Condition, conditionSql, type SortSource } from './conditions.ts';
import type { Db } from './db.ts';

/** One of the times at which a recurring event takes place. */
export interface Occurrence {
  readonly start: number;
  readonly end: number;
}

/** The name of the index entries that hold them. No registered index has a space in its name. */
export const OCCURRENCES = 'each occurrence';

export type Edge = keyof Occurrence;

const COLUMNS = { start: 'occurrence.number', end: 'occurrence.span_end' } as const;

/** Which end of an occurrence an index stands for, if either. */
export function edgeOf(source: SortSource): Edge | undefined {
  if (!('entries' in source) || source.holds !== 'number') return undefined;
  return source.entries === 'start' || source.entries === 'end' ? source.entries : undefined;
}

/** Whether a condition tests `start` and `end`, and nothing else. */
export function testsOccurrence(condition: Condition): boolean {
  if (condition.kind === 'value') return edgeOf(condition.source) !== undefined;
  if (condition.kind === 'not') return testsOccurrence(condition.condition);
  return (
    'conditions' in condition &&
    condition.conditions.length > 0 &&
    condition.conditions.every(testsOccurrence)
  );
}

/** The item's own dates meet all the conditions, or those of one of its occurrences do. */
export function occursSql(db: Db, conditions: readonly Condition[]): RawBuilder<boolean> {
  return sql`items.id in (
    select items.id from items where ${conditionSql(db, allOf(conditions))}
    union all
    select item_id from index_entries as occurrence
    where occurrence.name = ${OCCURRENCES} and occurrence.number is not null
    and ${meetsSql(db, conditions, (column) => column)}
  )`;
}

/** An end of the first or last occurrence that meets the conditions. Null for an item that doesn't recur. */
export function matchedSql(
  db: Db,
  conditions: readonly Condition[],
  edge: Edge,
  which: 'first' | 'last',
): RawBuilder<number | null> {
  // The index by item is the one to use here, not the one by date.
  const unindexed = (column: RawBuilder<unknown>): RawBuilder<unknown> => db.dialect.unindexed(column);
  return sql`(
    select ${which === 'first' ? sql`min` : sql`max`}(${sql.ref(COLUMNS[edge])} + 0)
    from index_entries as occurrence
    where occurrence.item_id = items.id and occurrence.name = ${OCCURRENCES}
    and ${meetsSql(db, conditions, unindexed)}
  )`;
}

function meetsSql(
  db: Db,
  conditions: readonly Condition[],
  wrap: (column: RawBuilder<unknown>) => RawBuilder<unknown>,
): RawBuilder<boolean> {
  return conditionSql(db, allOf(conditions), (source) => wrap(sql.ref(COLUMNS[edgeOf(source) ?? 'start'])));
}
