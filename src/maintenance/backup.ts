import { createHash, randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { messageOf, PleachError, StorageError } from '../kernel/errors.ts';
import { formatInstant } from '../kernel/time.ts';
import { type AddToZip, zipStream } from '../kernel/zip.ts';
import type { BlobStore } from '../store/blobs.ts';
import type { Database } from '../store/database.ts';
import type { Db } from '../store/db.ts';
import { DUMPED_TABLES, pagesOf } from '../store/dump.ts';
import { schemaVersion } from '../store/migrate.ts';
import { listSites } from '../store/sites.ts';
import { BACKUP_FORMAT, blobFile, MANIFEST, type Manifest, tableFile } from './backup-format.ts';
import { BlobReferences } from './blob-references.ts';

export interface Storage {
  readonly database: Database;
  readonly blobs: BlobStore;
}

export interface BackupReport {
  readonly sites: readonly string[];
  readonly blobs: number;
  /** Named by a value, and not in the store, or damaged there. */
  readonly missingBlobs: readonly string[];
}

/** Writes all sites as they were at one moment, while others go on writing. The file appears only once it is whole. */
export async function backUp(
  { database, blobs }: Storage,
  file: string,
  onProgress?: (done: number, total: number) => void,
): Promise<BackupReport> {
  const report = { sites: [] as string[], blobs: 0, missingBlobs: [] as string[] };
  const zip = zipStream(async (add) => {
    const references = new BlobReferences();
    const dumped = await database.snapshot((db) => addTables(db, add, references));

    const stored: string[] = [];
    for (const hash of references.possible) {
      if (await blobs.has(hash)) stored.push(hash);
      else if (references.certain.has(hash)) report.missingBlobs.push(hash);
    }
    const sound: string[] = [];
    for (const [index, hash] of stored.entries()) {
      // A restore refuses the whole backup if one file that the manifest lists is damaged.
      ((await addBlob(blobs, add, hash)) ? sound : report.missingBlobs).push(hash);
      onProgress?.(index + 1, stored.length);
    }
    report.blobs = sound.length;
    await add(MANIFEST, [JSON.stringify({ ...dumped, blobs: sound } satisfies Manifest)]);
    report.sites = dumped.sites;
  });

  const partial = `${file}.${randomUUID()}.partial`;
  try {
    // It holds password hashes and the key that signs logins.
    await pipeline(zip, createWriteStream(partial, { flags: 'wx', mode: 0o600, flush: true }));
    await rename(partial, file);
    return report;
  } catch (cause) {
    await rm(partial, { force: true });
    if (cause instanceof PleachError) throw cause;
    throw new StorageError(`Can't write the backup ${file}: ${messageOf(cause)}.`, { cause });
  }
}

/** Tells whether the bytes were those that the hash names. */
async function addBlob(blobs: BlobStore, add: AddToZip, hash: string): Promise<boolean> {
  const digest = createHash('sha256');
  async function* bytes(): AsyncIterable<Uint8Array> {
    for await (const chunk of await blobs.read(hash)) {
      digest.update(chunk);
      yield chunk;
    }
  }
  await add(blobFile(hash), bytes(), { compress: false });
  return digest.digest('hex') === hash;
}

async function addTables(
  db: Db,
  add: AddToZip,
  references: BlobReferences,
): Promise<Omit<Manifest, 'blobs'>> {
  const tables: Manifest['tables'] = [];
  for (const name of DUMPED_TABLES) {
    const digest = createHash('sha256');
    async function* lines(): AsyncIterable<string> {
      for await (const rows of pagesOf(db, name)) {
        references.note(rows);
        const text = rows.map((row) => `${JSON.stringify(row)}\n`).join('');
        digest.update(text);
        yield text;
      }
    }
    await add(tableFile(name), lines());
    tables.push({ name, sha256: digest.digest('hex') });
  }
  return {
    pleachBackup: BACKUP_FORMAT,
    schema: await schemaVersion(db),
    created: formatInstant(Date.now()),
    sites: (await listSites(db)).map(({ name }) => name),
    tables,
  };
}
