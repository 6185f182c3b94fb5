import { PleachError } from '../kernel/errors.ts';
import { isObject, type JsonObject, toList } from '../kernel/json.ts';
import { LIMITS } from '../kernel/limits.ts';

/** What a query asks of one index, whichever of Plone's forms it came in. The values are still raw. */
export interface IndexQuery {
  readonly index: string;
  /** Absent where the query only excludes. */
  readonly values?: readonly unknown[];
  readonly not: readonly unknown[];
  readonly operator: 'and' | 'or';
  readonly range?: { readonly min: boolean; readonly max: boolean };
  /** The whole record, for the options that only one kind of index has. */
  readonly options: JsonObject;
}

const RANGES = ['min', 'max', 'min:max', 'minmax'];

/** Reads a value, a list, or a record such as `{ query, range, operator, not }`. */
export function parseIndexQuery(index: string, input: unknown): IndexQuery {
  const options = isObject(input) && !(input instanceof Date) ? input : { query: input };
  const { query, not, operator, range } = options;
  if (query === undefined && not === undefined) throw badQuery(index, "needs 'query' or 'not'");

  return {
    index,
    values: query === undefined ? undefined : limited(index, toList(query), LIMITS.queryValues),
    not: limited(index, toList(not), LIMITS.queryValues),
    operator: parseOperator(index, operator),
    range: parseRange(index, range),
    options,
  };
}

/** For values that each become a clause of their own, of which a statement can hold far fewer. */
export function asClauses<T>(index: string, values: readonly T[]): readonly T[] {
  return limited(index, values, LIMITS.queryClauses);
}

export function badQuery(index: string, fault: string): PleachError {
  return new PleachError('BadRequest', `The query for '${index}' ${fault}.`);
}

export function badValue(index: string, expected: string, value: unknown): PleachError {
  return badQuery(index, `needs ${expected}, not ${String(JSON.stringify(value)).slice(0, 100)}`);
}

function limited<T>(index: string, values: readonly T[], limit: number): readonly T[] {
  if (values.length > limit) throw badQuery(index, `has ${values.length} values. The limit is ${limit}`);
  return values;
}

function parseOperator(index: string, input: unknown): IndexQuery['operator'] {
  const operator = typeof input === 'string' ? input.toLowerCase() : (input ?? 'or');
  if (operator === 'and' || operator === 'or') return operator;
  throw badValue(index, "the operator 'and' or 'or'", input);
}

function parseRange(index: string, input: unknown): IndexQuery['range'] {
  if (input === undefined || input === null || input === '') return undefined;
  const range = typeof input === 'string' ? input.toLowerCase() : '';
  if (!RANGES.includes(range)) throw badValue(index, "the range 'min', 'max' or 'min:max'", input);
  return { min: range.includes('min'), max: range.includes('max') };
}
