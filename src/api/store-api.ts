import { PleachError } from '../kernel/errors.ts';
import { type Scope, transact } from '../site/scope.ts';
import * as entries from '../store/addon-entries.ts';
import type { Db } from '../store/db.ts';
import { readingOnly, replyFootprint, writingOnly } from '../store/footprint.ts';
import type { Binding } from './binding.ts';

/** Names JSON values by key, which an add-on keeps in the site's database. */
export interface StoreDefinition<Value> {
  readonly name: string;
  /** Never set. It carries the type. */
  readonly inferredValue?: Value;
}

export interface StoreEntry<Value> {
  readonly key: string;
  readonly value: Value;
  /** Higher for what a later transaction has written. */
  readonly revision: number;
}

/** It checks no permission. Writes join the site's transaction, and backups hold the entries. */
export interface Store<Value> {
  get(key: string): Promise<Value | undefined>;
  set(key: string, value: Value, options?: { expires?: Date }): Promise<void>;
  delete(key: string): Promise<void>;
  /** Deletes all entries, or those whose keys start with `prefix`. */
  clear(prefix?: string): Promise<void>;
  count(prefix?: string): Promise<number>;
  /** In the order of their keys. With `writtenAfter`, only those of later revisions, in the order of those. */
  entries(options?: { prefix?: string; writtenAfter?: number }): AsyncIterable<StoreEntry<Value>>;
}

const PAGE_SIZE = 500;
const NAME = /^[\w.-]{1,100}$/;
/** PostgreSQL indexes no more than about 2,700 bytes, and stores no NUL. */
const KEY = /^[^\0]{0,500}$/;

export function defineStore<Value>(name: string): StoreDefinition<Value> {
  if (NAME.test(name)) return { name };
  throw new PleachError(
    'Misconfigured',
    `A store's name has letters, digits, '.', '_' and '-', unlike '${name}'.`,
  );
}

export function storeApi<Value>(binding: Binding, { name }: StoreDefinition<Value>): Store<Value> {
  const tags = [`store-${name}`];
  const shelf = ({ site }: Scope): entries.Shelf => ({
    siteId: site.id,
    store: name,
    now: site.instance.now(),
  });
  const reader = (): [Db, entries.Shelf] => [readingOnly(binding.scope.db, tags), shelf(binding.scope)];
  const write = (work: (db: Db, shelf: entries.Shelf, revision: number) => Promise<void>): Promise<void> =>
    binding.write((outer) =>
      transact(outer, (scope) => work(writingOnly(scope.db, tags), shelf(scope), scope.site.changes)),
    );
  const endReplyBy = (expires: number | null): void => {
    if (expires !== null) replyFootprint(binding.scope.db)?.endBy(expires);
  };
  const valueIn = ({ value, expires }: entries.EntryRow): Value => {
    endReplyBy(expires);
    return JSON.parse(value) as Value;
  };

  return {
    async get(key) {
      const row = KEY.test(key) ? await entries.readEntry(...reader(), key) : undefined;
      return row && valueIn(row);
    },
    async set(key, given, { expires } = {}) {
      const value = JSON.stringify(given);
      if (!KEY.test(key) || value === undefined)
        throw new PleachError(
          'BadRequest',
          `The store '${name}' takes JSON values, under keys of up to 500 characters.`,
        );
      const entry = { key, value, expires: expires?.getTime() ?? null };
      await write((db, where, revision) => entries.writeEntry(db, where, { ...entry, revision }));
    },
    delete: async (key) => write((db, where) => entries.deleteEntry(db, where, key)),
    clear: async (prefix) => write((db, where) => entries.deleteEntries(db, where, prefix)),
    async count(prefix) {
      const { total, expires } = await entries.countEntries(...reader(), prefix);
      endReplyBy(expires);
      return total;
    },

    async *entries({ prefix, writtenAfter } = {}) {
      const byRevision = writtenAfter !== undefined;
      let after = byRevision ? { revision: writtenAfter, key: '\u{10FFFF}' } : undefined;
      do {
        const rows = await entries.listEntries(...reader(), { prefix, byRevision, after, limit: PAGE_SIZE });
        for (const row of rows) yield { key: row.key, revision: row.revision, value: valueIn(row) };
        after = rows[PAGE_SIZE - 1];
      } while (after);
    },
  };
}
