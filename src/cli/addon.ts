import { Command } from 'commander';
import {
  installAddon,
  installedAddons,
  pendingMigrations,
  uninstallAddon,
  upgradeAddon,
} from '../setup/addons.ts';
import type { Instance } from '../site/instance.ts';
import type { Site } from '../site/site.ts';
import { type StorageOptions, withStorageOptions } from './options.ts';
import { scaffoldAddon } from './scaffold.ts';
import { withSite } from './storage.ts';

const EVEN_IF_MISSING = { allowMissingAddons: true };

export function addonCommand(): Command {
  const addon = new Command('addon').description(
    'make add-ons, and install, upgrade and uninstall them in a site',
  );
  const command = (name: string, description: string): Command =>
    withStorageOptions(addon.command(name).description(description));

  addon
    .command('new <name>')
    .description('make a directory with a new add-on and its test')
    .action(async (name: string) => {
      await scaffoldAddon(name);
      console.log(`Made the add-on ${name}. Try it:\n  cd ${name}\n  npm install\n  npm test`);
    });

  command('list', 'list the add-ons, and which are installed').action((options: StorageOptions) =>
    withSite(options, async ({ site }) => printAddons(site), EVEN_IF_MISSING),
  );

  command('install <name>', 'install an add-on with its dependencies').action(
    (name: string, options: StorageOptions) =>
      withSite(options, async (scope) => {
        const added = await installAddon(scope, name);
        console.log(
          added.length > 0
            ? `Installed ${added.join(', ')} in ${scope.site.name}.`
            : `${name} is already installed.`,
        );
      }),
  );

  command('upgrade <name>', "run an add-on's pending migrations").action(
    (name: string, options: StorageOptions) =>
      withSite(options, async (scope) => {
        const done = await upgradeAddon(scope, name);
        console.log(done.length > 0 ? `Ran ${done.join(', ')}.` : `${name} is up to date.`);
      }),
  );

  command('uninstall <name>', 'uninstall an add-on; its content stays').action(
    (name: string, options: StorageOptions) =>
      withSite(
        options,
        async (scope) => {
          const left = await uninstallAddon(scope, name);
          console.log(`Uninstalled ${name} from ${scope.site.name}.`);
          if (left > 0)
            console.log(`Items of its types keep their values until it is installed again: ${left}.`);
        },
        EVEN_IF_MISSING,
      ),
  );
  return addon;
}

export async function notePendingUpgrades(instance: Instance): Promise<void> {
  for (const name of await instance.siteNames()) {
    const site = await instance.site(name);
    for (const addon of instance.addons.filter((each) => site && pendingMigrations(site, each).length > 0)) {
      console.log(`An add-on needs its upgrade: pleach addon upgrade ${addon.name} --site ${name}`);
    }
  }
}

function printAddons(site: Site): void {
  const installed = new Set(installedAddons(site));
  for (const addon of site.instance.addons) {
    const status = pendingMigrations(site, addon).length > 0 ? 'installed, needs its upgrade' : 'installed';
    console.log(`${addon.name}\t${installed.delete(addon.name) ? status : 'available'}\t${addon.title}`);
  }
  for (const name of installed) console.log(`${name}\tinstalled, but not in the configuration`);
}
