import { Command, InvalidArgumentError } from 'commander';
import { exportProfile, writeProfile } from '../profiles/export-profile.ts';
import { importProfile, openProfile } from '../profiles/import-profile.ts';
import type { StateWish } from '../profiles/map-states.ts';
import type { ProfileReport } from '../profiles/report.ts';
import { NO_STATE } from '../setup/change-workflow.ts';
import { printNotes } from './import.ts';
import { option, profileOption, type StorageOptions, withStorageOptions } from './options.ts';
import { withSite } from './storage.ts';

interface ImportFlags extends StorageOptions {
  readonly profile?: string;
  readonly models?: string;
  readonly mapState?: StateWish[];
  readonly dryRun?: boolean;
}

export function profileCommand(): Command {
  const profile = new Command('profile').description(
    "import and export a site's make-up as GenericSetup XML",
  );
  const command = (name: string, description: string): Command =>
    withStorageOptions(profile.command(name).description(description)).addOption(profileOption());

  command('import <dir>', 'import types, workflows, settings and more, all or nothing')
    .addOption(option('--models <dir>', 'where model files are (default: the package around profiles/)'))
    .addOption(
      option(
        '--map-state <[type:]old=new>',
        `the state that items move to when their workflow changes; '${NO_STATE}' is no state; repeatable`,
      ).argParser(parseWishes),
    )
    .addOption(option('--dry-run', 'report, and change nothing'))
    .action(async (path: string, flags: ImportFlags) => {
      const opened = await openProfile(path, flags.models);
      await withSite(flags, async (scope) => {
        const { mapState: states, dryRun = false } = flags;
        printReport(await importProfile(scope, opened, { states, dryRun }), dryRun);
      });
    });

  command('export <dir>', "write the site's whole make-up to a new directory").action(
    (path: string, flags: StorageOptions & { profile?: string }) =>
      withSite(flags, async (scope) => {
        const texts = await exportProfile(scope);
        await writeProfile(path, texts);
        console.log(`Exported ${texts.size} files to ${path}.`);
      }),
  );
  return profile;
}

/** Semicolons separate several, which is how the variable holds them. */
function parseWishes(text: string, earlier: StateWish[] = []): StateWish[] {
  const wishes = text.split(';').map((part): StateWish => {
    const [, type, from = '', to = ''] = /^(?:([^:=]+):)?([^:=]+)=([^:=]+)$/.exec(part) ?? [];
    if (from.trim() && to.trim()) return { type: type?.trim(), from: from.trim(), to: to.trim() };
    throw new InvalidArgumentError('A mapping is like pending=draft, or Document:pending=draft.');
  });
  return [...earlier, ...wishes];
}

function printReport({ files, skipped, warnings, mapped, changed }: ProfileReport, dryRun: boolean): void {
  printNotes('Imported, but not as in Plone', warnings);
  printNotes('Left out', skipped);
  printNotes(
    'States mapped',
    mapped.map(({ type, from, to, count }) => ({
      where: type,
      message: `${count} from ${from ?? NO_STATE} to ${to ?? NO_STATE}`,
    })),
  );
  const count = `${files.length} ${files.length === 1 ? 'file' : 'files'}`;
  if (dryRun)
    console.log(`\nRead ${count} in a dry run. An import would change ${changed ? 'the site' : 'nothing'}.`);
  else console.log(`\nImported ${count}.${changed ? '' : ' The site was already as they say.'}`);
}
