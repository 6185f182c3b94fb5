import { locateWith } from '../content/locate.ts';
import { purgeTrash } from '../content/trash.ts';
import { PleachError } from '../kernel/errors.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { MANAGE_PORTAL } from '../security/permissions.ts';
import { type Scope, transact } from '../site/scope.ts';
import { DUMPED_TABLES, pagesOf } from '../store/dump.ts';
import { blobsWithText, deleteFileText } from '../store/file-texts.ts';
import { pruneAudit, pruneVersions } from '../store/pruning.ts';
import { listTrash } from '../store/trash.ts';
import type { Storage } from './backup.ts';
import { BlobReferences } from './blob-references.ts';

const DAY_MS = 24 * 3_600_000;

/** What isn't given is kept for good. */
export interface Retention {
  readonly keepVersions?: number;
  readonly trashDays?: number;
  readonly auditDays?: number;
}

export interface Pruned {
  readonly versions: number;
  readonly trashEntries: number;
  readonly auditEntries: number;
}

/** Deletes a site's past for good. Each part is a transaction of its own, so editors get their turn in between. */
export async function pruneSite(
  scope: Scope,
  { keepVersions, trashDays, auditDays }: Retention,
): Promise<Pruned> {
  await locateWith(scope, MANAGE_PORTAL, ROOT_PATH);
  if (keepVersions !== undefined && keepVersions < 1) {
    throw new PleachError('BadRequest', 'An item must keep at least its latest version.');
  }
  const { id, instance } = scope.site;
  const daysAgo = (days: number): number => instance.now() - days * DAY_MS;
  return {
    versions:
      keepVersions === undefined ? 0 : await transact(scope, ({ db }) => pruneVersions(db, id, keepVersions)),
    trashEntries: trashDays === undefined ? 0 : await purgeOldTrash(scope, daysAgo(trashDays)),
    auditEntries:
      auditDays === undefined ? 0 : await transact(scope, ({ db }) => pruneAudit(db, id, daysAgo(auditDays))),
  };
}

/**
 * Deletes the blobs that no row of any site refers to. A blob is stored before the transaction that will refer to
 * it, and storing it again makes it young again, so the young ones stay.
 */
export async function dropUnusedBlobs({
  database,
  blobs,
}: Storage): Promise<{ blobs: number; bytes: number }> {
  const storedBefore = Date.now() - DAY_MS;
  const references = new BlobReferences();
  await database.snapshot(async (db) => {
    for (const table of DUMPED_TABLES) for await (const rows of pagesOf(db, table)) references.note(rows);
  });
  const swept = await blobs.sweep((hash) => references.possible.has(hash), storedBefore);
  for (const hash of await blobsWithText(database.reader)) {
    if (references.possible.has(hash) || (await blobs.has(hash))) continue;
    await database.write((db) => deleteFileText(db, hash));
  }
  return swept;
}

async function purgeOldTrash(scope: Scope, before: number): Promise<number> {
  let purged = 0;
  for (const { id, time } of await listTrash(scope.db, scope.site.id)) {
    if (time > before) continue;
    await transact(scope, async (inner) => {
      // Someone may have restored it meanwhile.
      if ((await listTrash(inner.db, inner.site.id, { id })).length === 0) return;
      await purgeTrash(inner, { id });
      purged += 1;
    });
  }
  return purged;
}
