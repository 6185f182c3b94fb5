import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { onTestFinished } from 'vitest';
import { exportSite } from '../../src/transfer/export/export-site.ts';
import { importSite, openExport } from '../../src/transfer/import-site.ts';

/** Writes an export with these items, whose UIDs are their ids, and other files by their paths. */
export async function writeExport(items, { metadata = {}, files = {} } = {}) {
  const data = Object.entries(items).map(([path, values]) => {
    const uid = path.split('/').at(-1).replace(/\W/g, '-');
    const item = {
      '@id': path,
      '@type': 'Document',
      UID: uid,
      title: uid,
      review_state: 'published',
      ...values,
    };
    return [`${uid}/data.json`, item];
  });
  const all = {
    'content/__metadata__.json': { _data_files_: data.map(([file]) => file), ...metadata },
    ...Object.fromEntries(data.map(([file, item]) => [`content/${file}`, item])),
    ...files,
  };
  const { directory, write } = await emptyExport();
  for (const [name, content] of Object.entries(all))
    await write(name, Buffer.isBuffer(content) ? content : JSON.stringify(content));
  return directory;
}

export async function exportOf(site) {
  const { directory, write } = await emptyExport();
  await exportSite(await site.scope(), write);
  return directory;
}

/** Every file's content by its path. */
export async function filesIn(directory) {
  const files = {};
  for (const entry of await readdir(directory, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) files[relative(directory, path)] = await readFile(path, 'latin1');
  }
  return files;
}

export const run = async (site, directory, onProgress = undefined) =>
  importSite(await site.scope(), await openExport(directory), onProgress);

export const notesOf = (notes) => notes.map(({ where, message }) => `${where}: ${message}`);

/** The values of an item that is in this state of this workflow. */
export const standing = (workflow, state) => ({
  review_state: state,
  workflow_history: { [workflow]: [{ review_state: state, time: '2020-01-01T00:00:00+00:00' }] },
});

async function emptyExport() {
  const outer = await mkdtemp(join(tmpdir(), 'pleach-export-'));
  onTestFinished(() => rm(outer, { recursive: true }));
  const directory = join(outer, 'export');
  const write = async (name, bytes) => {
    await mkdir(dirname(join(directory, name)), { recursive: true });
    await writeFile(join(directory, name), bytes);
  };
  return { directory, write };
}
