import { createReadStream, existsSync } from 'node:fs';
import { mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import type { BlobStore } from '../../src/store/blobs.ts';
import { fileBlobStore } from '../../src/store/file-blobs.ts';

const ABC = 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad';

describe('the file blob store', () => {
  let home: string;
  let blobs: BlobStore;

  const files = async () => {
    const entries = await readdir(home, { recursive: true, withFileTypes: true });
    return entries.filter((entry) => entry.isFile()).map((entry) => entry.name);
  };

  beforeEach(async () => {
    home = await mkdtemp(join(tmpdir(), 'pleach-blobs-'));
    blobs = fileBlobStore(join(home, 'data', 'blobs'));
  });
  afterEach(() => rm(home, { recursive: true }));

  it('names bytes by their SHA-256, whether they come whole or in chunks', async () => {
    const chunks = Readable.from([Buffer.from('a'), Buffer.from('bc')]);
    expect(await blobs.put(chunks)).toEqual({ hash: ABC, size: 3 });
    expect(await blobs.put(Buffer.from('abc'))).toEqual({ hash: ABC, size: 3 });
    expect(await blobs.has(ABC)).toBe(true);
    expect(await text(await blobs.read(ABC))).toBe('abc');
  });

  it('keeps one copy of bytes that are put in parallel', async () => {
    await Promise.all(Array.from({ length: 20 }, () => blobs.put(Buffer.from('abc'))));
    expect(await files()).toEqual([ABC]);
  });

  it('reads a range with both ends included', async () => {
    const { hash } = await blobs.put(Buffer.from('0123456789'));
    expect(await text(await blobs.read(hash, { start: 2, end: 4 }))).toBe('234');
  });

  it('stores an empty file', async () => {
    const { hash, size } = await blobs.put(new Uint8Array());
    expect(size).toBe(0);
    expect(await text(await blobs.read(hash))).toBe('');
  });

  it('reports a missing blob, and makes no directory for a read', async () => {
    expect(await blobs.has(ABC)).toBe(false);
    await expect(blobs.read(ABC)).rejects.toMatchObject({ code: 'NotFound' });
    expect(existsSync(join(home, 'data'))).toBe(false);
  });

  it('leaves nothing behind when the source fails', async () => {
    async function* broken() {
      yield Buffer.from('abc');
      throw new Error('Connection lost');
    }
    await expect(blobs.put(broken())).rejects.toThrow('Connection lost');
    expect(await files()).toEqual([]);
  });

  it('X9: rejects when a stream fails before its first byte', async () => {
    await expect(blobs.put(createReadStream(join(home, 'absent')))).rejects.toThrow('ENOENT');
  });

  it('X14: never takes a hash for a path', async () => {
    await writeFile(join(home, 'outside'), 'private');
    expect(await blobs.has('../outside')).toBe(false);
    await expect(blobs.read('../outside')).rejects.toMatchObject({ code: 'NotFound' });
  });
});
