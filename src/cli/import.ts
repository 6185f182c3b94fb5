import { Command } from 'commander';
import { importSite, openExport } from '../transfer/import-site.ts';
import type { ImportReport, Note } from '../transfer/report.ts';
import { fittingProfile } from '../transfer/survey.ts';
import { profileOption, type StorageOptions, withStorageOptions } from './options.ts';
import { progressMeter } from './progress.ts';
import { withSite } from './storage.ts';

export function importCommand(): Command {
  return withStorageOptions(new Command('import').description('import a Plone site'))
    .argument('<source>', 'a plone.exportimport directory')
    .addOption(profileOption())
    .action(async (source: string, options: StorageOptions & { profile?: string }) => {
      const opened = await openExport(source);
      await withSite(
        { ...options, profile: options.profile ?? fittingProfile(opened.survey) },
        async (scope) => {
          const meter = progressMeter('Imported');
          const report = await importSite(scope, opened, meter.update).finally(meter.finish);
          printReport(report);
          // Scripts must notice that content was left behind.
          if (report.added + report.updated < opened.survey.metadata._data_files_.length)
            process.exitCode = 1;
        },
      );
    });
}

function printReport({ added, updated, counts, warnings, skipped }: ImportReport): void {
  printNotes('Changed or imported with a fault', warnings);
  printNotes('Skipped', skipped);
  const others = Object.entries(counts).map(([name, count]) => `${name}: ${count}`);
  console.log(`\nImported ${added + updated} items (${added} new). ${others.join(', ')}.`);
}

export function printNotes(heading: string, notes: readonly Note[]): void {
  if (notes.length === 0) return;
  console.log(`\n${heading}:`);
  // An export's text must not be able to steer the terminal.
  for (const { where, message } of notes) console.log(`  ${where}: ${message}`.replace(/\p{Cc}/gu, ' '));
}
