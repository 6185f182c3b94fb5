import { join } from 'node:path';
import type { Addon } from '../api/addon.ts';
import type { CacheOptions } from '../caching/options.ts';
import { purgeRegistrations } from '../caching/purge.ts';
import { type CorsPolicy, corsPoint } from '../http/cors.ts';
import { PleachError } from '../kernel/errors.ts';
import type { Log } from '../kernel/log.ts';
import { type Registration, register } from '../kernel/registry.ts';
import type { Storage } from '../maintenance/backup.ts';
import { installedAddons } from '../setup/addons.ts';
import { reconcile } from '../setup/reconcile.ts';
import { SYSTEM } from '../site/actor.ts';
import { Instance } from '../site/instance.ts';
import { openScope } from '../site/scope.ts';
import type { Site } from '../site/site.ts';
import { type DatabaseOptions, openDatabase } from '../store/database.ts';
import type { Files } from '../store/files.ts';
import { listSites, sharedSecret } from '../store/sites.ts';
import { lifecycleFor, withBundled } from './bundled.ts';
import {
  databaseLocation,
  filesAt,
  makeDataDirectory,
  noteDatabase,
  type Whereabouts,
} from './data-directory.ts';
import { composer } from './layers.ts';

export interface OpenOptions
  extends Whereabouts,
    Pick<DatabaseOptions, 'durable' | 'threads' | 'onStatement'> {
  readonly addons?: readonly Addon[];
  readonly cors?: CorsPolicy;
  readonly cache?: CacheOptions;
  /** Join the core, at extension points that add-ons can't reach. */
  readonly registrations?: readonly Registration[];
  readonly log: Log;
  /** Opens sites whose add-ons the configuration no longer lists, so that those can be uninstalled. */
  readonly allowMissingAddons?: boolean;
  now?(): number;
}

/** Opens the storage, migrates it, and brings each site in line with the code. Close `instance.database` after. */
export async function openInstance(options: OpenOptions): Promise<Instance> {
  const { data, addons = [], cors, log, now = Date.now } = options;
  const compose = composer(addons, [
    ...register(corsPoint, cors ? [cors] : []),
    ...purgeRegistrations(options.cache?.purgeUrls),
    ...(options.registrations ?? []),
  ]);
  const { database, blobs, uploadParts } = await openStorage(options);
  try {
    const instance = new Instance({
      database,
      blobs,
      uploadParts,
      cacheDirectory: join(data, 'cache'),
      secret: await database.write((db) => sharedSecret(db, 'tokens')),
      addons: withBundled(addons).map(lifecycleFor),
      compose,
      log,
      now,
    });
    for (const row of await listSites(database.reader)) {
      const site = await instance.siteFrom(database.reader, row);
      if (hasAllAddons(site, options)) await reconcile(openScope(site, SYSTEM));
    }
    return instance;
  } catch (error) {
    await database.close();
    throw error;
  }
}

/** The database and the blobs alone, with no site opened. */
export async function openStorage(options: OpenOptions): Promise<Storage & Files> {
  await makeDataDirectory(options.data);
  const files = await filesAt(options);
  const database = await openDatabase({ ...options, location: databaseLocation(options) });
  await noteDatabase(files.notes, options).catch(async (error: unknown) => {
    await database.close();
    throw error;
  });
  return { database, ...files };
}

/** Going on without an add-on would quietly drop its rules, and close its content in every other process too. */
function hasAllAddons(site: Site, { allowMissingAddons }: OpenOptions): boolean {
  const missing = installedAddons(site).find(
    (name) => !site.instance.addons.some((addon) => addon.name === name),
  );
  if (missing === undefined || allowMissingAddons) return missing === undefined;
  throw new PleachError(
    'Misconfigured',
    `The site ${site.name} has the add-on '${missing}' installed, but the configuration doesn't list it. ` +
      `Run from the directory with pleach.config.ts, give --config, or run: pleach addon uninstall ${missing}`,
  );
}
