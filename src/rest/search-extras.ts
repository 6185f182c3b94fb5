import { facetOf } from '../catalog/facets.ts';
import { phrasesOf } from '../catalog/matches.ts';
import type { ParsedQuery } from '../catalog/query.ts';
import type { Results } from '../catalog/search.ts';
import { type Marked, piecesOf, snippetsOf } from '../catalog/snippets.ts';
import { suggestSpelling } from '../catalog/spelling.ts';
import type { Request } from '../http/request.ts';
import type { Call } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseFlag } from '../kernel/input.ts';
import { isObject, type JsonObject, toList } from '../kernel/json.ts';
import { LIMITS } from '../kernel/limits.ts';
import { escapeText } from '../schema/html.ts';
import { urlOf } from '../site/address.ts';

export interface DoneSearch {
  readonly query: ParsedQuery;
  /** The same without `SearchableText`. */
  withoutText(): ParsedQuery;
  readonly results: Results;
}

/** The listing with what `snippets`, `facets` and `suggest` ask for. Without them it costs nothing. */
export async function withExtras(call: Call, listing: JsonObject, search: DoneSearch): Promise<JsonObject> {
  const { scope, request } = call;
  const texts = request.list('SearchableText');
  const reply = { ...listing };
  if (isOn(request, 'snippets')) reply.items = await withSnippets(call, listing.items, search.results, texts);

  const facets: [string, unknown][] = [];
  for (const index of new Set(request.list('facets')))
    facets.push([index, await facetOf(scope, search.query, index)]);
  if (facets.length > 0) reply.facets = Object.fromEntries(facets);

  if (isOn(request, 'suggest')) {
    const [text] = search.results.total === 0 && texts.length === 1 ? texts : [];
    reply.suggestion = (text && (await suggestSpelling(scope, text, search.withoutText()))) || null;
  }
  return reply;
}

/** A bare name means yes. */
export function isOn(request: Request, name: string): boolean {
  const value =
    request.query.get(name) ?? request.query.get(`${name}:boolean`) ?? request.query.get(`${name}:int`);
  return value !== null && (value === '' || parseFlag(value) !== false);
}

async function withSnippets(
  { scope }: Call,
  listed: unknown,
  { items }: Results,
  texts: readonly string[],
): Promise<JsonObject[]> {
  if (items.length > LIMITS.searchPageSize) {
    throw new PleachError('BadRequest', `'snippets' needs a 'b_size' of at most ${LIMITS.searchPageSize}.`);
  }
  const snippets = await snippetsOf(
    scope,
    items,
    texts.flatMap((text) => phrasesOf(scope.site, text)),
  );
  const byUrl = new Map(items.map(({ id, path }) => [urlOf(scope.address, path), snippets.get(id)?.passage]));
  return toList(listed)
    .filter(isObject)
    .map((item) => {
      const passage = byUrl.get(String(item['@id']));
      return { ...item, snippet: passage ? { text: passage.text, html: htmlOf(passage) } : null };
    });
}

function htmlOf(passage: Marked): string {
  return piecesOf(passage)
    .map((piece, place) => (place % 2 === 1 ? `<mark>${escapeText(piece)}</mark>` : escapeText(piece)))
    .join('');
}
