import { createWriteStream } from 'node:fs';
import { mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { messageOf, PleachError, StorageError } from '../../kernel/errors.ts';
import { type AddToZip, zipStream } from '../../kernel/zip.ts';

type Fill = (write: AddToZip) => Promise<void>;

/**
 * Writes what `fill` adds to a new ZIP or an empty directory, and removes it again if `fill` fails. Only the owner may
 * read it, since an export holds private items and password hashes.
 */
export async function writeExport(target: string, fill: Fill): Promise<void> {
  await (/\.zip$/i.test(target) ? writeZip : writeDirectory)(target, fill).catch((cause: unknown) => {
    if (!(cause instanceof Error && 'syscall' in cause)) throw cause;
    throw new StorageError(`Can't write ${target}: ${messageOf(cause)}.`, { cause });
  });
}

async function writeDirectory(directory: string, fill: Fill): Promise<void> {
  await mkdir(directory, { recursive: true, mode: 0o700 });
  if ((await readdir(directory)).length > 0) {
    throw new PleachError('Conflict', `${directory} is not empty. Choose a new directory.`);
  }
  const written = new Set<string>();
  try {
    await fill(async (name, bytes) => {
      written.add(name.replace(/\/.*/s, ''));
      // A directory that was already there may be open to others.
      await mkdir(dirname(join(directory, name)), { recursive: true, mode: 0o700 });
      await writeFile(join(directory, name), bytes, { mode: 0o600 });
    });
  } catch (error) {
    for (const name of written) await rm(join(directory, name), { recursive: true, force: true });
    throw error;
  }
}

async function writeZip(file: string, fill: Fill): Promise<void> {
  await writeFile(file, '', { flag: 'wx', mode: 0o600 });
  await pipeline(zipStream(fill), createWriteStream(file)).catch(async (error: unknown) => {
    await rm(file, { force: true });
    throw error;
  });
}
