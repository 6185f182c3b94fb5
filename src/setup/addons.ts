import { search } from '../catalog/search.ts';
import { locateWith } from '../content/locate.ts';
import { jobPoint } from '../jobs/outbox.ts';
import { listChoices, PleachError } from '../kernel/errors.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { allTypes, findType } from '../schema/content-type.ts';
import { MANAGE_PORTAL } from '../security/permissions.ts';
import { ADDON_KIND, type AvailableAddon, type Installation } from '../site/addon.ts';
import { asSystem, refreshed, type Scope, transact } from '../site/scope.ts';
import type { Site } from '../site/site.ts';
import { deleteJobsNamed } from '../store/jobs.ts';
import { reconfigure } from './reconfigure.ts';

export function installedAddons(site: Site): string[] {
  return [...(site.setup.get(ADDON_KIND)?.keys() ?? [])];
}

/** The migrations of an installed add-on that this site has yet to run, in order. */
export function pendingMigrations(site: Site, addon: AvailableAddon): AvailableAddon['migrations'] {
  const installation = installationOf(site, addon.name);
  return installation ? addon.migrations.filter(({ name }) => !installation.migrations?.includes(name)) : [];
}

/** Installs an add-on with those that it depends on, all or none. Returns the names of those that were new. */
export function installAddon(outer: Scope, name: string): Promise<string[]> {
  return asManager(outer, async (start) => {
    let scope = start;
    const added: string[] = [];
    const install = async (addon: AvailableAddon): Promise<void> => {
      if (installationOf(scope.site, addon.name)) return;
      for (const dependency of addon.dependencies) await install(available(scope.site, dependency));

      scope = await record(scope, addon.name, startingPoint(scope, addon));
      await addon.install?.(scope);
      scope = await refreshed(scope);
      added.push(addon.name);
    };
    await install(available(scope.site, name));
    return added;
  });
}

/** Runs an add-on's pending migrations, all or none. Returns their names. */
export function upgradeAddon(outer: Scope, name: string): Promise<string[]> {
  return asManager(outer, async (start) => {
    demandInstalled(start.site, name);
    const addon = available(start.site, name);
    const pending = pendingMigrations(start.site, addon);
    for (const migration of pending) await migration.run(await refreshed(start));
    await record(start, name, { migrations: addon.migrations.map((migration) => migration.name) });
    return pending.map((migration) => migration.name);
  });
}

/** Runs one of the optional steps of an installed add-on, all or nothing. */
export function applyAddonProfile(outer: Scope, name: string, profile: string): Promise<void> {
  return asManager(outer, async (scope) => {
    demandInstalled(scope.site, name);
    const { profiles } = available(scope.site, name);
    const found = profiles.find((each) => each.name === profile);
    if (!found) {
      const known = listChoices(profiles.map((each) => each.name));
      throw new PleachError('BadRequest', `'${name}' has no profile '${profile}'. It has: ${known}.`);
    }
    await found.run(scope);
  });
}

/**
 * Drops an add-on's layer and its jobs. Items of its types keep their values, and are private until it is installed again.
 * Returns how many such items there are.
 */
export function uninstallAddon(outer: Scope, name: string): Promise<number> {
  return asManager(outer, async (scope) => {
    const { site } = scope;
    const installation = demandInstalled(site, name);
    const dependants = site.instance.addons
      .filter((addon) => addon.dependencies.includes(name) && installationOf(site, addon.name))
      .map((addon) => addon.name);
    if (dependants.length > 0) {
      throw new PleachError(
        'Conflict',
        `'${name}' is needed by ${listChoices(dependants)}. Uninstall that first.`,
      );
    }

    await site.instance.addons.find((addon) => addon.name === name)?.uninstall?.(scope);
    const after = await reconfigure(scope, [
      { kind: ADDON_KIND, key: name, value: undefined },
      { kind: FORMER_KIND, key: name, value: installation },
    ]);
    await dropOrphanedJobs(after, site);

    const lost = allTypes(site.registry).flatMap(({ id }) => (findType(after.site.registry, id) ? [] : [id]));
    return lost.length === 0 ? 0 : (await search(after, { portal_type: lost }, { size: 1 })).total;
  });
}

/** Data that an earlier installation left is as old as that installation was. */
const FORMER_KIND = 'former addon';

function startingPoint({ site }: Scope, { name, migrations }: AvailableAddon): Installation {
  const former = site.setup.get(FORMER_KIND)?.get(name) as Installation | undefined;
  return former ?? { migrations: migrations.map((migration) => migration.name) };
}

function dropOrphanedJobs({ db, site }: Scope, before: Site): Promise<void> {
  const names = before.registry.all(jobPoint).map(({ name }) => name);
  const orphaned = names.filter((name) => !site.registry.get(jobPoint, name));
  return deleteJobsNamed(db, site.id, orphaned);
}

/** An add-on's own steps run as the system. */
function asManager<T>(outer: Scope, work: (scope: Scope) => Promise<T>): Promise<T> {
  return transact(outer, async (scope) => {
    await locateWith(scope, MANAGE_PORTAL, ROOT_PATH);
    return work(asSystem(scope));
  });
}

function record(scope: Scope, name: string, installation: Installation): Promise<Scope> {
  return reconfigure(scope, [{ kind: ADDON_KIND, key: name, value: installation }]);
}

function installationOf(site: Site, name: string): Installation | undefined {
  return site.setup.get(ADDON_KIND)?.get(name) as Installation | undefined;
}

function demandInstalled(site: Site, name: string): Installation {
  const installation = installationOf(site, name);
  if (installation) return installation;
  const installed = listChoices(installedAddons(site));
  throw new PleachError('BadRequest', `'${name}' is not installed in ${site.name}. Installed: ${installed}.`);
}

function available({ instance }: Site, name: string): AvailableAddon {
  const addon = instance.addons.find((each) => each.name === name);
  if (addon) return addon;
  const listed = listChoices(instance.addons.map((each) => each.name));
  throw new PleachError('NotFound', `The configuration lists no add-on '${name}'. It lists: ${listed}.`);
}
