import { ROOT_PATH } from '../kernel/paths.ts';
import { demand } from '../security/check.ts';
import { MANAGE_PORTAL } from '../security/permissions.ts';
import { type Scope, transact } from '../site/scope.ts';
import { walkSubtree } from '../store/read-items.ts';
import { markTrashStale } from '../store/trash.ts';
import { type ItemRecord, rebuildRecords } from '../store/write-items.ts';
import { refreshAccess } from './access.ts';
import { locate } from './locate.ts';
import { buildRecord } from './record.ts';

const BATCH_SIZE = 100;

export interface ReindexInput {
  /** Only the items of these types. All unless given. */
  readonly types?: ReadonlySet<string>;
  onProgress?(done: number): void;
}

/** Derives every item's indexes, summary and rights afresh from its values and rules. Returns how many. */
export function reindex(outer: Scope, { types, onProgress }: ReindexInput = {}): Promise<number> {
  return transact(outer, async (scope) => {
    const { db, site } = scope;
    demand(scope, MANAGE_PORTAL, (await locate(scope, ROOT_PATH)).item);

    let done = 0;
    const batch = new Map<number, ItemRecord>();
    for await (const item of walkSubtree(db, site.id, ROOT_PATH)) {
      if (types && !types.has(item.type)) continue;
      if (batch.set(item.id, buildRecord(site, item)).size === BATCH_SIZE) {
        await rebuildRecords(db, batch);
        batch.clear();
      }
      done += 1;
      onProgress?.(done);
    }
    await rebuildRecords(db, batch);
    await markTrashStale(db, site.id, types && [...types]);
    await refreshAccess(scope, ROOT_PATH, true);
    return done;
  });
}
