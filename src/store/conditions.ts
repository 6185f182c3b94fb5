import { type RawBuilder, sql } from 'kysely';
import { type Db, oneOf } from './db.ts';
import { atOrBelow } from './subtree.ts';
import type { TextQuery } from './text-query.ts';

export type Scalar = string | number;

/** The columns of the tree table that queries can test and sort on. */
export type ItemColumn =
  | 'id'
  | 'parent_id'
  | 'uid'
  | 'name'
  | 'path'
  | 'type'
  | 'state'
  | 'position'
  | 'created'
  | 'modified'
  | 'effective'
  | 'expires'
  | 'sortable_title'
  | 'exclude_from_nav'
  | 'is_default_page';

/** Where an index keeps its values: in the tree table, or under its name among the entries. */
export type IndexSource =
  | { readonly column: ItemColumn; readonly whenNull?: number }
  | { readonly entries: string; readonly holds: 'text' | 'number' };

/** An index, or a number for each type. Types that are not listed have no value. */
export type SortSource = IndexSource | { readonly byType: ReadonlyMap<string, number> };

/** With neither bound, a range asks only that there is a value. */
export type ValueTest =
  { readonly oneOf: readonly Scalar[] } | { readonly min?: Scalar; readonly max?: Scalar };

export type Condition =
  | { readonly kind: 'value'; readonly source: IndexSource; readonly test: ValueTest }
  | { readonly kind: 'path'; readonly path: string; readonly minDepth?: number; readonly maxDepth?: number }
  | { readonly kind: 'childOf'; readonly siteId: number; readonly paths: readonly string[] }
  | { readonly kind: 'text'; readonly query: TextQuery }
  /** What a search engine has found, the best first. It ranks the matches in place of any text. */
  | { readonly kind: 'ranked'; readonly uids: readonly string[] }
  | { readonly kind: 'active'; readonly at: number }
  /** The item's access list lets one of these keys view it. */
  | { readonly kind: 'viewable'; readonly keys: readonly string[] }
  | { readonly kind: 'editable'; readonly keys: readonly string[] }
  | { readonly kind: 'all' | 'any'; readonly conditions: readonly Condition[] }
  | { readonly kind: 'not'; readonly condition: Condition };

/** PostgreSQL turns each subquery into a join, and takes over a second to plan a hundred of those. */
const MOST_JOINS = 10;

export const NOTHING: Condition = { kind: 'any', conditions: [] };

export function allOf(conditions: readonly Condition[]): Condition {
  return combine('all', conditions);
}

export function anyOf(conditions: readonly Condition[]): Condition {
  return combine('any', conditions);
}

/** `rangedValue` gives what ranges test in place of an index's own values. */
export function conditionSql(
  db: Db,
  condition: Condition,
  rangedValue?: (source: IndexSource) => RawBuilder<unknown>,
): RawBuilder<boolean> {
  switch (condition.kind) {
    case 'value':
      return rangedValue && !('oneOf' in condition.test)
        ? rangeSql(rangedValue(condition.source), condition.test)
        : valueSql(db, condition.source, condition.test);
    case 'path':
      return pathSql(condition);
    case 'childOf':
      return childOfSql(db, condition);
    case 'text':
      return sql`items.id in (select item_id from ${db.dialect.matchText(condition.query)} as found)`;
    case 'ranked':
      return oneOf(db, 'items.uid', condition.uids);
    case 'active':
      return activeSql(condition.at);
    case 'viewable':
      return sql`exists (${grantsSql(db, 'may_view', db.dialect.packList(condition.keys))})`;
    case 'editable':
      return sql`exists (${grantsSql(db, 'may_edit', db.dialect.packList(condition.keys))})`;
    case 'all':
      return joined(
        condition.conditions.map((part, place) =>
          part.kind === 'value' && place >= MOST_JOINS && !rangedValue
            ? asFilter(db, part)
            : conditionSql(db, part, rangedValue),
        ),
        'all',
      );
    case 'any':
      return joined(
        condition.conditions.map((part) => conditionSql(db, part, rangedValue)),
        'any',
      );
    case 'not':
      // A test of a missing value is neither true nor false in SQL, and `not` must keep such items.
      return sql`(${conditionSql(db, condition.condition, rangedValue)}) is not true`;
  }
}

export function activeSql(at: number): RawBuilder<boolean> {
  return sql`((items.effective is null or items.effective <= ${at})
    and (items.expires is null or items.expires >= ${at}))`;
}

/** The rows by which the item's access list gives a right to one of the keys, which the dialect has packed. */
export function grantsSql(db: Db, right: 'may_view' | 'may_edit', keys: unknown): RawBuilder<unknown> {
  return sql`select 1 from access_keys where access_keys.access_id = items.access_id
    and ${sql.ref(`access_keys.${right}`)} = 1 and ${db.dialect.inList('access_keys.key', keys)}`;
}

/** The value that an item sorts by. */
export function sortValueSql(source: SortSource): RawBuilder<unknown> {
  if ('column' in source) return columnSql(source);
  if ('byType' in source) {
    const cases = [...source.byType].map(([type, rank]) => sql`when ${type} then ${sql.lit(rank)}`);
    return sql`case items.type ${sql.join(cases, sql` `)} end`;
  }
  return sql`(
    select min(${sql.ref(`index_entries.${source.holds}`)}) from index_entries
    where index_entries.item_id = items.id and index_entries.name = ${source.entries}
  )`;
}

function combine(kind: 'all' | 'any', conditions: readonly Condition[]): Condition {
  const [first] = conditions;
  return first && conditions.length === 1 ? first : { kind, conditions };
}

/** The same condition, in a form that a planner won't join on. */
function asFilter(db: Db, condition: Condition): RawBuilder<boolean> {
  return sql`(${conditionSql(db, condition)}) is true`;
}

function valueSql(db: Db, source: IndexSource, test: ValueTest): RawBuilder<boolean> {
  if ('column' in source) return testSql(db, `items.${source.column}`, columnSql(source), test);
  const column = `index_entries.${source.holds}`;
  return sql`items.id in (
    select item_id from index_entries
    where index_entries.name = ${source.entries} and ${sql.ref(column)} is not null
    and ${testSql(db, column, sql.ref(column), test)}
  )`;
}

function columnSql({ column, whenNull }: { column: ItemColumn; whenNull?: number }): RawBuilder<unknown> {
  const ref = sql.ref(`items.${column}`);
  return whenNull === undefined ? ref : sql`coalesce(${ref}, ${sql.lit(whenNull)})`;
}

function testSql(db: Db, column: string, value: RawBuilder<unknown>, test: ValueTest): RawBuilder<boolean> {
  if ('oneOf' in test) {
    return test.oneOf.length === 1 ? sql`${value} = ${test.oneOf[0]}` : oneOf(db, column, test.oneOf);
  }
  return rangeSql(value, test);
}

function rangeSql(value: RawBuilder<unknown>, test: { min?: Scalar; max?: Scalar }): RawBuilder<boolean> {
  const bounds = [sql<boolean>`${value} is not null`];
  if (test.min !== undefined) bounds.push(sql`${value} >= ${test.min}`);
  if (test.max !== undefined) bounds.push(sql`${value} <= ${test.max}`);
  return joined(bounds, 'all');
}

function pathSql({ path, minDepth, maxDepth }: Extract<Condition, { kind: 'path' }>): RawBuilder<boolean> {
  const parts = [atOrBelow(path)];
  if (minDepth !== undefined) parts.push(sql`items.depth >= ${minDepth}`);
  if (maxDepth !== undefined) parts.push(sql`items.depth <= ${maxDepth}`);
  return joined(parts, 'all');
}

/** With one parent, the index gives the children in their order. */
function childOfSql(db: Db, { siteId, paths }: Extract<Condition, { kind: 'childOf' }>): RawBuilder<boolean> {
  return sql`items.parent_id ${paths.length === 1 ? sql`=` : sql`in`} (
    select id from items as parent where parent.site_id = ${siteId} and ${oneOf(db, 'parent.path', paths)}
  )`;
}

function joined(parts: readonly RawBuilder<boolean>[], kind: 'all' | 'any'): RawBuilder<boolean> {
  if (parts.length === 0) return kind === 'all' ? sql`true` : sql`false`;
  return sql`(${sql.join(parts, kind === 'all' ? sql` and ` : sql` or `)})`;
}
