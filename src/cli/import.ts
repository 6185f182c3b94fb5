import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Command } from 'commander';
import { databaseLocation } from '../app/data-directory.ts';
import { startNewSite } from '../app/new-site.ts';
import { PleachError } from '../kernel/errors.ts';
import type { Scope } from '../site/scope.ts';
import { isPostgresUrl } from '../store/database.ts';
import type { Note } from '../transfer/report.ts';
import { type Source, withSource } from '../transfer/sources/open-source.ts';
import { withTemporaryDirectory } from '../transfer/sources/rehearsal.ts';
import { type Outcome, runImport, summaryOf } from '../transfer/sources/run-import.ts';
import type { OperatorOptions } from '../transfer/sources/source.ts';
import { fittingProfile } from '../transfer/survey.ts';
import { option, profileOption, type StorageOptions, withStorageOptions } from './options.ts';
import { progressMeter } from './progress.ts';
import { ensureSite, withInstance, withSite } from './storage.ts';

interface ImportOptions extends StorageOptions, Pick<OperatorOptions, 'via'> {
  readonly sourceBlobs?: string;
  readonly profile?: string;
  readonly dryRun?: boolean;
}

export function importCommand(): Command {
  return withStorageOptions(new Command('import').description('import a Plone site'))
    .argument('<source>', "an export as a directory, a ZIP or a JSON file, or a running site's URL")
    .addOption(profileOption())
    .addOption(option('--dry-run', 'give the report, and write nothing'))
    .addOption(
      option('--via <way>', 'how to read a URL: by @export, or item by item')
        .choices(['auto', 'export', 'api'])
        .default('auto'),
    )
    .addOption(
      option(
        '--source-blobs <dir|url>',
        'the old blobstorage or site, for an export that only names its files',
      ),
    )
    .addHelpText(
      'after',
      "\nA URL needs a Manager's login, in PLEACH_SOURCE_USER and PLEACH_SOURCE_PASSWORD.",
    )
    .action((source: string, options: ImportOptions) =>
      options.dryRun
        ? withTemporaryDirectory((directory) => importFrom(source, directory, options))
        : importFrom(source, join(options.data, 'imports'), options),
    );
}

export function printNotes(heading: string, notes: readonly Note[]): void {
  if (notes.length === 0) return;
  console.log(`\n${heading}:`);
  // An export's text must not be able to steer the terminal.
  for (const { where, message } of notes) console.log(`  ${where}: ${message}`.replace(/\p{Cc}/gu, ' '));
}

async function importFrom(source: string, workspaces: string, options: ImportOptions): Promise<void> {
  // Left alone, V8 lets garbage grow to several times what an import keeps.
  setFlagsFromString('--heap-growing-percent=30');
  const { PLEACH_SOURCE_USER: user = '', PLEACH_SOURCE_PASSWORD: password = '' } = process.env;
  const { via, sourceBlobs: blobs } = options;
  const meter = progressMeter('Read');
  const reading = { workspaces, via, blobs, credentials: { user, password }, onProgress: meter.update };

  await withSource(source, reading, (opened) => {
    meter.finish();
    const profile = options.profile ?? fittingProfile(opened.opened.survey);
    return (options.dryRun ? tryOut : importInto)({ ...options, profile }, opened);
  }).catch((error: unknown) => {
    meter.finish();
    if (options.dryRun || !(error instanceof PleachError && error.code === 'Unavailable')) throw error;
    throw new PleachError(error.code, `${error.message} Run the same command again to go on from here.`);
  });
}

function importInto(options: ImportOptions, source: Source): Promise<void> {
  return withSite(options, async (scope) => printOutcome(await metered(scope, source, false)));
}

/** On a copy of the site, or on a throwaway site where there is none yet. */
async function tryOut(options: ImportOptions & { profile: string }, source: Source): Promise<void> {
  if (await hasSite(options))
    return withSite(options, async (scope) => printOutcome(await metered(scope, source, true)));

  const { site: name = 'Plone', profile } = options;
  await withTemporaryDirectory((data) =>
    withInstance({ ...options, data, database: undefined, blobs: undefined }, async (instance) => {
      await startNewSite(instance, { name, profile });
      console.log(`It would create the site ${name} with the ${profile} profile.`);
      printOutcome({ ...(await metered(await ensureSite(instance, name), source, false)), isDryRun: true });
    }),
  );
}

async function hasSite(options: StorageOptions): Promise<boolean> {
  const location = databaseLocation(options);
  if (!isPostgresUrl(location) && !existsSync(location)) return false;
  let names: string[] = [];
  await withInstance(options, async (instance) => {
    names = await instance.siteNames();
  });
  return options.site === undefined ? names.length > 0 : names.includes(options.site);
}

function metered(scope: Scope, source: Source, isDryRun: boolean): Promise<Outcome> {
  const meter = progressMeter('Imported');
  return runImport(scope, source, { isDryRun, onProgress: meter.update }).finally(meter.finish);
}

function printOutcome(outcome: Outcome): void {
  printNotes('Changed or imported with a fault', outcome.warnings);
  printNotes('Skipped', outcome.skipped);
  console.log(`\n${summaryOf(outcome)}`);
  // Scripts must notice that content was left behind.
  if (outcome.lost > 0) process.exitCode = 1;
}
