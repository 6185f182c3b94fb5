import { type RawBuilder, sql } from 'kysely';
import { allOf, type Condition, conditionSql } from './conditions.ts';
import type { Db } from './db.ts';
import { atOrBelow } from './subtree.ts';
import type { Tables } from './tables.ts';

export interface RelationFilter {
  readonly name?: string;
  readonly sourceId?: number;
  readonly targetUid?: string;
  /** The target is at or below this path. */
  readonly targetWithin?: string;
  readonly source: readonly Condition[];
  /** What the target must meet, or that the site has no such item. */
  readonly target: readonly Condition[] | 'missing';
  /** Leaves out these fields of these types. */
  readonly except: readonly { readonly type: string; readonly name: string }[];
}

export interface RelationRow {
  readonly name: string;
  readonly sourceId: number;
  readonly targetUid: string;
}

export interface FoundRelation extends RelationRow {
  /** The name of the source's field whose read permission guards it, if the source has such a field. */
  readonly guard: string;
}

/** Links, relation fields and free relations alike, by name and then by the paths of their ends. */
export async function findRelations(
  db: Db,
  siteId: number,
  filter: RelationFilter,
  limit = Number.MAX_SAFE_INTEGER,
): Promise<FoundRelation[]> {
  const { rows } = await sql<FoundRelation>`
    select edge.name, edge.guard, edge.source_id as "sourceId", edge.target_uid as "targetUid"
    ${matching(db, siteId, filter)}
    order by edge.name, source.path, target.path limit ${limit}
  `.execute(db.sql);
  return rows;
}

/** By name. */
export async function countRelations(
  db: Db,
  siteId: number,
  filter: RelationFilter,
): Promise<Map<string, number>> {
  const { rows } = await sql<{ name: string; total: number }>`
    select edge.name, count(*) as total ${matching(db, siteId, filter)} group by edge.name order by edge.name
  `.execute(db.sql);
  return new Map(rows.map(({ name, total }) => [name, total]));
}

export async function insertRelation(db: Db, relation: RelationRow): Promise<void> {
  await db.sql
    .insertInto('relations')
    .values(columnsOf(relation))
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

export async function deleteRelation(db: Db, relation: RelationRow): Promise<void> {
  await db.sql
    .deleteFrom('relations')
    .where((where) => where.and(columnsOf(relation)))
    .execute();
}

function columnsOf({ name, sourceId, targetUid }: RelationRow): Tables['relations'] {
  return { name, source_id: sourceId, target_uid: targetUid };
}

function matching(db: Db, siteId: number, filter: RelationFilter): RawBuilder<unknown> {
  const { name, sourceId, targetUid, targetWithin, source, target, except } = filter;
  const meets = (id: string, conditions: readonly Condition[]): RawBuilder<boolean> =>
    sql`exists (select 1 from items where items.id = ${sql.ref(id)} and ${conditionSql(db, allOf(conditions))})`;

  const tests = [
    sql`source.site_id = ${siteId}`,
    meets('source.id', source),
    target === 'missing' ? sql`target.id is null` : meets('target.id', target),
    ...except.map((field) => sql`not (source.type = ${field.type} and edge.guard = ${field.name})`),
  ];
  if (name !== undefined) tests.push(sql`edge.name = ${name}`);
  if (sourceId !== undefined) tests.push(sql`edge.source_id = ${sourceId}`);
  if (targetUid !== undefined) tests.push(sql`edge.target_uid = ${targetUid}`);
  if (targetWithin !== undefined) {
    tests.push(
      sql`edge.target_uid in (select uid from items where site_id = ${siteId} and ${atOrBelow(targetWithin)})`,
    );
  }

  return sql`
    from (
      select source_id, field as name, coalesce(protected_in, field) as guard, target_uid from links
      union all select source_id, name, name, target_uid from relations
    ) as edge
    join items as source on source.id = edge.source_id
    left join items as target on target.site_id = ${siteId} and target.uid = edge.target_uid
    where ${sql.join(tests, sql` and `)}`;
}

/** Those that belong to no field, with both ends by UID. */
export function freeRelations(
  db: Db,
  siteId: number,
): Promise<{ name: string; sourceUid: string; targetUid: string }[]> {
  return db.sql
    .selectFrom('relations')
    .innerJoin('items', 'items.id', 'relations.source_id')
    .where('items.site_id', '=', siteId)
    .select(['relations.name', 'items.uid as sourceUid', 'relations.target_uid as targetUid'])
    .orderBy('items.path')
    .orderBy('relations.name')
    .orderBy('relations.target_uid')
    .execute();
}
