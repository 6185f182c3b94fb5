import { createDb, type Db } from './db.ts';
import type { Item } from './item.ts';

/** Every cached reply carries it. */
export const SITE_TAG = 'site';
/** Carried by what may depend on any item, such as a search. Every change of an item invalidates it. */
export const CONTENT_TAG = 'content';
/** What visitors' menus show of items: their place, rights, dates and summary. */
export const MENU_TAG = 'menu';

export const childrenTag = (parentId: Item['parentId']): string => `children-${parentId}`;

/** What a reply has read, or a transaction has written, as cache tags. An item's own tag is its UID. */
export class Footprint {
  readonly tags = new Set<string>();
  /** The first instant at which the reply may differ without any write. */
  until = Number.POSITIVE_INFINITY;
  /** It lists items by their dates, so it also ends when one of those passes. */
  followsDates = false;

  add(tags: Iterable<string>): void {
    for (const tag of tags) this.tags.add(tag);
  }

  followDates(): void {
    this.followsDates = true;
  }

  endBy(instant: number): void {
    this.until = Math.min(this.until, instant);
  }
}

/** One person's business, or the machine's. No cached reply reads these, so writing them invalidates nothing. */
const UNCACHED =
  /\b(?:audit|clipboards|drafts|errors|imports|invalidations|jobs|logins|password_resets|rate_limits|uploads)\b/;
/** These hang on items, and only statements that count as reading any item read them. */
const BESIDE_ITEMS = new Set([
  'access_keys',
  'access_lists',
  'comments',
  'file_texts',
  'redirects',
  'relations',
  'schedules',
  'versions',
  'workflow_history',
]);
const WRITE = /\b(?:insert (?:or \w+ )?into|update|delete from) "?(\w+)/;

/** Notes what is read through it. A statement that nobody has accounted for may have read any item. */
export function watchReads(db: Db, footprint: Footprint): Db {
  return watch(db, footprint, (text) => {
    footprint.tags.add(CONTENT_TAG);
    if (UNCACHED.test(text)) footprint.endBy(0);
  });
}

/** Notes what is written through it. A statement that nobody has accounted for may have changed any reply. */
export function watchWrites(db: Db, footprint: Footprint): Db {
  return watch(db, footprint, (text) => {
    const table = text.startsWith('select') ? undefined : WRITE.exec(text)?.[1];
    if (table === undefined || UNCACHED.test(table)) return;
    footprint.tags.add(BESIDE_ITEMS.has(table) ? CONTENT_TAG : SITE_TAG);
  });
}

/** For reads whose results change only when one of these tags is invalidated. */
export function readingOnly(db: Db, tags: Iterable<string>): Db {
  if (db.transaction || !db.watcher) return db;
  db.watcher.footprint.add(tags);
  return db.watcher.plain;
}

/** For writes that change only the replies with one of these tags. Never hand the result to other code's events. */
export function writingOnly(db: Db, tags: Iterable<string>): Db {
  if (!db.transaction || !db.watcher) return db;
  db.watcher.footprint.add(tags);
  return db.watcher.plain;
}

/** Of the reply that is being made, where it may be cached. */
export function replyFootprint(db: Db): Footprint | undefined {
  return db.transaction ? undefined : db.watcher?.footprint;
}

function watch(plain: Db, footprint: Footprint, note: (text: string) => void): Db {
  const execute: Db['execute'] = (text, parameters, mayBeSlow) => {
    note(text);
    return plain.execute(text, parameters, mayBeSlow);
  };
  return createDb(plain.dialect, execute, plain.transaction, { footprint, plain });
}
