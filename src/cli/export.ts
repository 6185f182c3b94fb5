import { Command } from 'commander';
import { exportSite } from '../transfer/export/export-site.ts';
import { writeExport } from '../transfer/export/write-export.ts';
import { printNotes } from './import.ts';
import { type StorageOptions, withStorageOptions } from './options.ts';
import { progressMeter } from './progress.ts';
import { withSite } from './storage.ts';

export function exportCommand(): Command {
  return withStorageOptions(new Command('export').description("write a site in plone.exportimport's format"))
    .argument('<target>', 'a new or empty directory, or a new file that ends in .zip')
    .action((target: string, options: StorageOptions) =>
      withSite(options, async (scope) => {
        const meter = progressMeter('Exported');
        await writeExport(target, async (write) => {
          const { items, warnings } = await exportSite(scope, write, meter.update).finally(meter.finish);
          printNotes('To know before importing it', warnings);
          console.log(`\nExported ${items} items.`);
        });
      }),
    );
}
