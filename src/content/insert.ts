import { randomUUID } from 'node:crypto';
import { childPath, ROOT_PATH } from '../kernel/paths.ts';
import type { Scope } from '../site/scope.ts';
import type { FullItem, Item } from '../store/item.ts';
import { nextPosition } from '../store/tree.ts';
import { insertItem } from '../store/write-items.ts';
import { accessBelow, accessIdOf } from './access.ts';
import { writingContent } from './cache-tags.ts';
import { checkPlace } from './ids.ts';
import { buildRecord } from './record.ts';

export type Insertion = Pick<
  FullItem,
  'name' | 'uid' | 'type' | 'state' | 'rules' | 'created' | 'modified' | 'values' | 'properties'
> & {
  /** After the last child unless given. */
  readonly position?: number;
};

export function newUid(): string {
  return randomUUID().replaceAll('-', '');
}

/** Replies give times to the second, and a time that was read must match when it is searched for. */
export function currentSecond({ site }: Scope): number {
  return Math.floor(site.instance.now() / 1000) * 1000;
}

/**
 * The write that creating, copying and importing share: row, rights and indexes. The operation that calls it
 * has checked permissions, id and values, and fires the event. Only the root has no parent.
 */
export async function insertInto(
  scope: Scope,
  parent: Item | undefined,
  insertion: Insertion,
): Promise<FullItem> {
  const { db, site } = scope;
  const place = {
    parentId: parent?.id ?? null,
    path: parent ? childPath(parent.path, insertion.name) : ROOT_PATH,
    depth: parent ? parent.depth + 1 : 0,
    position: insertion.position ?? (parent ? await nextPosition(db, parent.id) : 0),
  };
  checkPlace(place.depth, Buffer.byteLength(place.path));

  const access = accessBelow(site, parent?.access, insertion);
  const record = buildRecord(site, insertion);
  const accessId = await accessIdOf(scope, access);
  const writer = writingContent(scope, { ...record, uid: insertion.uid, parentId: place.parentId, access });
  const id = await insertItem(writer, { ...insertion, ...place, siteId: site.id, accessId }, record);

  const { effective, expires, excludeFromNav, summary } = record;
  const derived = { effective, expires, excludeFromNav, summary, access };
  return { ...insertion, ...place, ...derived, id, revision: 1, isDefaultPage: false, hasChildren: false };
}
