import { z } from 'zod';
import type { CatalogQuery } from '../catalog/search.ts';
import { findReferenced } from '../content/locate.ts';
import { reindex } from '../content/reindex.ts';
import { addRelation, isDerivedRelation, removeRelation } from '../content/relate.ts';
import {
  brokenCounts,
  brokenRelations,
  type RelationQuery,
  relationCounts,
  relationsOf,
} from '../content/relations.ts';
import { Reply } from '../http/reply.ts';
import type { Call, Service } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseFlag, parseInput, parseWholeNumber } from '../kernel/input.ts';
import type { JsonObject } from '../kernel/json.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import { MODIFY, VIEW } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { Item } from '../store/item.ts';
import { serializeRelated } from './summary.ts';

/** As many as Volto's control panel asks for. */
const MOST_LISTED = 2500;

const Entry = z.object({ relation: z.string(), source: z.string(), target: z.string() });
const Addition = z.object({ items: z.array(Entry) });
const Removal = Entry.extend(Addition.shape).partial();
type Entry = z.infer<typeof Entry>;

const route = { name: '@relations', for: ROOT_TYPE };

export const relationServices: readonly Service[] = [
  { ...route, method: 'GET', permission: VIEW, handle: read },
  { ...route, method: 'POST', permission: MODIFY, segments: 1, handle: add },
  { ...route, method: 'DELETE', permission: MODIFY, handle: remove },
];

async function read({ scope, request }: Call): Promise<JsonObject | undefined> {
  const given = (name: string): string | undefined => request.query.get(name) || undefined;
  const id = request.queryString ? `${request.url}?${request.queryString}` : request.url;
  const limit = Math.min(parseWholeNumber(given('max') ?? MOST_LISTED, 'max'), MOST_LISTED);

  if (parseFlag(given('onlyBroken'))) {
    const relations = await listBroken(scope, limit);
    return Object.keys(relations).length > 0 ? { '@id': id, relations } : undefined;
  }
  const query = await queryFor(scope, {
    relation: given('relation'),
    source: given('source'),
    target: given('target'),
  });
  if (!query) {
    const stats = Object.fromEntries(await relationCounts(scope, {}));
    return { '@id': id, broken: Object.fromEntries(await brokenCounts(scope)), stats };
  }
  const matches = {
    sourceMatches: narrowing(given('query_source')),
    targetMatches: narrowing(given('query_target')),
  };
  return { '@id': id, relations: await list(scope, { ...query, ...matches }, limit) };
}

async function list(scope: Scope, query: RelationQuery, limit: number): Promise<JsonObject> {
  const found = await relationsOf(scope, query, limit);
  const sources = await serializeRelated(
    scope,
    found.map(({ source }) => source),
    ['UID'],
  );
  const targets = await serializeRelated(
    scope,
    found.map(({ target }) => target),
    ['UID'],
  );
  const pairsNamed = (name: string): JsonObject[] =>
    found.flatMap((each, index) =>
      each.name === name ? [{ source: sources[index], target: targets[index] }] : [],
    );

  const totals = await relationCounts(scope, query);
  const group = (name: string): JsonObject => ({
    items: pairsNamed(name),
    items_total: totals.get(name) ?? 0,
  });
  if (query.name === undefined)
    return Object.fromEntries([...totals.keys()].map((name) => [name, group(name)]));
  return {
    [query.name]: {
      ...group(query.name),
      readonly: isDerivedRelation(query.name),
      staticCatalogVocabularyQuery: null,
    },
  };
}

async function listBroken(scope: Scope, limit: number): Promise<JsonObject> {
  const found = await brokenRelations(scope, limit);
  const urlsFor = (name: string): string[] =>
    found.filter((each) => each.name === name).map(({ source }) => urlOf(scope.address, source.path));
  const totals = [...(await brokenCounts(scope))];
  return Object.fromEntries(
    totals.map(([name, total]) => [name, { items: urlsFor(name), items_total: total }]),
  );
}

async function add({ scope, request, segments: [command] }: Call): Promise<Reply | undefined> {
  if (command === undefined)
    return changeAll(scope, 'creating', parseInput(Addition, await request.json()).items);
  if (command !== 'rebuild') throw new PleachError('NotFound', "Only 'rebuild' may follow @relations.");
  await reindex(scope);
  return undefined;
}

async function remove({ scope, request }: Call): Promise<Reply | undefined> {
  const { items, ...selection } = parseInput(Removal, await request.json());
  if (items) return changeAll(scope, 'deleting', items);

  const query = await queryFor(scope, selection);
  if (!query)
    throw new PleachError(
      'BadRequest',
      "Name the relations by 'items', or by 'relation', 'source' or 'target'.",
    );
  const found = (await relationsOf(scope, query)).filter(
    ({ name }) => name === query.name || !isDerivedRelation(name),
  );
  return changeAll(
    scope,
    'deleting',
    found.map(({ name, source, target }) => ({ relation: name, source: source.uid, target: target.uid })),
  );
}

/** All or none. The reply lists every entry that failed. */
async function changeAll(
  outer: Scope,
  verb: 'creating' | 'deleting',
  entries: readonly Entry[],
): Promise<Reply | undefined> {
  const change = verb === 'creating' ? addRelation : removeRelation;
  const message = `Failed on ${verb} relations`;
  const rollBack = new PleachError('BadRequest', message);
  const failed: [Entry, string][] = [];
  try {
    await transact(outer, async (scope) => {
      for (const entry of entries) {
        const fault = await attempt(scope, change, entry);
        if (fault) failed.push([entry, `Failed on ${verb} a relation. ${fault}`]);
      }
      if (failed.length > 0) throw rollBack;
    });
    return undefined;
  } catch (error) {
    if (error !== rollBack) throw error;
    return Reply.json({ error: { type: 'Unprocessable Content', message, failed } }, { status: 422 });
  }
}

/** Gives the reason where the change is refused. */
async function attempt(scope: Scope, change: typeof addRelation, entry: Entry): Promise<string | undefined> {
  const source = await findReferenced(scope, entry.source);
  const target = await findReferenced(scope, entry.target);
  if (!source) return 'Source not found.';
  if (!target) return 'Target not found.';
  try {
    await change(scope, { name: entry.relation, source, target });
    return undefined;
  } catch (error) {
    if (error instanceof PleachError && ['BadRequest', 'Unauthorized', 'Forbidden'].includes(error.code))
      return error.message;
    throw error;
  }
}

/** Undefined where nothing is named. */
async function queryFor(
  scope: Scope,
  { relation, source, target }: Partial<Entry>,
): Promise<RelationQuery | undefined> {
  if (!relation && !source && !target) return undefined;
  const find = async (reference: string | undefined): Promise<Item | undefined> => {
    if (reference === undefined) return undefined;
    const item = await findReferenced(scope, reference);
    if (!item) throw new PleachError('NotFound', `There is no item '${reference.slice(0, 200)}'.`);
    return item;
  };
  return { name: relation, source: await find(source), target: await find(target) };
}

function narrowing(text: string | undefined): CatalogQuery | undefined {
  if (text === undefined) return undefined;
  return text.startsWith('/') ? { path: { query: text } } : { SearchableText: text };
}
