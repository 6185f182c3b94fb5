import { LRUCache } from 'lru-cache';
import type { Site } from '../site/site.ts';
import { invalidatedSince } from '../store/invalidations.ts';

export interface Entry<Value> {
  readonly value: Value;
  readonly bytes: number;
  readonly tags: readonly string[];
  readonly until: number;
}

/** What one process knows of one site. */
interface Ledger {
  /** All changes up to this one have been applied. */
  seen: number;
  catchingUp?: Promise<void>;
  readonly keysByTag: Map<string, Set<string>>;
}

/** Values in memory, each until a change in any process invalidates one of its tags. Keys are unique among sites. */
export class TaggedCache<Value> {
  readonly #entries: LRUCache<string, Entry<Value> & { readonly ledger: Ledger }>;
  readonly #ledgers = new Map<number, Ledger>();

  constructor(bytes: number) {
    this.#entries = new LRUCache({
      maxSize: bytes,
      maxEntrySize: Math.ceil(bytes / 16),
      sizeCalculation: (entry, key) => entry.bytes + key.length,
      dispose({ tags, ledger: { keysByTag } }, key) {
        for (const tag of tags) {
          const keys = keysByTag.get(tag);
          if (keys?.delete(key) && keys.size === 0) keysByTag.delete(tag);
        }
      },
    });
  }

  /** Costs no statement unless the site has changed. */
  async get(site: Site, key: string): Promise<Entry<Value> | undefined> {
    const ledger = this.#ledgerOf(site);
    while (ledger.seen < site.changes) {
      ledger.catchingUp ??= this.#catchUp(site, ledger).finally(() => {
        ledger.catchingUp = undefined;
      });
      await ledger.catchingUp;
    }
    const entry = this.#entries.get(key);
    return entry && site.instance.now() < entry.until ? entry : undefined;
  }

  /** `site` is as it was before the value was made. If a later change has been applied, the value may have missed it. */
  set(site: Site, key: string, entry: Entry<Value>): void {
    const ledger = this.#ledgerOf(site);
    if (ledger.seen !== site.changes || ledger.catchingUp) return;
    this.#entries.delete(key);
    if (!this.#entries.set(key, { ...entry, ledger }).has(key)) return;
    for (const tag of entry.tags)
      ledger.keysByTag.set(tag, (ledger.keysByTag.get(tag) ?? new Set()).add(key));
  }

  #ledgerOf(site: Site): Ledger {
    let ledger = this.#ledgers.get(site.id);
    if (!ledger) {
      ledger = { seen: site.changes, keysByTag: new Map() };
      this.#ledgers.set(site.id, ledger);
    }
    return ledger;
  }

  async #catchUp(site: Site, ledger: Ledger): Promise<void> {
    for (const tag of await invalidatedSince(site.instance.database.reader, site.id, ledger.seen)) {
      for (const key of ledger.keysByTag.get(tag) ?? []) this.#entries.delete(key);
    }
    ledger.seen = site.changes;
  }
}
