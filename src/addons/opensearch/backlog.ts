import { createHash, randomUUID } from 'node:crypto';
import { defineStore, type Site } from '../../index.ts';
import { changeState, readState } from './state.ts';

/** Where the index may differ from the site. It never says how, so the order of changes doesn't matter. */
export interface Change {
  /** One item by UID; the items at and below a path; or the documents at and below a path that items have left. */
  readonly kind: 'item' | 'subtree' | 'vacated';
  readonly target: string;
}

export interface Pending extends Change {
  readonly since: number;
  /** Tells it from the same change, noted again while this one was being worked on. */
  readonly token: string;
  /** The last UID of a subtree that has been dealt with. */
  readonly after: string;
}

/** `after` is undefined once the change is done. */
export interface Progress {
  readonly change: Pending;
  readonly after?: string;
}

export const backlogStore = defineStore<Pending>('pleach.opensearch.backlog');

const BATCH = 100;

/** False while there is no index, whose first build will read everything anyway. */
export async function note(site: Site, changes: readonly Change[]): Promise<boolean> {
  const { live, rebuild, behindSince } = await readState(site);
  if (!live && !rebuild) return false;

  const since = site.now().getTime();
  for (const change of changes)
    await site.store(backlogStore).set(keyOf(change), { ...change, since, token: randomUUID(), after: '' });
  if (behindSince === undefined) await changeState(site, { behindSince: since });
  return true;
}

/** The longest waiting first. A subtree goes to the back after each of its pages. */
export async function nextChanges(site: Site): Promise<Pending[]> {
  const changes: Pending[] = [];
  for await (const { value } of site.store(backlogStore).entries({ writtenAfter: 0 })) {
    if (changes.push(value) === BATCH) break;
  }
  return changes;
}

export function settle(outer: Site, progress: readonly Progress[]): Promise<void> {
  return outer.transaction(async (site) => {
    const backlog = site.store(backlogStore);
    for (const { change, after } of progress) {
      const key = keyOf(change);
      if ((await backlog.get(key))?.token !== change.token) continue;
      await (after === undefined ? backlog.delete(key) : backlog.set(key, { ...change, after }));
    }
    const waiting = (await nextChanges(site)).map(({ since }) => since);
    await changeState(site, { behindSince: waiting.length > 0 ? Math.min(...waiting) : undefined });
  });
}

/** A path can be longer than a key. */
function keyOf({ kind, target }: Change): string {
  return `${kind}:${createHash('sha256').update(target).digest('base64url')}`;
}
