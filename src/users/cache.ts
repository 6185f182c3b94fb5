import { LRUCache } from 'lru-cache';
import type { Instance } from '../site/instance.ts';
import type { Site } from '../site/site.ts';
import type { Db } from '../store/db.ts';
import { readSite } from '../store/sites.ts';

const ENTRIES = 10_000;

type Lookup<T> = (site: Site, key: string, db?: Db) => Promise<T | undefined>;

/**
 * Makes a look-up that costs no statement until the site's users, groups or logins change, in any process.
 * Inside a transaction, pass its `db`: that goes past the cache both ways. A miss is never remembered.
 */
export function cachedLookup<T extends object>(
  load: (site: Site, key: string, db: Db) => Promise<T | undefined>,
): Lookup<T> {
  const createCache = (_instance: Instance): LRUCache<string, { version: number; value: T }> =>
    new LRUCache({ max: ENTRIES });

  return async (site, key, db = site.instance.database.reader) => {
    if (db.transaction) return load(site, key, db);

    const cache = site.instance.shared(createCache);
    const cacheKey = `${site.id}/${key}`;
    const known = cache.get(cacheKey);
    if (known?.version === site.principalsVersion) return known.value;

    // `site` may come from an open transaction, and bear a version that the reader can't see yet. With the
    // version read first, a value is never older than the version that it is filed under.
    const committed = await readSite(db, site.name);
    const value = await load(site, key, db);
    if (value && committed) cache.set(cacheKey, { version: committed.principalsVersion, value });
    return value;
  };
}
