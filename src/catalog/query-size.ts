import { PleachError } from '../kernel/errors.ts';
import { LIMITS } from '../kernel/limits.ts';
import type { Condition } from '../store/conditions.ts';
import type { TextQuery } from '../store/text-query.ts';

/** The limits on rows, paths and words multiply, and SQLite takes no expression of more than 1,000 parts. */
const MOST_TESTS = 5 * LIMITS.queryClauses;

export function checkSize(conditions: readonly Condition[]): void {
  const tests = sum(conditions, testsIn);
  if (tests <= MOST_TESTS) return;
  throw new PleachError(
    'BadRequest',
    `The query has ${tests} conditions and words in all. The limit is ${MOST_TESTS}.`,
  );
}

function testsIn(condition: Condition): number {
  if ('conditions' in condition) return Math.max(sum(condition.conditions, testsIn), 1);
  if (condition.kind === 'not') return testsIn(condition.condition);
  return condition.kind === 'text' ? wordsIn(condition.query) : 1;
}

function wordsIn(query: TextQuery): number {
  if (query.kind === 'phrase') return query.words.length;
  return sum(query.kind === 'any' ? query.choices : [...query.include, ...query.exclude], wordsIn);
}

function sum<T>(parts: readonly T[], count: (part: T) => number): number {
  return parts.reduce((total, part) => total + count(part), 0);
}
