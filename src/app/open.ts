import { join } from 'node:path';
import type { Addon } from '../api/addon.ts';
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
import { fileBlobStore } from '../store/file-blobs.ts';
import { listSites, sharedSecret } from '../store/sites.ts';
import { fileUploadParts } from '../store/upload-parts.ts';
import { lifecycleFor, withBundled } from './bundled.ts';
import { databaseLocation, makeDataDirectory, noteDatabase } from './data-directory.ts';
import { composer } from './layers.ts';

export interface OpenOptions extends Pick<DatabaseOptions, 'durable' | 'onStatement'> {
  /** Holds the blobs, the cache and, unless `database` is given, the SQLite file. */
  readonly data: string;
  readonly database?: string;
  readonly addons?: readonly Addon[];
  readonly cors?: CorsPolicy;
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
    ...(options.registrations ?? []),
  ]);
  const { database, blobs } = await openStorage(options);
  try {
    const instance = new Instance({
      database,
      blobs,
      uploadParts: fileUploadParts(join(data, 'uploads')),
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
export async function openStorage(options: OpenOptions): Promise<Storage> {
  await makeDataDirectory(options.data);
  const database = await openDatabase({ ...options, location: databaseLocation(options) });
  await noteDatabase(options);
  return { database, blobs: fileBlobStore(join(options.data, 'blobs')) };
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
