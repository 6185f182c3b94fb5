import { createRequire } from 'node:module';
import { z } from 'zod';
import type { Call, Service } from '../http/route.ts';
import { parseInput } from '../kernel/input.ts';
import type { JsonObject } from '../kernel/json.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import { MANAGE_PORTAL } from '../security/permissions.ts';
import { pendingMigrations, upgradeAddon } from '../setup/addons.ts';
import type { AvailableAddon } from '../site/addon.ts';
import { refreshed, type Scope, transact } from '../site/scope.ts';
import type { Site } from '../site/site.ts';
import { databaseBytes, databaseFormat, itemCounts } from '../store/statistics.ts';
import { SITE_SETUP } from './control-panels.ts';

const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };

export const systemServices: readonly Service[] = [
  { name: '@system', method: 'GET', for: ROOT_TYPE, permission: SITE_SETUP, handle: system },
  { name: '@database', method: 'GET', for: ROOT_TYPE, permission: SITE_SETUP, handle: database },
  { name: '@upgrade', method: 'GET', for: ROOT_TYPE, permission: MANAGE_PORTAL, handle: upgradeSteps },
  { name: '@upgrade', method: 'POST', for: ROOT_TYPE, permission: MANAGE_PORTAL, handle: upgrade },
];

const upgradeShape = z.object({ dry_run: z.boolean().default(false) });

/** The parts of Plone that Pleach doesn't have are null. */
async function system({ scope }: Call): Promise<JsonObject> {
  const { fs, instance } = await versions(scope);
  return {
    '@id': `${scope.address.url}/@system`,
    cmf_version: null,
    debug_mode: 'No',
    distribution: `Pleach (${scope.site.profile})`,
    'plone.distribution': null,
    node_version: process.versions.node,
    pil_version: null,
    pleach_version: version,
    plone_gs_metadata_version_file_system: fs,
    plone_gs_metadata_version_installed: instance,
    // The release whose protocol Pleach speaks. Volto switches features on by it.
    plone_restapi_version: '10.0.4',
    plone_version: `Pleach ${version}`,
    python_version: null,
    upgrade: outdatedAddons(scope.site).length > 0,
    zope_version: null,
  };
}

/** Pleach has no cache of objects. */
async function database({ scope: { db, site, address } }: Call): Promise<JsonObject> {
  const counts = await itemCounts(db, site.id);
  return {
    '@id': `${address.url}/@database`,
    cache_detail_length: [],
    cache_length: 0,
    cache_length_bytes: 0,
    cache_size: 0,
    database_size: [...counts.values()].reduce((sum, count) => sum + count, 0),
    db_name: db.dialect.name,
    db_size: await databaseBytes(db),
  };
}

async function upgradeSteps({ scope }: Call): Promise<JsonObject> {
  const steps = outdatedAddons(scope.site).map((addon) => [
    addon.name,
    pendingMigrations(scope.site, addon).map(({ name }) => ({ id: name, title: name })),
  ]);
  return {
    '@id': `${scope.address.url}/@upgrade`,
    upgrade_steps: Object.fromEntries(steps),
    versions: await versions(scope),
  };
}

/** A dry run only names the steps. */
async function upgrade({ scope, request }: Call): Promise<JsonObject> {
  const { dry_run: isDry } = parseInput(upgradeShape, await request.json());
  const addons = outdatedAddons(scope.site);
  const lines = addons.flatMap((addon) =>
    pendingMigrations(scope.site, addon).map(
      ({ name }) => `${isDry ? 'Would run' : 'Ran'} '${name}' of ${addon.name}.\n`,
    ),
  );
  if (!isDry) {
    await transact(scope, async (inner) => {
      for (const { name } of addons) await upgradeAddon(await refreshed(inner), name);
    });
  }
  return {
    '@id': `${scope.address.url}/@upgrade`,
    dry_run: isDry,
    report: lines.join('') || 'The site is up to date.\n',
    // As in Plone, it says that the site is now up to date, not that anything ran.
    upgraded: !isDry || addons.length === 0,
    versions: await versions(await refreshed(scope)),
  };
}

function outdatedAddons(site: Site): AvailableAddon[] {
  return site.instance.addons.filter((addon) => pendingMigrations(site, addon).length > 0);
}

/** Clients offer the upgrade where the two differ. The database itself is migrated at start-up. */
async function versions({ db, site }: Scope): Promise<{ fs: string; instance: string }> {
  const format = String(await databaseFormat(db));
  const pending = site.instance.addons.flatMap((addon) => pendingMigrations(site, addon)).length;
  return { fs: pending > 0 ? `${format}+${pending}` : format, instance: format };
}
