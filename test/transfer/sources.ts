import { createWriteStream } from 'node:fs';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { onTestFinished } from 'vitest';
import { zipStream } from '../../src/kernel/zip.ts';
import { withSource } from '../../src/transfer/sources/open-source.ts';
import { runImport } from '../../src/transfer/sources/run-import.ts';

const bytesOf = (content) =>
  typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content);

/** A temporary directory with these files. What is neither text nor bytes is written as JSON. */
export async function directoryOf(files) {
  const directory = await mkdtemp(join(tmpdir(), 'pleach-source-'));
  onTestFinished(() => rm(directory, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    await mkdir(dirname(join(directory, name)), { recursive: true });
    await writeFile(join(directory, name), bytesOf(content));
  }
  return directory;
}

export async function zipOf(files) {
  const path = join(await directoryOf({}), 'export.zip');
  const zip = zipStream(async (add) => {
    for (const [name, content] of Object.entries(files)) await add(name, [Buffer.from(bytesOf(content))]);
  });
  await pipeline(zip, createWriteStream(path));
  return path;
}

export function importFrom(site, source, { isDryRun = false, ...options } = {}) {
  return withSource(source, { workspaces: join(site.storage.data, 'imports'), ...options }, async (opened) =>
    runImport(await site.scope(), opened, { isDryRun }),
  );
}

export function linesOf({ warnings, skipped }) {
  return [...warnings, ...skipped].map(({ where, message }) => `${where}: ${message}`).join('\n');
}

/** A plone.exportimport export of one file, `/leaves`, whose name on disk is `stored`. */
export function oneFileExport({ folder = '', stored = 'blätter.txt', named = `a/file/${stored}` } = {}) {
  const file = { blob_path: named, filename: 'blätter.txt', 'content-type': 'text/plain' };
  return {
    [`${folder}content/__metadata__.json`]: { _data_files_: ['a/data.json'] },
    [`${folder}content/a/data.json`]: { '@id': '/leaves', '@type': 'File', UID: 'a', title: 'Leaves', file },
    [`${folder}content/a/file/${stored}`]: 'green',
  };
}
