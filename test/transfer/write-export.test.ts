import { mkdtemp, readdir, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { writeExport } from '../../src/transfer/export/write-export.ts';

const NAMES = ['principals.json', 'content/page/data.json'];

async function emptyDirectory() {
  const directory = await mkdtemp(join(tmpdir(), 'pleach-export-'));
  onTestFinished(() => rm(directory, { recursive: true }));
  return directory;
}

async function fill(write) {
  for (const name of NAMES) await write(name, ['{}']);
}

test.skipIf(process.platform === 'win32')(
  'only the owner may read an export in a directory that was there',
  async () => {
    const directory = await emptyDirectory();
    await writeExport(directory, fill);
    for (const name of [...NAMES, 'content'])
      expect((await stat(join(directory, name))).mode & 0o077).toBe(0);
  },
);

test.each(['.', 'export.zip'])('an export to %s that fails leaves nothing behind', async (name) => {
  const directory = await emptyDirectory();
  const failing = (write) => fill(write).then(() => Promise.reject(new Error('The database has gone.')));
  await expect(writeExport(join(directory, name), failing)).rejects.toThrow('has gone');
  expect(await readdir(directory)).toEqual([]);
});
