import type { Log } from '../kernel/log.ts';
import type { Registry } from '../kernel/registry.ts';
import type { BlobStore } from '../store/blobs.ts';
import type { Database } from '../store/database.ts';
import type { Db } from '../store/db.ts';
import { listSites, readSetup, readSite, type SiteRow } from '../store/sites.ts';
import type { UploadParts } from '../store/upload-parts.ts';
import type { AvailableAddon } from './addon.ts';
import type { Setup, Site } from './site.ts';

export interface InstanceParts {
  readonly database: Database;
  readonly blobs: BlobStore;
  readonly uploadParts: UploadParts;
  /** For what can be made again, such as image scales. */
  readonly cacheDirectory: string;
  readonly log: Log;
  /** Signs tokens. The same in every process on this database. */
  readonly secret: Uint8Array;
  /** Those that sites can install. */
  readonly addons: readonly AvailableAddon[];
  now(): number;
  /** Stacks the layers that a site with this profile and set-up looks through. */
  compose(profile: string, setup: Setup): Registry;
}

type MakeUp = Pick<Site, 'setup' | 'registry' | 'setupVersion'>;

/** One database with its blobs, and the sites in it. */
export class Instance {
  readonly database: Database;
  readonly blobs: BlobStore;
  readonly uploadParts: UploadParts;
  readonly cacheDirectory: string;
  readonly log: Log;
  readonly secret: Uint8Array;
  readonly addons: readonly AvailableAddon[];
  readonly now: () => number;
  readonly #compose: InstanceParts['compose'];
  readonly #makeUps = new Map<number, MakeUp>();
  readonly #latest = new Map<number, Site>();
  readonly #shared = new Map<unknown, unknown>();

  constructor(parts: InstanceParts) {
    this.database = parts.database;
    this.blobs = parts.blobs;
    this.uploadParts = parts.uploadParts;
    this.cacheDirectory = parts.cacheDirectory;
    this.log = parts.log;
    this.secret = parts.secret;
    this.addons = parts.addons;
    this.now = parts.now;
    this.#compose = parts.compose;
  }

  /** Another instance with the same definitions, and none of this one's caches. */
  withStorage(storage: Pick<InstanceParts, 'database' | 'blobs' | 'cacheDirectory'>): Instance {
    return new Instance({ ...this, ...storage, compose: this.#compose });
  }

  /** Costs one statement, which is how a change made by another process is noticed at once. */
  async site(name: string): Promise<Site | undefined> {
    const row = await readSite(this.database.reader, name);
    if (!row) return undefined;
    const latest = this.#latest.get(row.id);
    if (latest && isSameState(latest, row)) return latest;
    const site = await this.siteFrom(this.database.reader, row);
    this.#latest.set(row.id, site);
    return site;
  }

  async siteNames(): Promise<string[]> {
    return (await listSites(this.database.reader)).map((row) => row.name);
  }

  async siteFrom(db: Db, row: SiteRow): Promise<Site> {
    let makeUp = this.#makeUps.get(row.id);
    if (makeUp?.setupVersion !== row.setupVersion) {
      makeUp = await this.#readMakeUp(db, row);
      // What a transaction sees may yet be rolled back, and its version number given to another change.
      if (!db.transaction) this.#makeUps.set(row.id, makeUp);
    }
    return { ...row, instance: this, setup: makeUp.setup, registry: makeUp.registry };
  }

  /** The one cache, pool or worker that `build` makes for this instance. `build` must be a constant. */
  shared<T>(build: (instance: Instance) => T): T {
    if (!this.#shared.has(build)) this.#shared.set(build, build(this));
    return this.#shared.get(build) as T;
  }

  async #readMakeUp(db: Db, row: SiteRow): Promise<MakeUp> {
    const setup = new Map<string, Map<string, unknown>>();
    for (const { kind, key, value } of await readSetup(db, row.id)) {
      setup.set(kind, (setup.get(kind) ?? new Map()).set(key, value));
    }
    return { setup, registry: this.#compose(row.profile, setup), setupVersion: row.setupVersion };
  }
}

function isSameState(a: SiteRow, b: SiteRow): boolean {
  return (
    a.name === b.name &&
    a.changes === b.changes &&
    a.setupVersion === b.setupVersion &&
    a.principalsVersion === b.principalsVersion
  );
}
