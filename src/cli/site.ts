import { Command, Option } from 'commander';
import { reindex } from '../content/reindex.ts';
import { listChoices, PleachError } from '../kernel/errors.ts';
import { deleteSite } from '../setup/delete-site.ts';
import { SYSTEM } from '../site/actor.ts';
import { openScope } from '../site/scope.ts';
import { profileOption, type StorageOptions, withStorageOptions } from './options.ts';
import { progressMeter } from './progress.ts';
import { ensureSite, withInstance, withSite } from './storage.ts';

export function siteCommand(): Command {
  const site = new Command('site').description('list, add and delete sites');
  const command = (name: string, description: string): Command =>
    withStorageOptions(site.command(name).description(description));

  command('list', 'list the sites').action((options: StorageOptions) =>
    withInstance(options, async (instance) => {
      for (const name of await instance.siteNames()) console.log(name);
    }),
  );

  command('add <id>', 'add a site with its own content, users and settings')
    .addOption(profileOption())
    .action((id: string, options: StorageOptions & { profile?: string }) =>
      withInstance(options, async (instance) => {
        if (await instance.site(id)) throw new PleachError('Conflict', `There is already a site '${id}'.`);
        await ensureSite(instance, id, options.profile);
      }),
    );

  command('delete <id>', 'delete a site with all its content and users')
    // This one has no variable: a confirmation must not linger in the environment.
    .addOption(new Option('--yes', "confirm it, since it can't be undone").makeOptionMandatory())
    .action((id: string, options: StorageOptions) =>
      withInstance(options, async (instance) => {
        const found = await instance.site(id);
        if (!found)
          throw new PleachError(
            'NotFound',
            `There is no site '${id}'. Sites: ${listChoices(await instance.siteNames())}.`,
          );
        await deleteSite(openScope(found, SYSTEM));
        console.log(`Deleted the site ${id}.`);
      }),
    );
  return site;
}

export function reindexCommand(): Command {
  return withStorageOptions(
    new Command('reindex').description("rebuild a site's indexes and access lists"),
  ).action((options: StorageOptions) =>
    withSite(options, async (scope) => {
      const meter = progressMeter('Indexed');
      const count = await reindex(scope, { onProgress: meter.update }).finally(meter.finish);
      console.log(`Indexed ${count} items.`);
    }),
  );
}
