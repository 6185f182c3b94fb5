import type { Registry } from '../kernel/registry.ts';
import { allTypes, type ContentType } from '../schema/content-type.ts';
import type { Site } from '../site/site.ts';
import {
  anyOf,
  type Condition,
  type IndexSource,
  NOTHING,
  type Scalar,
  type SortSource,
  type ValueTest,
} from '../store/conditions.ts';
import type { TextPlace } from '../store/text-query.ts';
import { asClauses, badValue, type IndexQuery } from './index-query.ts';
import { languagesOfQueries } from './languages.ts';
import { readInstant, type ValueReader } from './query-values.ts';
import { parseText } from './text-parser.ts';

/** An index as queries see it. */
export interface QueryIndex {
  /** The conditions that an item must all meet. */
  conditions(query: IndexQuery, site: Site): Condition[];
  /** Absent where items can't be sorted by the index. */
  readonly sortBy?: SortSource;
}

type Matcher = (test: ValueTest, index: string) => Condition;

const MINUTE = 60_000;

/** Equality, ranges, `and` and `not`, over values that `match` knows where to find. */
export function valueIndex(read: ValueReader, match: Matcher, sortBy?: SortSource): QueryIndex {
  return {
    sortBy,
    conditions(query, site) {
      const { index, values, not } = query;
      const readAll = (raw: readonly unknown[]): Scalar[] => raw.map((value) => read(value, index, site));
      const wanted = values ? testsFor(query, readAll(values)).map((test) => match(test, index)) : [];
      if (not.length === 0) return wanted;
      return [...wanted, { kind: 'not', condition: match({ oneOf: readAll(not) }, index) }];
    },
  };
}

export function storedIndex(read: ValueReader, source: IndexSource): QueryIndex {
  return valueIndex(read, (test) => ({ kind: 'value', source, test }), source);
}

/** As in Plone, a date in a query stands for its whole minute. */
export function dateIndex(source: IndexSource): QueryIndex {
  const between = (min?: Scalar, max?: Scalar): Condition => ({
    kind: 'value',
    source,
    test: {
      min: min === undefined ? undefined : startOfMinute(min),
      max: max === undefined ? undefined : startOfMinute(max) + MINUTE - 1,
    },
  });
  const match: Matcher = (test, index) =>
    'oneOf' in test
      ? anyOf(asClauses(index, test.oneOf).map((instant) => between(instant, instant)))
      : between(test.min, test.max);
  return valueIndex(readInstant, match, source);
}

/** Finds the items whose span of time encloses an instant. */
export function dateRangeIndex(encloses: (instant: number) => Condition): QueryIndex {
  return clauseIndex((value, { index }, site) => encloses(readInstant(value, index, site)));
}

/** Several texts must all match. Text without a word finds nothing. */
export function textIndex(place: TextPlace): QueryIndex {
  const { conditions } = clauseIndex((value, { index }, site) => {
    if (typeof value !== 'string' && typeof value !== 'number') throw badValue(index, 'text', value);
    const query = parseText(String(value), place, languagesOfQueries(site));
    return query ? { kind: 'text', query } : NOTHING;
  });
  return { conditions: (query, site) => conditions({ ...query, operator: 'and' }, site) };
}

/** An index where each value of a query makes a condition of its own. */
export function clauseIndex(match: (value: unknown, query: IndexQuery, site: Site) => Condition): QueryIndex {
  return {
    conditions(query, site) {
      const matchAll = (values: readonly unknown[]): Condition[] =>
        asClauses(query.index, values).map((value) => match(value, query, site));
      const excluded = matchAll(query.not).map((condition): Condition => ({ kind: 'not', condition }));
      if (!query.values) return excluded;

      const wanted = matchAll(query.values);
      return [...(query.operator === 'and' && wanted.length > 0 ? wanted : [anyOf(wanted)]), ...excluded];
    },
  };
}

/** A value that follows from the type. It is never stored, so changing a type needs no reindex. */
export function typeIndex(
  registry: Registry,
  read: ValueReader,
  valueFor: (type: ContentType) => Scalar,
): QueryIndex {
  const types = allTypes(registry);
  const ranks = [...new Set(types.map(valueFor))].sort(compare);
  const byType = new Map(types.map((type) => [type.id, ranks.indexOf(valueFor(type))]));
  return valueIndex(read, (test) => typesWith(types, (type) => [valueFor(type)], test), { byType });
}

/** The items of those types that have a value which passes the test. */
export function typesWith(
  types: readonly ContentType[],
  valuesFor: (type: ContentType) => readonly Scalar[],
  test: ValueTest,
): Condition {
  const passes = (value: Scalar): boolean =>
    'oneOf' in test
      ? test.oneOf.includes(value)
      : value >= (test.min ?? value) && value <= (test.max ?? value);
  const ids = types.filter((type) => valuesFor(type).some(passes)).map((type) => type.id);
  return { kind: 'value', source: { column: 'type' }, test: { oneOf: ids } };
}

function testsFor({ index, range, operator }: IndexQuery, values: Scalar[]): ValueTest[] {
  if (values.length === 0) return [{ oneOf: [] }];
  if (range) {
    const sorted = values.toSorted(compare);
    return [{ min: range.min ? sorted[0] : undefined, max: range.max ? sorted.at(-1) : undefined }];
  }
  return operator === 'and'
    ? asClauses(index, values).map((value) => ({ oneOf: [value] }))
    : [{ oneOf: values }];
}

function compare(a: Scalar, b: Scalar): number {
  return Number(a > b) - Number(a < b);
}

function startOfMinute(instant: Scalar): number {
  return Math.floor(Number(instant) / MINUTE) * MINUTE;
}
