import { accessBelow } from '../content/access.ts';
import { buildRecord } from '../content/record.ts';
import { canonicalJson, isSameJson } from '../kernel/json.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { keysOfList } from '../security/access-list.ts';
import type { Instance } from '../site/instance.ts';
import type { Site } from '../site/site.ts';
import type { Db } from '../store/db.ts';
import { brokenPlaces, type Derived, derivedOf, storageFaults, usedAccessLists } from '../store/integrity.ts';
import type { AccessList, FullItem } from '../store/item.ts';
import { walkSubtree } from '../store/read-items.ts';
import { listSites } from '../store/sites.ts';
import { sha256Of } from './backup-format.ts';
import { BlobReferences } from './blob-references.ts';

export interface Finding {
  readonly area: 'storage' | 'tree' | 'access' | 'index' | 'blob';
  readonly where: string;
  readonly message: string;
}

export interface CheckReport {
  items: number;
  blobs: number;
  readonly findings: Finding[];
}

export interface CheckOptions {
  /** All unless given. */
  readonly site?: string;
  onProgress?(done: number): void;
}

const ITEMS_AT_ONCE = 200;

/** Derives all afresh from the items' values and rules, and compares. It sees one moment, and writes nothing. */
export async function checkInstance(instance: Instance, options: CheckOptions = {}): Promise<CheckReport> {
  const report: CheckReport = { items: 0, blobs: 0, findings: [] };
  const blobUsers = new Map<string, string>();

  await instance.database.snapshot(async (db) => {
    for (const message of await storageFaults(db))
      report.findings.push({ area: 'storage', where: 'database', message });
    for (const row of await listSites(db)) {
      if (options.site !== undefined && row.name !== options.site) continue;
      const site = await instance.siteFrom(db, row);
      const note: Note = (area, path, message) =>
        report.findings.push({ area, where: `${site.name}:${path}`, message });
      await checkTables(db, site, note);

      for await (const { item, derived, inherited } of itemsOf(db, site)) {
        checkItem(site, item, derived, inherited, note);
        const references = new BlobReferences();
        references.note([{ values: JSON.stringify(item.values) }]);
        for (const hash of references.certain) blobUsers.set(hash, `${site.name}:${item.path}`);
        report.items += 1;
        options.onProgress?.(report.items);
      }
    }
  });

  for (const [hash, where] of blobUsers) {
    const message = await blobFault(instance, hash);
    if (message) report.findings.push({ area: 'blob', where, message });
  }
  return { ...report, blobs: blobUsers.size };
}

type Note = (area: Finding['area'], path: string, message: string) => void;

async function checkTables(db: Db, site: Site, note: Note): Promise<void> {
  for (const path of await brokenPlaces(db, site.id)) {
    note('tree', path, "It doesn't lie where its parent says, or has lost its values or its access list.");
  }
  for (const { path, list, keys } of await usedAccessLists(db, site.id)) {
    if (!sameMembers(keys, keysOfList(list)))
      note('access', path, 'Searches open it to others than its rights do.');
  }
}

interface Checked {
  readonly item: FullItem;
  readonly derived: Derived | undefined;
  /** Undefined for the root. */
  readonly inherited: AccessList | undefined;
}

async function* itemsOf(db: Db, site: Site): AsyncIterable<Checked> {
  const parents = new Map<number | null, AccessList>();
  const waiting: FullItem[] = [];
  async function* flush(): AsyncIterable<Checked> {
    const derived = await derivedOf(
      db,
      waiting.map(({ id }) => id),
    );
    for (const item of waiting.splice(0))
      yield { item, derived: derived.get(item.id), inherited: parents.get(item.parentId) };
  }
  for await (const item of walkSubtree(db, site.id, ROOT_PATH)) {
    if (item.hasChildren) parents.set(item.id, item.access);
    if (waiting.push(item) === ITEMS_AT_ONCE) yield* flush();
  }
  yield* flush();
}

function checkItem(
  site: Site,
  item: FullItem,
  derived: Derived | undefined,
  inherited: AccessList | undefined,
  note: Note,
): void {
  if (!isSameJson(item.access, accessBelow(site, inherited, item))) {
    note('access', item.path, "Its rights aren't those that its parent, its state and its sharing give.");
  }
  const record = buildRecord(site, item);
  const agreements = {
    summary: isSameJson(item.summary, record.summary),
    dates: item.effective === record.effective && item.expires === record.expires,
    'place in menus': item.excludeFromNav === record.excludeFromNav,
    'index entries': sameMembers(derived?.entries, record.entries),
    links: sameMembers(derived?.links, record.links),
    text: derived?.hasText,
  };
  const stale = Object.entries(agreements).flatMap(([part, agrees]) => (agrees ? [] : part));
  if (stale.length > 0) note('index', item.path, `Out of step with its values: ${stale.join(', ')}.`);
  if (!sameMembers(derived?.grantees, Object.keys(item.rules.localRoles ?? {}))) {
    note('access', item.path, "The list of those whom it is shared with doesn't match its sharing.");
  }
}

async function blobFault({ blobs }: Instance, hash: string): Promise<string | undefined> {
  if (!(await blobs.has(hash))) return `Its file ${hash} is missing.`;
  return (await sha256Of(await blobs.read(hash))) === hash ? undefined : `Its file ${hash} is damaged.`;
}

function sameMembers(one: readonly unknown[] | undefined, other: readonly unknown[]): boolean {
  return isSameJson(
    one?.map((member) => canonicalJson(member)).sort(),
    other.map((member) => canonicalJson(member)).sort(),
  );
}
