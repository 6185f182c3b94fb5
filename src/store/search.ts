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

interface HitRow {
  readonly id: number;
  readonly starts?: number | null;
  readonly ends: number;
}

interface Selection {
  /** What the hits are ordered by. */
  readonly keys: readonly { readonly value: RawBuilder<unknown>; readonly direction: RawBuilder<unknown> }[];
  /** The columns of the occurrence that matched, after a comma, where dates are asked for. */
  readonly span: RawBuilder<unknown>;
}

export async function searchIds(db: Db, search: Search): Promise<number[]> {
  return (await searchHits(db, search)).map((hit) => hit.id);
}

export async function searchHits(db: Db, search: Search): Promise<Hit[]> {
  const { keys, span } = selectionOf(db, search);
  const order = keys.map(({ value, direction }) => sql`${value} ${direction}`);
  const { rows } = await sql<HitRow>`
    select items.id${span} ${matches(db, search)} order by ${sql.join(order)} ${pageSql(search)}
  `.execute(db.sql);
  return rows.map(toHit);
}

/** Ranking by text visits every match, so they are counted on the way. Other searches, and empty pages, have no total. */
export async function searchCounting(db: Db, search: Search): Promise<{ hits: Hit[]; total?: number }> {
  if (!search.conditions.some(ranks)) return { hits: await searchHits(db, search) };

  const { keys, span } = selectionOf(db, search);
  const columns = search.conditions.some(testsOccurrence) ? sql`id, starts, ends` : sql`id`;
  const values = keys.map(({ value }, place) => sql`${value} as key${sql.lit(place)}`);
  const order = keys.map(({ direction }, place) => sql`key${sql.lit(place)} ${direction}`);
  const { rows } = await sql<HitRow & { total: number }>`
    with found as materialized (select items.id${span}, ${sql.join(values)} ${matches(db, search)})
    select ${columns}, (select count(*) from found) as total from found order by ${sql.join(order)} ${pageSql(search)}
  `.execute(db.sql);
  return { hits: rows.map(toHit), total: rows[0]?.total };
}

/** In no order, and of all pages. */
export async function searchUids(db: Db, search: Search): Promise<string[]> {
  const { rows } = await sql<{ uid: string }>`select items.uid ${matches(db, search)}`.execute(db.sql);
  return rows.map((row) => row.uid);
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
  const ranked = conditions.find((condition) => condition.kind === 'ranked');
  const dates = conditions.filter(testsOccurrence);
  const others = conditionSql(db, {
    kind: 'all',
    conditions: conditions.filter((condition) => !ranks(condition) && !dates.includes(condition)),
  });
  const where = dates.length > 0 ? sql`${others} and ${occursSql(db, dates)}` : others;
  const inSite = db.dialect.unindexed(sql`items.site_id`);
  if (ranked) {
    return sql`from ${db.dialect.rankUids(ranked.uids)} as hits cross join items
      where items.site_id = ${siteId} and items.uid = hits.uid and ${where}`;
  }
  if (text) {
    return sql`from ${db.dialect.matchText(text)} as hits cross join items
      where items.id = hits.item_id and ${inSite} = ${siteId} and ${where}`;
  }
  // Most items belong to one site, which a planner without statistics doesn't know. SQLite would walk an index
  // that starts with the site in place of a better one, or of the table, which is faster to read in its own order.
  const usesSiteIndex = conditions.some(narrowsSiteIndex) && !conditions.some(findsRowsItself);
  return sql`from items where ${usesSiteIndex ? sql`items.site_id` : inSite} = ${siteId} and ${where}`;
}

/** Of several matching occurrences, the one that counts is the one that the order would put first. */
function selectionOf(db: Db, { conditions, sort }: Search): Selection {
  const dates = conditions.filter(testsOccurrence);
  const which = sort.find(({ source }) => edgeOf(source))?.descending ? 'last' : 'first';
  const matched = (edge: Edge): RawBuilder<unknown> => matchedSql(db, dates, edge, which);
  const sortValue = (source: SortSource): RawBuilder<unknown> => {
    const edge = dates.length > 0 && edgeOf(source);
    return edge ? sql`coalesce(${matched(edge)}, ${sortValueSql(source)})` : sortValueSql(source);
  };
  return {
    keys: [
      ...sort.map(({ source, descending }) => ({
        value: sortValue(source),
        direction: descending ? sql`desc nulls last` : sql`asc nulls last`,
      })),
      ...(conditions.some(ranks) ? [{ value: sql`hits.rank`, direction: sql`asc` }] : []),
      { value: sql`items.id`, direction: sql`asc` },
    ],
    span: dates.length > 0 ? sql`, ${matched('start')} as starts, ${matched('end')} as ends` : sql``,
  };
}

/** SQLite compiles a statement anew each time that a bare parameter is bound as its limit. */
function pageSql({ limit = Number.MAX_SAFE_INTEGER, offset }: Search): RawBuilder<unknown> {
  return sql`limit cast(${limit} as bigint) offset cast(${offset} as bigint)`;
}

function toHit({ id, starts, ends }: HitRow): Hit {
  return typeof starts === 'number' ? { id, occurrence: { start: starts, end: ends } } : { id };
}

function ranks({ kind }: Condition): boolean {
  return kind === 'text' || kind === 'ranked';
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
