import { sql } from 'kysely';
import type { Db } from './db.ts';
import type { AccessList, AccessRules } from './item.ts';
import type { HistoryEntry } from './workflow-history.ts';

/** Items of one type that agree in all that decides who may view them. */
export interface StateGroup {
  readonly state: string | null;
  readonly count: number;
  readonly rules: AccessRules;
  readonly access: AccessList;
  /** Absent for the root. */
  readonly parentAccess?: AccessList;
}

export interface StateMove {
  readonly from: string | null;
  readonly to: string | null;
  /** Added to each item's history. */
  readonly entry?: HistoryEntry;
}

export async function stateGroups(db: Db, siteId: number, type: string): Promise<StateGroup[]> {
  const rows = await db.sql
    .selectFrom('items')
    .innerJoin('access_lists as own', 'own.id', 'items.access_id')
    .leftJoin('items as parent', 'parent.id', 'items.parent_id')
    .leftJoin('access_lists as inherited', 'inherited.id', 'parent.access_id')
    .where('items.site_id', '=', siteId)
    .where('items.type', '=', type)
    .groupBy(['items.state', 'items.rules', 'own.id', 'inherited.id'])
    .select(['items.state', 'items.rules', 'own.list as access', 'inherited.list as parentAccess'])
    .select(sql<number>`count(*)`.as('count'))
    .execute();

  return rows.map(({ state, count, rules, access, parentAccess }) => ({
    state,
    count: Number(count),
    rules: JSON.parse(rules) as AccessRules,
    access: JSON.parse(access) as AccessList,
    parentAccess: parentAccess === null ? undefined : (JSON.parse(parentAccess) as AccessList),
  }));
}

/** All the moves happen at once, so two states can change places. Access lists are left to the caller. */
export async function moveStates(
  db: Db,
  siteId: number,
  type: string,
  moves: readonly StateMove[],
): Promise<void> {
  if (moves.length === 0) return;
  const ofType = sql<boolean>`site_id = ${siteId} and type = ${type}`;
  const tests = moves.map(({ from }) => (from === null ? sql`state is null` : sql`state = ${from}`));

  for (const [index, { entry: whole }] of moves.entries()) {
    if (!whole) continue;
    const { workflow, ...entry } = whole;
    await sql`insert into workflow_history (item_id, workflow, entry)
      select id, ${workflow}, ${JSON.stringify(entry)} from items
      where ${ofType} and ${tests[index]}`.execute(db.sql);
  }

  const cases = moves.map(({ to }, index) => sql`when ${tests[index]} then ${to}`);
  await db.sql
    .updateTable('items')
    .set({ state: sql`case ${sql.join(cases, sql` `)} end`, revision: sql`revision + 1` })
    .where(ofType)
    .where(sql<boolean>`(${sql.join(tests, sql` or `)})`)
    .execute();
}
