import { type Config, loadConfig } from '../app/config.ts';
import { startNewSite } from '../app/new-site.ts';
import { type OpenOptions, openInstance } from '../app/open.ts';
import * as api from '../index.ts';
import { listChoices, PleachError } from '../kernel/errors.ts';
import { createLog } from '../kernel/log.ts';
import { SYSTEM } from '../site/actor.ts';
import type { Instance } from '../site/instance.ts';
import { openScope, type Scope } from '../site/scope.ts';
import type { StorageOptions } from './options.ts';

const DEFAULT_SITE = 'Plone';

/** Opens the storage for the length of `work`. */
export async function withInstance(
  options: StorageOptions,
  work: (instance: Instance, config: Config) => Promise<void>,
  overrides: Config & Pick<OpenOptions, 'allowMissingAddons' | 'threads'> = {},
): Promise<void> {
  const loaded = await loadConfig(options.config, api);
  const { purgeUrls = loaded.cache?.purgeUrls } = options;
  const config = { ...loaded, ...overrides, cache: { ...loaded.cache, ...overrides.cache, purgeUrls } };
  const { data, database, blobs, logLevel } = options;
  const instance = await openInstance({ ...config, data, database, blobs, log: createLog(logLevel) });
  try {
    await work(instance, config);
  } finally {
    await instance.database.close();
  }
}

/** Runs `work` as the system on the chosen site, which is created if there is none. */
export function withSite(
  options: StorageOptions & { profile?: string },
  work: (scope: Scope) => Promise<void>,
  overrides?: Pick<OpenOptions, 'allowMissingAddons'>,
): Promise<void> {
  return withInstance(
    options,
    async (instance) => {
      await work(await ensureSite(instance, options.site ?? (await onlySite(instance)), options.profile));
    },
    overrides,
  );
}

export async function ensureSite(instance: Instance, name = DEFAULT_SITE, profile = 'volto'): Promise<Scope> {
  const site = await instance.site(name);
  if (site) return openScope(site, SYSTEM);

  const adminPassword = process.env.PLEACH_ADMIN_PASSWORD || undefined;
  const password = await startNewSite(instance, { name, profile, adminPassword });
  if (password !== undefined) {
    console.log(`Created the site ${name} with the ${profile} profile.`);
    console.log(
      adminPassword
        ? 'Log in as admin, with the password from PLEACH_ADMIN_PASSWORD.'
        : `Log in as admin with this password, which is not shown again: ${password}`,
    );
  }
  return ensureSite(instance, name, profile);
}

async function onlySite(instance: Instance): Promise<string | undefined> {
  const names = await instance.siteNames();
  if (names.length <= 1) return names[0];
  throw new PleachError(
    'BadRequest',
    `There are several sites. Choose one with --site: ${listChoices(names)}.`,
  );
}
