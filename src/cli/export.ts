import { createWriteStream } from 'node:fs';
import { mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Command } from 'commander';
import { messageOf, PleachError } from '../kernel/errors.ts';
import { type AddToZip, zipStream } from '../kernel/zip.ts';
import { exportSite } from '../transfer/export/export-site.ts';
import { printNotes } from './import.ts';
import { type StorageOptions, withStorageOptions } from './options.ts';
import { progressMeter } from './progress.ts';
import { withSite } from './storage.ts';

type Fill = (write: AddToZip) => Promise<void>;

export function exportCommand(): Command {
  return withStorageOptions(new Command('export').description("write a site in plone.exportimport's format"))
    .argument('<target>', 'a new or empty directory, or a new file that ends in .zip')
    .action((target: string, options: StorageOptions) =>
      withSite(options, async (scope) => {
        const meter = progressMeter('Exported');
        const fill: Fill = async (write) => {
          const { items, warnings } = await exportSite(scope, write, meter.update).finally(meter.finish);
          printNotes('To know before importing it', warnings);
          console.log(`\nExported ${items} items.`);
        };
        await (/\.zip$/i.test(target) ? writeZip : writeDirectory)(target, fill).catch((cause: unknown) => {
          if (!(cause instanceof Error && 'syscall' in cause)) throw cause;
          throw new PleachError('Unavailable', `Can't write ${target}: ${messageOf(cause)}.`, { cause });
        });
      }),
    );
}

/** Only the owner may read either, since an export holds private items and password hashes. */
async function writeDirectory(directory: string, fill: Fill): Promise<void> {
  await mkdir(directory, { recursive: true, mode: 0o700 });
  if ((await readdir(directory)).length > 0) {
    throw new PleachError('Conflict', `${directory} is not empty. Choose a new directory.`);
  }
  await fill(async (name, bytes) => {
    await mkdir(dirname(join(directory, name)), { recursive: true });
    await writeFile(join(directory, name), bytes);
  });
}

async function writeZip(file: string, fill: Fill): Promise<void> {
  await writeFile(file, '', { flag: 'wx', mode: 0o600 });
  await pipeline(zipStream(fill), createWriteStream(file)).catch(async (error: unknown) => {
    await rm(file, { force: true });
    throw error;
  });
}
