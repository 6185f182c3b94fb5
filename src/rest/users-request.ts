import type { Request } from '../http/request.ts';
import type { Call } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseWholeNumber } from '../kernel/input.ts';
import { LIMITS } from '../kernel/limits.ts';

const DEFAULT_LIMIT = 25;

/** The user or group that the URL names. */
export function namedId({ segments: [id], request }: Call): string {
  if (id !== undefined) return id;
  throw new PleachError('BadRequest', `${request.method} needs an id at the end of the URL.`);
}

/** How many matches a search gives. As in Plone, 0 asks for all. */
export function readLimit(request: Request): number {
  const limit = parseWholeNumber(request.query.get('limit') || DEFAULT_LIMIT, 'limit');
  return Math.min(limit || LIMITS.batchSize, LIMITS.batchSize);
}

/** For the refusals that Plone answers with 400, where Pleach's own code would give another status. */
export async function asBadRequest<T>(codes: readonly PleachError['code'][], work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof PleachError && codes.includes(error.code))) throw error;
    throw new PleachError('BadRequest', error.message, { cause: error });
  }
}
