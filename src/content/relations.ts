import { audienceConditions, audienceOf } from '../catalog/audience.ts';
import { type CatalogQuery, parseQuery } from '../catalog/query.ts';
import { own } from '../kernel/json.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { allTypes, typeOf } from '../schema/content-type.ts';
import { can, canReadField } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import type { Scope } from '../site/scope.ts';
import type { Condition } from '../store/conditions.ts';
import type { Item } from '../store/item.ts';
import { readItems } from '../store/read-items.ts';
import {
  countRelations,
  type FoundRelation,
  findRelations,
  type RelationFilter,
} from '../store/relations.ts';
import { locate } from './locate.ts';

export interface Relation {
  readonly name: string;
  readonly source: Item;
  readonly target: Item;
}

export interface RelationQuery {
  readonly name?: string;
  readonly source?: Item;
  readonly target?: Item;
  /** The target is at or below this path. */
  readonly targetWithin?: string;
  readonly sourceMatches?: CatalogQuery;
  readonly targetMatches?: CatalogQuery;
}

/** The relations whose two ends the actor may view, links in text among them. */
export async function relationsOf(scope: Scope, query: RelationQuery, limit?: number): Promise<Relation[]> {
  const rows = await findRelations(scope.db, scope.site.id, await filterFor(scope, query), limit);
  const targets = await viewableBy(
    scope,
    'uid',
    rows.map((row) => row.targetUid),
  );
  return (await withSources(scope, rows)).flatMap(({ name, source, targetUid }) => {
    const target = targets.get(targetUid);
    return target ? [{ name, source, target }] : [];
  });
}

/** How many `relationsOf` finds, by name. */
export async function relationCounts(scope: Scope, query: RelationQuery): Promise<Map<string, number>> {
  return countRelations(scope.db, scope.site.id, await filterFor(scope, query));
}

/** The relations whose target is deleted, from sources that the actor may view. */
export async function brokenRelations(scope: Scope, limit?: number): Promise<Omit<Relation, 'target'>[]> {
  return withSources(scope, await findRelations(scope.db, scope.site.id, await brokenFilter(scope), limit));
}

export async function brokenCounts(scope: Scope): Promise<Map<string, number>> {
  return countRelations(scope.db, scope.site.id, await brokenFilter(scope));
}

async function brokenFilter(scope: Scope): Promise<RelationFilter> {
  return { ...(await filterFor(scope, {})), target: 'missing' };
}

async function filterFor(scope: Scope, query: RelationQuery): Promise<RelationFilter> {
  const viewable = audienceConditions(audienceOf(scope, true));
  const meeting = (matches: CatalogQuery = {}): Condition[] => [
    ...parseQuery(scope, matches).conditions,
    ...viewable,
  ];
  return {
    name: query.name,
    sourceId: query.source?.id,
    targetUid: query.target?.uid,
    targetWithin: query.targetWithin,
    source: meeting(query.sourceMatches),
    target: meeting(query.targetMatches),
    except: await closedFields(scope),
  };
}

/** SQL can't test a field's permission item by item, so it takes the actor's rights at the root. */
async function closedFields(scope: Scope): Promise<RelationFilter['except']> {
  const { item: root } = await locate(scope, ROOT_PATH);
  return allTypes(scope.site.registry).flatMap((type) =>
    Object.entries(type.fields)
      .filter(([, field]) => !canReadField(scope, field, root))
      .map(([name]) => ({ type: type.id, name })),
  );
}

async function withSources(
  scope: Scope,
  rows: readonly FoundRelation[],
): Promise<(FoundRelation & { source: Item })[]> {
  const sources = await viewableBy(
    scope,
    'id',
    rows.map((row) => row.sourceId),
  );
  return rows.flatMap((row) => {
    const source = sources.get(row.sourceId);
    const field = source && own(typeOf(scope.site.registry, source).fields, row.guard);
    return source && (!field || canReadField(scope, field, source)) ? [{ ...row, source }] : [];
  });
}

async function viewableBy(
  scope: Scope,
  key: 'id' | 'uid',
  values: readonly (string | number)[],
): Promise<Map<string | number, Item>> {
  const items = await readItems(scope.db, scope.site.id, key, [...new Set(values)]);
  return new Map(items.filter((item) => can(scope, VIEW, item)).map((item) => [item[key], item]));
}
