import { typeOf } from '../schema/content-type.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import type { Scope } from '../site/scope.ts';
import type { FullItem, Item } from '../store/item.ts';
import { readItems } from '../store/read-items.ts';
import { linksIn, parseUidLink } from './links.ts';

const SITE_VARIABLE = /^\$\{(portal_url|navigation_root_url)\}/;

/** The items that a reply links to, read in bulk. It hands out only those that the actor may view. */
export class LinkTargets {
  readonly #scope: Scope;
  /** Null where there is no such item. */
  readonly #items = new Map<string, Item | null>();

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  /** Costs one statement, or none if all of these were asked for before. */
  async load(uids: readonly string[]): Promise<void> {
    const missing = uids.filter((uid) => !this.#items.has(uid));
    if (missing.length === 0) return;
    const found = await readItems(this.#scope.db, this.#scope.site.id, 'uid', missing);
    for (const uid of missing) this.#items.set(uid, null);
    for (const item of found) this.#items.set(item.uid, item);
  }

  /** Loads what the summaries of these items point at: their preview images, and the targets of Links. */
  loadForSummaries(items: readonly Item[]): Promise<void> {
    const uids = items.flatMap(({ summary }) => [
      summary.preview_image_link,
      typeof summary.getRemoteUrl === 'string' ? parseUidLink(summary.getRemoteUrl)?.uid : undefined,
    ]);
    return this.load(uids.filter((uid) => typeof uid === 'string'));
  }

  /** Loads all that an item's values point at, with what the summaries of those need. */
  async loadForValues(item: FullItem): Promise<void> {
    const { fields } = typeOf(this.#scope.site.registry, item);
    const uids = linksIn(fields, item.values).map((link) => link.targetUid);
    if (uids.length === 0) return;
    await this.load(uids);
    await this.loadForSummaries(uids.flatMap((uid) => this.item(uid) ?? []));
  }

  /** Nothing has been asked for, so there is nothing to resolve. */
  get isEmpty(): boolean {
    return this.#items.size === 0;
  }

  item(uid: string | undefined): Item | undefined {
    const item = uid === undefined ? undefined : this.#items.get(uid);
    return item && can(this.#scope, VIEW, item) ? item : undefined;
  }

  /** The target of a stored link. */
  itemAt(url: unknown): Item | undefined {
    return typeof url === 'string' ? this.item(parseUidLink(url)?.uid) : undefined;
  }

  /** Whether a stored link leads to an item that is closed to the actor. */
  isClosed(url: unknown): boolean {
    const uid = typeof url === 'string' ? parseUidLink(url)?.uid : undefined;
    return uid !== undefined && Boolean(this.#items.get(uid)) && !this.item(uid);
  }

  /** Whether a stored link names an item that is closed or gone. One that is gone may have been closed. */
  isOutOfReach(url: unknown): boolean {
    const uid = typeof url === 'string' ? parseUidLink(url)?.uid : undefined;
    return uid !== undefined && this.#items.has(uid) && !this.item(uid);
  }

  /** Where a stored link leads today. A closed item's path stays secret behind its UID. */
  readonly resolve = (url: string): string => {
    const { address } = this.#scope;
    const link = parseUidLink(url);
    if (!link || !this.#items.get(link.uid)) return url.replace(SITE_VARIABLE, () => address.url);
    const item = this.item(link.uid);
    return `${item ? urlOf(address, item.path) : `${address.url}/resolveuid/${link.uid}`}${link.suffix}`;
  };
}
