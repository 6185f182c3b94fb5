import { json } from 'node:stream/consumers';
import { listChoices, PleachError } from '../kernel/errors.ts';
import { ZipReader } from '../kernel/zip.ts';
import { FINGERPRINT_KIND } from '../setup/reconcile.ts';
import type { Db } from '../store/db.ts';
import {
  deleteSetupOfKind,
  dropTables,
  highestCounter,
  loadRows,
  type Row,
  raiseCounters,
  resumeIds,
} from '../store/dump.ts';
import { LATEST_SCHEMA, migrateUpTo } from '../store/migrate.ts';
import { listSites } from '../store/sites.ts';
import type { Storage } from './backup.ts';
import { BACKUP_FORMAT, blobFile, MANIFEST, Manifest, sha256Of, tableFile } from './backup-format.ts';

const ROWS_AT_ONCE = 200;

/** Runs `work` on a backup once every byte of it has been checked. */
export async function withVerifiedBackup<T>(
  file: string,
  work: (backup: VerifiedBackup) => Promise<T>,
): Promise<T> {
  const zip = await ZipReader.open(file);
  try {
    const manifest = await readManifest(zip, file);
    const expected = [
      ...manifest.tables.map(({ name, sha256 }) => [tableFile(name), sha256] as const),
      ...manifest.blobs.map((hash) => [blobFile(hash), hash] as const),
    ];
    for (const [name, sha256] of expected) {
      if ((await sha256Of(zip.read(name))) === sha256) continue;
      throw new PleachError('BadRequest', `${file} is damaged: ${name} has changed since it was written.`);
    }
    return await work({ zip, manifest });
  } finally {
    zip.close();
  }
}

export interface VerifiedBackup {
  readonly zip: ZipReader;
  readonly manifest: Manifest;
}

/**
 * Makes the storage what the backup holds, in one transaction, on either database. An older backup is migrated.
 * The indexes are rebuilt when the instance is next opened.
 */
export async function restore(
  { database, blobs }: Storage,
  { zip, manifest }: VerifiedBackup,
  { overwrite }: { overwrite: boolean },
): Promise<void> {
  if (!overwrite) await refuseOccupied(database.reader);
  for (const hash of manifest.blobs) await blobs.put(zip.read(blobFile(hash)));

  await database.write(async (db) => {
    if (!overwrite) await refuseOccupied(db);
    const counter = await highestCounter(db);
    await dropTables(db);
    await migrateUpTo(db, manifest.schema);
    for (const { name } of manifest.tables) {
      for await (const rows of rowsIn(zip.read(tableFile(name)))) await loadRows(db, name, rows);
    }
    await resumeIds(db);
    await migrateUpTo(db, LATEST_SCHEMA);
    await deleteSetupOfKind(db, FINGERPRINT_KIND);
    await raiseCounters(db, counter + 1);
  });
}

async function readManifest(zip: ZipReader, file: string): Promise<Manifest> {
  const given = await json(zip.read(MANIFEST)).catch(() => undefined);
  const isNewer = (): never => {
    throw new PleachError(
      'BadRequest',
      `${file} was made by a newer Pleach. Upgrade this one to restore it.`,
    );
  };
  if (Number(Manifest.pick({ pleachBackup: true }).safeParse(given).data?.pleachBackup) > BACKUP_FORMAT)
    isNewer();
  const { data: manifest } = Manifest.safeParse(given);
  if (manifest) return manifest.schema > LATEST_SCHEMA ? isNewer() : manifest;
  throw new PleachError(
    'BadRequest',
    `${file} is not a whole backup: its ${MANIFEST} is missing or damaged. For a Plone export, use: pleach import`,
  );
}

async function refuseOccupied(db: Db): Promise<void> {
  const names = (await listSites(db)).map(({ name }) => name);
  if (names.length === 0) return;
  throw new PleachError(
    'Conflict',
    `The database already holds sites, which a restore would replace: ${listChoices(names)}. ` +
      'Choose another --data or --database, or add --yes.',
  );
}

/** Splits at line feeds alone: `readline` also splits at separators that JSON leaves as they are. */
async function* rowsIn(bytes: AsyncIterable<Uint8Array>): AsyncIterable<Row[]> {
  const decoder = new TextDecoder();
  const rows: Row[] = [];
  let unfinished = '';
  for await (const chunk of bytes) {
    const [first = '', ...others] = decoder.decode(chunk, { stream: true }).split('\n');
    const lines = [unfinished + first, ...others];
    unfinished = lines.pop() ?? '';
    for (const line of lines) {
      rows.push(JSON.parse(line) as Row);
      if (rows.length === ROWS_AT_ONCE) yield rows.splice(0);
    }
  }
  yield rows;
}
