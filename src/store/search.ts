import { type RawBuilder, sql } from 'kysely';
import { ROOT_PATH } from '../kernel/paths.ts';
import {
  type Condition,
  conditionSql,
  type ItemColumn,
  type SortSource,
  sortValueSql,
} from './conditions.ts';
import type { Db } from './db.ts';
import { type Edge, edgeOf, matchedSql, type Occurrence, occursSql, testsOccurrence } from './occurrences.ts';
import type { TextQuery } from './text-query.ts';

export interface SortKey {
  readonly source: SortSource;
  readonly descending: boolean;
}

export interface Search {
  readonly siteId: number;
  readonly conditions: readonly Condition[];
  /** Ties, and searches with no keys, go by rank where there is text, and then by age. */
  readonly sort: readonly SortKey[];
  readonly offset: number;
  readonly limit?: number;
}

export interface Hit {
  readonly id: number;
  /** The one that met the conditions on `start` and `end`, where the item recurs. */
  readonly occurrence?: Occurrence;
}

export async function searchIds(db: Db, search: Search): Promise<number[]> {
  return (await searchHits(db, search)).map((hit) => hit.id);
}

/** Of several matching occurrences, the one that counts is the one that the order would put first. */
export async function searchHits(db: Db, search: Search): Promise<Hit[]> {
  const dates = search.conditions.filter(testsOccurrence);
  const which = search.sort.find(({ source }) => edgeOf(source))?.descending ? 'last' : 'first';
  const matched = (edge: Edge): RawBuilder<unknown> => matchedSql(db, dates, edge, which);
  const sortValue = (source: SortSource): RawBuilder<unknown> => {
    const edge = dates.length > 0 && edgeOf(source);
    return edge ? sql`coalesce(${matched(edge)}, ${sortValueSql(source)})` : sortValueSql(source);
  };

  const order = [
    ...search.sort.map(
      ({ source, descending }) => sql`${sortValue(source)} ${descending ? sql`desc` : sql`asc`} nulls last`,
    ),
    ...(rankedText(search.conditions) ? [sql`hits.rank`] : []),
    sql`items.id`,
  ];
  const span = dates.length > 0 ? sql`, ${matched('start')} as starts, ${matched('end')} as ends` : sql``;
  const { rows } = await sql<{ id: number; starts?: number | null; ends: number }>`
    select items.id${span} ${matches(db, search)}
    order by ${sql.join(order)} limit ${search.limit ?? Number.MAX_SAFE_INTEGER} offset ${search.offset}
  `.execute(db.sql);
  return rows.map(({ id, starts, ends }) =>
    typeof starts === 'number' ? { id, occurrence: { start: starts, end: ends } } : { id },
  );
}

export async function countMatches(db: Db, search: Search): Promise<number> {
  const { rows } = await sql<{ total: number }>`select count(*) as total ${matches(db, search)}`.execute(
    db.sql,
  );
  return rows[0]?.total ?? 0;
}

/** The values that a keyword or field index has among the matching items, in order. */
export async function distinctEntries(db: Db, search: Search, index: string): Promise<string[]> {
  const { rows } = await sql<{ text: string }>`
    select distinct text from index_entries
    where name = ${index} and text is not null and item_id in (select items.id ${matches(db, search)})
    order by text
  `.execute(db.sql);
  return rows.map((row) => row.text);
}

/** `from` and `where` for the matching `items`. */
export function matches(db: Db, { siteId, conditions }: Search): RawBuilder<unknown> {
  const text = rankedText(conditions);
  const dates = conditions.filter(testsOccurrence);
  const others = conditionSql(db, {
    kind: 'all',
    conditions: conditions.filter((condition) => condition.kind !== 'text' && !dates.includes(condition)),
  });
  const where = dates.length > 0 ? sql`${others} and ${occursSql(db, dates)}` : others;
  const inSite = db.dialect.unindexed(sql`items.site_id`);
  if (text) {
    return sql`from ${db.dialect.matchText(text)} as hits cross join items
      where items.id = hits.item_id and ${inSite} = ${siteId} and ${where}`;
  }
  // Most items belong to one site, which a planner without statistics doesn't know. SQLite would walk an index
  // that starts with the site in place of a better one, or of the table, which is faster to read in its own order.
  const usesSiteIndex = conditions.some(narrowsSiteIndex) && !conditions.some(findsRowsItself);
  return sql`from items where ${usesSiteIndex ? sql`items.site_id` : inSite} = ${siteId} and ${where}`;
}

/** All the text that every match must have, as one query, which ranks the matches. */
function rankedText(conditions: readonly Condition[]): TextQuery | undefined {
  const include = conditions.flatMap((condition) => (condition.kind === 'text' ? [condition.query] : []));
  return include.length > 1 ? { kind: 'all', include, exclude: [] } : include[0];
}

function narrowsSiteIndex(condition: Condition): boolean {
  if (condition.kind === 'any') return condition.conditions.every(narrowsSiteIndex);
  if (condition.kind === 'path') return condition.path !== ROOT_PATH || condition.maxDepth !== undefined;
  return testsColumn(condition, 'uid') || testsColumn(condition, 'path');
}

function findsRowsItself(condition: Condition): boolean {
  return condition.kind === 'childOf' || testsColumn(condition, 'parent_id') || testsColumn(condition, 'id');
}

function testsColumn(condition: Condition, column: ItemColumn): boolean {
  return condition.kind === 'value' && 'column' in condition.source && condition.source.column === column;
}
