import { existsSync } from 'node:fs';
import { Command, Option } from 'commander';
import { databaseLocation, demandSoleDatabase } from '../app/data-directory.ts';
import { openStorage } from '../app/open.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseWholeNumber } from '../kernel/input.ts';
import { createLog } from '../kernel/log.ts';
import { backUp, type Storage } from '../maintenance/backup.ts';
import { checkInstance } from '../maintenance/check.ts';
import { dropUnusedBlobs, pruneSite, type Retention } from '../maintenance/clean-up.ts';
import { restore, withVerifiedBackup } from '../maintenance/restore.ts';
import { SYSTEM } from '../site/actor.ts';
import type { Instance } from '../site/instance.ts';
import { openScope } from '../site/scope.ts';
import type { Site } from '../site/site.ts';
import { isPostgresUrl } from '../store/database.ts';
import { listSites } from '../store/sites.ts';
import { printNotes } from './import.ts';
import { option, type StorageOptions, withStorageOptions } from './options.ts';
import { progressMeter } from './progress.ts';
import { withInstance } from './storage.ts';

const YES = '--yes';

export function backupCommand(): Command {
  return withStorageOptions(
    new Command('backup').description('write all sites, with their files, to one file'),
  )
    .argument('<file>', 'the backup to write, such as site.zip')
    .addOption(new Option(YES, 'replace the file if it exists'))
    .action(async (file: string, options: StorageOptions & { yes?: true }) => {
      refuseOneSite(options);
      demandData(options);
      if (existsSync(file) && !options.yes)
        throw new PleachError('Conflict', `${file} exists. Add ${YES} to replace it.`);
      await withStorage(options, async (storage) => {
        if ((await listSites(storage.database.reader)).length === 0) throw noSites();
        const meter = progressMeter('Copied', 'files');
        const { sites, blobs, missingBlobs } = await backUp(storage, file, meter.update).finally(
          meter.finish,
        );
        console.log(`Wrote ${file}. Sites: ${sites.join(', ')}. Files: ${blobs}.`);
        if (missingBlobs.length === 0) return;
        console.error(
          `Files that are missing or damaged, and so not in the backup: ${missingBlobs.length}. Run: pleach check`,
        );
        process.exitCode = 1;
      });
    });
}

export function restoreCommand(): Command {
  return withStorageOptions(new Command('restore').description('verify a backup, and bring it back'))
    .argument('<file>', 'what `pleach backup` wrote')
    .addOption(new Option(YES, 'replace the sites that the database holds'))
    .addOption(option('--dry-run', 'only verify it'))
    .action(async (file: string, options: StorageOptions & { yes?: true; dryRun?: true }) => {
      refuseOneSite(options);
      await withVerifiedBackup(file, async (backup) => {
        const { created, sites } = backup.manifest;
        console.log(`${file} is whole. It is from ${created}. Sites: ${sites.join(', ')}.`);
        if (options.dryRun) return;
        await withStorage(options, (storage) =>
          restore(storage, backup, { overwrite: options.yes === true }),
        );
        console.log('Restored. Building the indexes.');
        await withInstance(options, async () => console.log('Done.'));
      });
    });
}

export function checkCommand(): Command {
  return withStorageOptions(
    new Command('check').description('verify the tree, indexes, access lists and files'),
  ).action(async (options: StorageOptions) => {
    demandData(options);
    await withInstance(options, async (instance) => {
      await chosenSites(instance, options);
      const meter = progressMeter('Checked');
      const checking = checkInstance(instance, { site: options.site, onProgress: meter.update });
      const { items, blobs, findings } = await checking.finally(meter.finish);
      printNotes('Faults', findings);
      console.log(`Checked ${items} items and ${blobs} files. Faults: ${findings.length}.`);
      if (findings.some(({ area }) => area === 'index' || area === 'access'))
        console.log('To rebuild indexes and rights, run: pleach reindex');
      if (findings.length > 0) process.exitCode = 1;
    });
  });
}

export function cleanCommand(): Command {
  const count = (flags: string, description: string): Option =>
    option(flags, description).argParser((text) => parseWholeNumber(text, flags));
  return withStorageOptions(
    new Command('clean').description('delete unused files, and as much of the past as you name'),
  )
    .addOption(count('--keep-versions <count>', "delete all but each item's latest versions"))
    .addOption(count('--trash-days <days>', 'empty the trash of what was deleted longer ago'))
    .addOption(count('--audit-days <days>', 'shorten the audit log, and with it what can be undone'))
    .action(async (options: StorageOptions & Retention) => {
      demandData(options);
      await withInstance(options, async (instance) => {
        for (const site of await chosenSites(instance, options)) {
          const { versions, trashEntries, auditEntries } = await pruneSite(openScope(site, SYSTEM), options);
          console.log(
            `Deleted from ${site.name}: versions ${versions}, trash ${trashEntries}, audit log ${auditEntries}.`,
          );
        }
        await demandSoleDatabase(options);
        const { blobs, bytes } = await dropUnusedBlobs(instance);
        console.log(`Deleted unused files: ${blobs}, with ${bytes} bytes.`);
      });
    });
}

/** Needs no configuration, so a site can be saved and brought back even where its add-ons are broken. */
async function withStorage(
  options: StorageOptions,
  work: (storage: Storage) => Promise<void>,
): Promise<void> {
  const storage = await openStorage({ ...options, log: createLog(options.logLevel) });
  await work(storage).finally(() => storage.database.close());
}

/** A mistyped path must not pass for an empty instance that is sound. */
function demandData(options: StorageOptions): void {
  const location = databaseLocation(options);
  if (isPostgresUrl(location) || existsSync(location)) return;
  throw new PleachError('NotFound', `There is no database at ${location}. Give --data or --database.`);
}

async function chosenSites(instance: Instance, { site: wanted }: StorageOptions): Promise<Site[]> {
  const sites: Site[] = [];
  for (const name of wanted === undefined ? await instance.siteNames() : [wanted]) {
    const site = await instance.site(name);
    if (!site) throw new PleachError('NotFound', `There is no site '${name}'.`);
    sites.push(site);
  }
  if (sites.length === 0) throw noSites();
  return sites;
}

function noSites(): PleachError {
  return new PleachError('NotFound', 'The database holds no site. Check --data and --database.');
}

function refuseOneSite({ site }: StorageOptions): void {
  if (site === undefined || site === process.env.PLEACH_SITE) return;
  throw new PleachError(
    'BadRequest',
    'A backup holds all sites, so leave out --site. For one site, use: pleach export',
  );
}
