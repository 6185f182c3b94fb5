import { type RawBuilder, sql } from 'kysely';
import { type Db, inChunks, oneOf } from './db.ts';

/** A user or a group, directly in a group. */
export interface Membership {
  readonly groupId: string;
  readonly memberId: string;
}

/** The memberships of these principals, of their groups, and so on upward. */
export async function membershipsAbove(
  db: Db,
  siteId: number,
  ids: readonly string[],
): Promise<Membership[]> {
  if (ids.length === 0) return [];
  const { rows } = await sql<Membership>`
    with recursive above (group_id, member_id) as (
      select group_id, member_id from memberships
      where site_id = ${siteId} and ${oneOf(db, 'member_id', ids)}
      union
      select step.group_id, step.member_id from above cross join memberships as step
      where step.site_id = ${siteId} and step.member_id = above.group_id
    )
    select group_id as "groupId", member_id as "memberId" from above order by group_id
  `.execute(db.sql);
  return rows;
}

/** A subquery for the ids of all that are in these groups, at any depth. */
export function membersBelow(db: Db, siteId: number, groupIds: readonly string[]): RawBuilder<string> {
  return sql<string>`(
    with recursive below (member_id) as (
      select member_id from memberships
      where site_id = ${siteId} and ${oneOf(db, 'group_id', groupIds)}
      union
      select step.member_id from below cross join memberships as step
      where step.site_id = ${siteId} and step.group_id = below.member_id
    )
    select member_id from below
  )`;
}

export async function membershipsIn(
  db: Db,
  siteId: number,
  groupIds: readonly string[],
): Promise<Membership[]> {
  if (groupIds.length === 0) return [];
  return db.sql
    .selectFrom('memberships')
    .select(['group_id as groupId', 'member_id as memberId'])
    .where('site_id', '=', siteId)
    .where(oneOf(db, 'group_id', groupIds))
    .orderBy('member_id')
    .execute();
}

export async function insertMemberships(db: Db, siteId: number, added: readonly Membership[]): Promise<void> {
  const rows = added.map(({ groupId, memberId }) => ({
    site_id: siteId,
    group_id: groupId,
    member_id: memberId,
  }));
  for (const chunk of inChunks(rows)) {
    await db.sql
      .insertInto('memberships')
      .values(chunk)
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
}

export async function deleteMemberships(db: Db, siteId: number, ended: readonly Membership[]): Promise<void> {
  for (const { groupId, memberId } of ended) {
    await db.sql
      .deleteFrom('memberships')
      .where((where) => where.and({ site_id: siteId, group_id: groupId, member_id: memberId }))
      .execute();
  }
}
