import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { messageOf, PleachError } from '../kernel/errors.ts';
import { isPostgresUrl } from '../store/database.ts';

export interface Whereabouts {
  readonly data: string;
  readonly database?: string;
}

/** Holds a note for each database that has been opened with the directory. */
const NOTES = 'databases';

export function databaseLocation({ data, database }: Whereabouts): string {
  return database ?? join(data, 'pleach.sqlite');
}

/** Only its owner may enter, since it holds password hashes and private files. */
export async function makeDataDirectory(path: string): Promise<void> {
  try {
    await mkdir(join(path, NOTES), { recursive: true, mode: 0o700 });
  } catch (cause) {
    throw new PleachError('Misconfigured', `Can't make the data directory ${path}: ${messageOf(cause)}.`, {
      cause,
    });
  }
}

export async function noteDatabase(where: Whereabouts): Promise<void> {
  await writeFile(join(where.data, NOTES, noteName(where)), describe(where));
}

/** Before blobs are deleted: one that this database doesn't need may be another's, as after a forgotten `--database`. */
export async function demandSoleDatabase(where: Whereabouts): Promise<void> {
  const other = (await readdir(join(where.data, NOTES))).find((name) => name !== noteName(where));
  if (other === undefined) return;
  const note = join(where.data, NOTES, other);
  throw new PleachError(
    'Conflict',
    `The database ${await readFile(note, 'utf8')} has used this data directory too, and may need its files. ` +
      `If it is no longer in use, delete ${note}.`,
  );
}

function noteName(where: Whereabouts): string {
  return createHash('sha256').update(describe(where)).digest('hex').slice(0, 16);
}

/** Without credentials, and the same wherever the directory is moved. */
function describe(where: Whereabouts): string {
  const location = databaseLocation(where);
  if (!isPostgresUrl(location)) return relative(where.data, location);
  const url = URL.canParse(location) ? new URL(location) : undefined;
  return `postgres://${url?.host ?? ''}${url?.pathname ?? ''}`;
}
