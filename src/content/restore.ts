import { PleachError } from '../kernel/errors.ts';
import { childPath, ROOT_PATH } from '../kernel/paths.ts';
import { notAllowed } from '../security/check.ts';
import { MANAGE_PORTAL } from '../security/permissions.ts';
import { emit } from '../site/events.ts';
import { caughtUp, type Scope, transact } from '../site/scope.ts';
import type { FullItem, Item } from '../store/item.ts';
import { readFullItems, readItems } from '../store/read-items.ts';
import { type FullVersion, insertVersion, listVersions, type Version } from '../store/versions.ts';
import { appendHistory, clearHistory, type HistoryEntry } from '../store/workflow-history.ts';
import { updateIdentity, updateRecord, updateRules } from '../store/write-items.ts';
import { refreshAccess } from './access.ts';
import { itemAdded, itemModified } from './events.ts';
import { unreachableIdFault } from './ids.ts';
import { type Insertion, insertInto } from './insert.ts';
import { locate } from './locate.ts';
import { buildRecord } from './record.ts';

/** An item as it was somewhere else. Its values are in their stored form, but need not meet today's constraints. */
export interface Restoration extends Insertion {
  /** Null for the site root. */
  readonly parentUid: string | null;
  readonly history: readonly HistoryEntry[];
  /** Oldest first. */
  readonly versions: readonly FullVersion[];
}

/**
 * Puts items in place with their own UIDs, dates, states and rights, all or none, parents first. One that has an
 * item's UID or its path is overwritten and keeps its children, so restoring twice makes no duplicate. Only the
 * system may do this. Returns for each the item that it overwrote, as that was.
 */
export function restoreItems(
  outer: Scope,
  restorations: readonly Restoration[],
): Promise<(FullItem | undefined)[]> {
  if (!outer.actor.isSystem) throw notAllowed(MANAGE_PORTAL);

  return transact(outer, async (scope) => {
    const overwritten: (FullItem | undefined)[] = [];
    let parent: Item | undefined;
    for (const restoration of restorations) {
      // Siblings follow each other. Only overwriting an item can change their parent's rights.
      if (parent?.uid !== restoration.parentUid) parent = await parentFor(scope, restoration);
      const previous = await restoreInto(caughtUp(scope), parent, restoration);
      overwritten.push(previous);
      if (previous) parent = undefined;
    }
    return overwritten;
  });
}

async function restoreInto(
  scope: Scope,
  parent: Item | undefined,
  restoration: Restoration,
): Promise<FullItem | undefined> {
  const { db, site } = scope;
  const { name, uid } = restoration;
  const fault = parent && unreachableIdFault(name);
  if (fault) throw new PleachError('BadRequest', `No URL could reach the id "${name}": ${fault}.`);
  const path = parent ? childPath(parent.path, name) : ROOT_PATH;
  const [sameUid] = await readFullItems(db, site.id, 'uid', [uid]);
  const [existing] = sameUid ? [sameUid] : await readFullItems(db, site.id, 'path', [path]);

  if (existing) {
    const position = existing.path === path ? restoration.position : undefined;
    await overwrite(scope, existing, { ...restoration, position });
    return existing;
  }
  const item = await insertInto(scope, parent, restoration);
  for (const entry of restoration.history) await appendHistory(db, item.id, entry);
  for (const version of restoration.versions) await insertVersion(db, item.id, version);
  await emit(scope, itemAdded, { item, cause: 'imported' });
  return undefined;
}

async function parentFor({ db, site }: Scope, { parentUid }: Restoration): Promise<Item | undefined> {
  if (parentUid === null) return undefined;
  const [parent] = await readItems(db, site.id, 'uid', [parentUid]);
  if (!parent) throw new PleachError('BadRequest', 'Its parent is missing.');
  return parent;
}

async function overwrite(scope: Scope, previous: FullItem, restoration: Restoration): Promise<void> {
  const { db, site } = scope;
  const { uid, type, state, created, rules, history, values, parentUid, position } = restoration;
  if ((parentUid === null) !== (previous.parentId === null)) {
    throw new PleachError('BadRequest', `Its UID belongs to ${previous.path}.`);
  }

  await updateIdentity(db, previous.id, { uid, type, state, created, position });
  await updateRecord(db, previous.id, buildRecord(site, restoration), false);
  await updateRules(db, site.id, previous.id, rules);
  await refreshAccess(scope, previous.path);
  await clearHistory(db, previous.id);
  for (const entry of history) await appendHistory(db, previous.id, entry);
  await addVersions(scope, previous, restoration.versions);
  await emit(scope, itemModified, {
    item: (await locate(scope, previous.path)).item,
    previous,
    changes: values,
    cause: 'imported',
  });
}

/** The item keeps the versions that it has, and those that it lacks follow them. */
async function addVersions({ db }: Scope, item: Item, versions: readonly FullVersion[]): Promise<void> {
  if (versions.length === 0) return;
  const signatureOf = ({ time, actor, comment }: Version): string => JSON.stringify([time, actor, comment]);
  const present = await listVersions(db, item.id);
  const known = new Set(present.map(signatureOf));
  let number = present.at(-1)?.number ?? -1;
  for (const version of versions.filter((each) => !known.has(signatureOf(each)))) {
    number = Math.max(number + 1, version.number);
    await insertVersion(db, item.id, { ...version, number });
  }
}
