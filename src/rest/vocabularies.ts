import { errorEnvelope } from '../http/errors.ts';
import type { Reply } from '../http/reply.ts';
import type { Call, Service } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import type { JsonObject } from '../kernel/json.ts';
import { LIMITS } from '../kernel/limits.ts';
import { foldText } from '../kernel/text.ts';
import { quote } from '../schema/fault.ts';
import type { Term, TermPage, Vocabulary } from '../schema/vocabulary.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import { openVocabulary, vocabularyPoint } from '../site/vocabularies.ts';
import { type Batch, batchLinks, canonicalUrl, readBatch } from './batch.ts';

export const vocabulariesService: Service = {
  name: '@vocabularies',
  method: 'GET',
  permission: VIEW,
  segments: 1,
  async handle(call) {
    const { scope, context } = call;
    const [name] = call.segments;
    if (name === undefined) return listVocabularies(call);

    const definition = scope.site.registry.get(vocabularyPoint, name);
    if (!definition) return errorEnvelope(404, 'Not Found', `There is no vocabulary ${quote(name)}.`);
    return (
      refusalFor(call, definition.permission) ??
      listTerms(call, await openVocabulary(scope, name, context.item))
    );
  },
};

/** Undefined where the actor has the permission that the terms need. */
export function refusalFor({ scope, context }: Call, permission = VIEW): Reply | undefined {
  if (can(scope, permission, context.item)) return undefined;
  const message = `These terms are shown only to those who have the permission '${permission}'.`;
  return scope.actor.id === null
    ? errorEnvelope(401, 'Not authenticated', message)
    : errorEnvelope(403, 'Not authorized', message);
}

/** One batch of the terms that the request's `token` or `tokens` name, or else of those that match `text`. */
export async function listTerms(
  { request, t }: Call,
  vocabulary: Vocabulary,
  text = request.query.get('title') ?? '',
): Promise<JsonObject | Reply> {
  const tokens = [...request.list('token'), ...request.list('tokens')].filter((token) => token !== '');
  if (text !== '' && request.query.get('token')) {
    return errorEnvelope(400, 'Invalid parameters', 'Filter by title or by token, not by both.');
  }
  if (tokens.length > LIMITS.queryClauses) {
    throw new PleachError('BadRequest', `One request may name ${LIMITS.queryClauses} tokens.`);
  }
  const isWhole = request.query.get('b_size') === '-1';
  const batch = isWhole ? { start: 0, size: LIMITS.batchSize } : readBatch(request);
  const isSorted = request.query.get('sort_on') === 'title';

  const { terms, total } =
    vocabulary.page && tokens.length === 0 && !isSorted
      ? await vocabulary.page(text, batch)
      : pageOf(await findTerms(vocabulary, text, tokens), batch, isSorted ? t.locale : undefined);
  const items = terms.map(({ title, token, parent }) => ({ title, token, parent }));

  if (isWhole && total <= batch.size) return { '@id': request.url, items };
  return { '@id': canonicalUrl(request), ...batchLinks(request, batch, total), items, items_total: total };
}

function listVocabularies({ scope, context }: Call): JsonObject[] {
  const base = `${urlOf(scope.address, context.item.path)}/@vocabularies`;
  return scope.site.registry
    .all(vocabularyPoint)
    .map(({ name }) => ({ '@id': `${base}/${name}`, title: name }));
}

async function findTerms(
  vocabulary: Vocabulary,
  text: string,
  tokens: readonly string[],
): Promise<readonly Term[]> {
  if (tokens.length === 0) return vocabulary.search(text);
  const found = new Map<string, Term>();
  let all: readonly Term[] | undefined;
  for (const token of tokens) {
    let term = await vocabulary.byToken(token);
    // Plone ignores a token's case. That takes a look at every term, so only where they are few.
    if (!term && !vocabulary.page) {
      all ??= await vocabulary.search('');
      term = all.find((each) => each.token.toLowerCase() === token.toLowerCase());
    }
    if (term && foldText(term.title).includes(foldText(text))) found.set(term.token, term);
  }
  if (found.size < 2 || vocabulary.page) return [...found.values()];

  // Plone keeps the vocabulary's order, not the request's.
  const order = (all ?? (await vocabulary.search(''))).map((term) => term.token);
  return [...found.values()].sort((a, b) => order.indexOf(a.token) - order.indexOf(b.token));
}

function pageOf(terms: readonly Term[], { start, size }: Batch, sortLocale: string | undefined): TermPage {
  const ordered = sortLocale ? terms.toSorted((a, b) => a.title.localeCompare(b.title, sortLocale)) : terms;
  return { terms: ordered.slice(start, start + size), total: terms.length };
}
