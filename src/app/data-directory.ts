import { createHash } from 'node:crypto';
import { mkdir } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { messageOf, PleachError } from '../kernel/errors.ts';
import { isPostgresUrl } from '../store/database.ts';
import { type Files, filesInDirectory, type Notes } from '../store/files.ts';

export interface Whereabouts {
  /** Holds the cache and, unless `database` and `blobs` name other places, the SQLite file and the blobs. */
  readonly data: string;
  readonly database?: string;
  /** An `s3://` URL, in place of the data directory's files. */
  readonly blobs?: string;
  /** Where the bucket's endpoint, region and credentials are read. The process's own unless given. */
  readonly variables?: Readonly<Record<string, string | undefined>>;
}

export function databaseLocation({ data, database }: Whereabouts): string {
  return database ?? join(data, 'pleach.sqlite');
}

/** Only its owner may enter, since it holds password hashes and private files. */
export async function makeDataDirectory(path: string): Promise<void> {
  try {
    await mkdir(path, { recursive: true, mode: 0o700 });
  } catch (cause) {
    throw new PleachError('Misconfigured', `Can't make the data directory ${path}: ${messageOf(cause)}.`, {
      cause,
    });
  }
}

export async function filesAt({ data, blobs, variables = process.env }: Whereabouts): Promise<Files> {
  if (!blobs) return filesInDirectory(data);
  const { filesInBucket } = await import('../store/s3-files.ts');
  return filesInBucket(blobs, variables, join(data, 'cache', 'spool'));
}

/** It also shows at once whether the files can be written. */
export function noteDatabase(notes: Notes, where: Whereabouts): Promise<void> {
  return notes.write(noteName(where), describe(where));
}

/** Before blobs are deleted: one that this database doesn't need may be another's, as after a forgotten `--database`. */
export async function demandSoleDatabase(where: Whereabouts): Promise<void> {
  const { notes } = await filesAt(where);
  const other = (await notes.names()).find((name) => name !== noteName(where));
  if (other === undefined) return;
  throw new PleachError(
    'Conflict',
    `The database ${await notes.read(other)} has used this ${where.blobs ? 'bucket' : 'data directory'} too, ` +
      `and may need its files. If it is no longer in use, delete ${notes.placeOf(other)}.`,
  );
}

function noteName(where: Whereabouts): string {
  return createHash('sha256').update(describe(where)).digest('hex').slice(0, 16);
}

/** Without credentials, and for its own files the same wherever the directory is moved. */
function describe(where: Whereabouts): string {
  const location = databaseLocation(where);
  if (!isPostgresUrl(location))
    return where.blobs ? `${hostname()}:${resolve(location)}` : relative(where.data, location);
  const url = URL.canParse(location) ? new URL(location) : undefined;
  return `postgres://${url?.host ?? ''}${url?.pathname ?? ''}`;
}
