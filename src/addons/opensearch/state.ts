import { defineStore, type Site } from '../../index.ts';

/** An index on the server. */
export interface Index {
  readonly name: string;
  /** Of the plan that it was made by. */
  readonly signature: string;
  readonly readsAttachments: boolean;
  readonly created: string;
}

export interface Rebuild extends Index {
  /** The last UID that has been sent. */
  readonly after: string;
  readonly done: number;
}

/** What all processes know of a site's index. */
export interface State {
  /** The one behind the alias. */
  readonly live?: Index;
  readonly rebuild?: Rebuild;
  readonly wantsRebuild?: boolean;
  /** Since when the oldest change that is still pending has waited. */
  readonly behindSince?: number;
  /** When the last comparison of all items with their documents began. */
  readonly compared?: number;
  /** Why the last attempt to bring the index up to date failed. */
  readonly fault?: string;
}

export const stateStore = defineStore<State>('pleach.opensearch.state');

const KEY = 'state';

export async function readState(site: Site): Promise<State> {
  return (await site.store(stateStore).get(KEY)) ?? {};
}

/** Writes nothing where nothing differs, since a write ends the cached searches. */
export function changeState(site: Site, change: State): Promise<void> {
  return site.transaction(async (inner) => {
    const state = await readState(inner);
    const changed = { ...state, ...change };
    if (JSON.stringify(changed) !== JSON.stringify(state)) await inner.store(stateStore).set(KEY, changed);
  });
}
