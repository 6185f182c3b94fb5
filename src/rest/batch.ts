import type { Request } from '../http/request.ts';
import { parseWholeNumber } from '../kernel/input.ts';
import type { JsonObject } from '../kernel/json.ts';
import { LIMITS } from '../kernel/limits.ts';

export interface Batch {
  readonly start: number;
  readonly size: number;
}

const DEFAULT_SIZE = 25;

/** From `b_start` and `b_size`, in the body where there is one. A size over the limit is cut to it. */
export function readBatch(request: Request, body: JsonObject = {}): Batch {
  // Volto sends `b_size=` where it has no size.
  const read = (name: string): unknown =>
    body[name] ?? (request.query.get(name) || request.query.get(`${name}:int`));
  return {
    start: parseWholeNumber(read('b_start') ?? 0, 'b_start'),
    size: Math.min(parseWholeNumber(read('b_size') ?? DEFAULT_SIZE, 'b_size'), LIMITS.batchSize),
  };
}

/** The request's URL without the parameters that only choose a page or an order. */
export function canonicalUrl(request: Request): string {
  const query = without(request, ['b_start', 'b_size', 'sort_on', 'sort_order', 'sort_limit']);
  return query ? `${request.url}?${query}` : request.url;
}

/** `{ batching }` with the links to other pages, or `{}` where one page holds everything or none holds anything. */
export function batchLinks(request: Request, { start, size }: Batch, total: number): JsonObject {
  if (total <= size || size === 0) return {};
  const others = without(request, ['b_start']);
  const from = (first: number): string => `${request.url}?b_start=${first}${others && `&${others}`}`;
  return {
    batching: {
      '@id': request.queryString ? `${request.url}?${request.queryString}` : request.url,
      first: from(0),
      last: from(Math.floor((total - 1) / size) * size),
      ...(start + size < total && { next: from(start + size) }),
      ...(start > 0 && { prev: from(Math.max(0, start - size)) }),
    },
  };
}

function without(request: Request, names: readonly string[]): string {
  return new URLSearchParams(
    [...request.query].filter(([name]) => !names.includes(name.replace(/:\w+$/, ''))),
  ).toString();
}
