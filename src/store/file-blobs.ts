import { createHash, randomUUID } from 'node:crypto';
import { mkdir, open, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { Readable } from 'node:stream';
import { type BlobStore, type ByteRange, isHash, missingBlob, type StoredBlob } from './blobs.ts';

type Source = Uint8Array | AsyncIterable<Uint8Array>;

/** Keeps each blob at `<directory>/<first two digits>/<hash>`. Nothing is made until the first `put`. */
export function fileBlobStore(directory: string): BlobStore {
  const root = resolve(directory);
  return {
    put: (source) => put(root, source),
    read: (hash, range) => read(root, hash, range),
    has: (hash) => has(root, hash),
    sweep: (isUsed, before) => sweep(root, isUsed, before),
  };
}

async function put(root: string, source: Source): Promise<StoredBlob> {
  // A stream that fails before it is read would end the process. Reading it reports the same error.
  if (source instanceof Readable) source.on('error', () => {});

  const temporary = join(root, 'incoming', randomUUID());
  await makeDirectory(dirname(temporary));
  try {
    const blob = await writeHashed(temporary, source);
    const path = pathOf(root, blob.hash);
    await mkdir(dirname(path), { recursive: true });
    // Replacing a blob that is already there is harmless, and mends one that was damaged.
    await rename(temporary, path);
    // The root is synced every time: a parallel put may have made the subdirectory and not synced it yet.
    await Promise.all([syncDirectory(dirname(path)), syncDirectory(root)]);
    return blob;
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}

async function read(root: string, hash: string, range?: ByteRange): Promise<Readable> {
  if (!isHash(hash)) throw missingBlob(hash);
  const file = await open(pathOf(root, hash)).catch((error: unknown) => {
    throw isMissing(error) ? missingBlob(hash) : error;
  });
  try {
    return file.createReadStream({ start: range?.start, end: range?.end });
  } catch (error) {
    await file.close();
    throw error;
  }
}

async function has(root: string, hash: string): Promise<boolean> {
  if (!isHash(hash)) return false;
  try {
    return (await stat(pathOf(root, hash))).isFile();
  } catch (error) {
    if (isMissing(error)) return false;
    throw error;
  }
}

/** Also takes what a crash has left half written. */
async function sweep(
  root: string,
  isUsed: (hash: string) => boolean,
  before: number,
): ReturnType<BlobStore['sweep']> {
  const swept = { blobs: 0, bytes: 0 };
  const namesIn = (directory: string): Promise<string[]> => readdir(directory).catch(unlessMissing([]));
  for (const shelf of (await namesIn(root)).filter((name) => /^(?:[0-9a-f]{2}|incoming)$/.test(name))) {
    for (const name of await namesIn(join(root, shelf))) {
      const isDebris = shelf === 'incoming' || (isHash(name) && !isUsed(name));
      const size = isDebris ? await removeIfOld(root, join(root, shelf, name), before) : undefined;
      swept.blobs += Number(size !== undefined);
      swept.bytes += size ?? 0;
    }
  }
  return swept;
}

/** The same bytes may be put again between the look and the removal, so it is moved aside and looked at again. */
async function removeIfOld(root: string, path: string, before: number): Promise<number | undefined> {
  const found = await stat(path).catch(unlessMissing(undefined));
  if (!found || found.mtimeMs >= before) return undefined;

  const aside = join(root, `${randomUUID()}.swept`);
  await rename(path, aside);
  const { mtimeMs, size } = await stat(aside);
  await (mtimeMs < before ? rm(aside) : rename(aside, path));
  return mtimeMs < before ? size : undefined;
}

function unlessMissing<T>(fallback: T): (error: unknown) => T {
  return (error) => {
    if (isMissing(error)) return fallback;
    throw error;
  };
}

async function writeHashed(path: string, source: Source): Promise<StoredBlob> {
  const digest = createHash('sha256');
  let size = 0;

  async function* measured(): AsyncGenerator<Uint8Array> {
    for await (const chunk of source instanceof Uint8Array ? [source] : source) {
      digest.update(chunk);
      size += chunk.byteLength;
      yield chunk;
    }
  }

  await writeFile(path, measured(), { flag: 'wx', flush: true });
  return { hash: digest.digest('hex'), size };
}

/** A new directory survives a power cut only once its parent has been synced. */
async function makeDirectory(path: string): Promise<void> {
  const topmost = await mkdir(path, { recursive: true });
  if (topmost === undefined) return;
  for (let made = path; made.startsWith(topmost); made = dirname(made)) {
    await syncDirectory(dirname(made));
  }
}

async function syncDirectory(path: string): Promise<void> {
  // Windows refuses to sync a directory.
  if (process.platform === 'win32') return;
  const directory = await open(path);
  try {
    await directory.sync();
  } finally {
    await directory.close();
  }
}

function pathOf(root: string, hash: string): string {
  return join(root, hash.slice(0, 2), hash);
}

function isMissing(error: unknown): boolean {
  return error instanceof Error && 'code' in error && error.code === 'ENOENT';
}
