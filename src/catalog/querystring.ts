import { z } from 'zod';
import { listChoices, PleachError } from '../kernel/errors.ts';
import { parseInput } from '../kernel/input.ts';
import { LIMITS } from '../kernel/limits.ts';
import type { Scope } from '../site/scope.ts';
import { allOf, anyOf, type Condition, NOTHING } from '../store/conditions.ts';
import type { Item } from '../store/item.ts';
import { type OperatorDefinition, operatorPoint } from './operator.ts';
import { navigationRootPath } from './path-operators.ts';
import { type CatalogQuery, parseConditions, parseLimit } from './query.ts';
import { indexOfField } from './query-fields.ts';
import { type Results, runQuery } from './search.ts';
import { parseSort } from './sort.ts';

export interface CriteriaSearch {
  /** Rows of `{ i, o, v }`: an index, an operator and a value. No rows find nothing. */
  readonly criteria: unknown;
  readonly sortOn?: string | readonly string[] | null;
  readonly sortReversed?: boolean | null;
  /** The most results over all batches. Zero means no limit. */
  readonly limit?: number | null;
  readonly start?: number;
  readonly size?: number;
  /** Must hold as well. */
  readonly extra?: CatalogQuery;
  /**
   * The criteria were saved by an editor, and don't come from the request. Their `showInactive` rows count, and a
   * fault in them gives no results instead of an error, so that their item can still be opened and mended.
   */
  readonly saved?: boolean;
}

export interface ParsedCriteria {
  readonly conditions: readonly Condition[];
  /** A row asks that this actor see items outside their dates. */
  readonly showInactive: boolean;
}

const rowsShape = z
  .array(z.object({ i: z.string(), o: z.string(), v: z.unknown().optional() }))
  .max(LIMITS.queryClauses);

/** One batch of what a Collection or a listing block on `context` lists for the actor. */
export async function runCriteria(scope: Scope, context: Item, request: CriteriaSearch): Promise<Results> {
  const { criteria, sortOn, sortReversed, start, size, saved = false } = request;
  const extra = parseConditions(scope, request.extra ?? {});
  try {
    const { conditions, showInactive } = await parseCriteria(scope, criteria, context);
    const query = {
      conditions: [...conditions, ...extra],
      sort: parseSort(scope, sortOn, sortReversed ? 'descending' : 'ascending'),
      limit: parseLimit(request.limit, 'limit'),
    };
    return await runQuery(scope, query, { start, size, includeInactive: saved && showInactive });
  } catch (error) {
    if (!(saved && error instanceof PleachError && error.code === 'BadRequest')) throw error;
    scope.site.instance.log.warn({ path: context.path }, `A saved query lists nothing. ${error.message}`);
    return { items: [], total: 0 };
  }
}

/** Every row must hold, except that any one path will do. With no path, the navigation root is searched. */
export async function parseCriteria(scope: Scope, criteria: unknown, context: Item): Promise<ParsedCriteria> {
  const rows = parseInput(rowsShape, criteria ?? [], 'The query');
  if (rows.length === 0) return { conditions: [NOTHING], showInactive: false };

  const queries: CatalogQuery[] = [];
  for (const { i: name, o: operator, v: value } of rows) {
    queries.push(
      await operatorNamed(scope, operator).query({ index: indexOfField(name), value }, scope, context),
    );
  }

  const paths = queries.map((query) => query.path).filter((path) => path !== undefined);
  if (paths.length === 0) paths.push(await navigationRootPath(scope, context));

  return {
    conditions: [
      anyOf(paths.map((path) => allOf(parseConditions(scope, { path })))),
      ...queries.flatMap((query) => parseConditions(scope, { ...query, path: undefined })),
    ],
    showInactive: queries.some((query) => query.show_inactive === true),
  };
}

function operatorNamed({ site }: Scope, name: string): OperatorDefinition {
  const operator = site.registry.get(operatorPoint, name);
  if (operator) return operator;
  const known = listChoices(site.registry.all(operatorPoint).map((each) => each.name));
  throw new PleachError('BadRequest', `There is no query operator '${name}'. Known: ${known}.`);
}
