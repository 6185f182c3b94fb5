import { type RawBuilder, sql } from 'kysely';
import { type Db, prepare } from './db.ts';
import { SITE_TAG } from './footprint.ts';

/** A process that has missed more changes than this forgets all that it has cached. */
const KEPT = 1000;

const upsert = prepare((db, row: { siteId: number; slot: number; change: number; tags: string }) =>
  db.sql
    .insertInto('invalidations')
    .values({ site_id: row.siteId, slot: row.slot, change: row.change, tags: row.tags })
    .onConflict((conflict) =>
      conflict.columns(['site_id', 'slot']).doUpdateSet({ change: row.change, tags: row.tags }),
    ),
);

const selectSince = prepare((db, { siteId, after }: { siteId: number; after: number }) =>
  db.sql
    .selectFrom('invalidations')
    .select(['change', 'tags'])
    .where('site_id', '=', siteId)
    .where('change', '>', after),
);

const selectNearestDates = prepare((db, { siteId, now }: { siteId: number; now: number }) => {
  const find = (date: RawBuilder<unknown>, condition: RawBuilder<unknown>): RawBuilder<number | null> =>
    sql`(select ${date} from items where site_id = ${siteId} and ${condition})`;
  return db.sql.selectNoFrom([
    find(sql`max(effective)`, sql`effective <= ${now}`).as('began'),
    find(sql`max(expires)`, sql`expires < ${now}`).as('ended'),
    find(sql`min(effective)`, sql`effective > ${now}`).as('begins'),
    find(sql`min(expires)`, sql`expires >= ${now}`).as('ends'),
  ]);
});

/** Tells every process which tags a change has invalidated. The entries form a ring. */
export async function noteInvalidation(
  db: Db,
  siteId: number,
  change: number,
  tags: readonly string[],
): Promise<void> {
  await upsert(db, { siteId, slot: change % KEPT, change, tags: tags.join(' ') });
}

/** The tags that have been invalidated since a change, up to the present. */
export async function invalidatedSince(db: Db, siteId: number, after: number): Promise<Set<string>> {
  const rows = await selectSince(db, { siteId, after });
  const hasGap = rows.some(({ change }) => change > after + KEPT);
  return new Set(hasGap ? [SITE_TAG] : rows.flatMap(({ tags }) => tags.split(' ')));
}

/** A stretch of time in which no item enters or leaves its dates. It includes `from`, and not `until`. */
export interface Lull {
  readonly from: number;
  readonly until: number;
}

export async function lullAround(db: Db, siteId: number, now: number): Promise<Lull> {
  const [row] = await selectNearestDates(db, { siteId, now });
  const never = Number.POSITIVE_INFINITY;
  return {
    from: Math.max(row?.began ?? -never, (row?.ended ?? -never) + 1),
    until: Math.min(row?.begins ?? never, (row?.ends ?? never) + 1),
  };
}
