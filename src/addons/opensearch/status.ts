import type { Site } from '../../index.ts';
import { backlogStore } from './backlog.ts';
import { messageOf } from './client.ts';
import { readConfig } from './config.ts';
import { countDocuments, identifyServer } from './indexes.ts';
import { dig, listAt } from './json.ts';
import { type Link, linkOf } from './link.ts';
import { isServing } from './match.ts';
import { countItems } from './pages.ts';
import { readState, type State } from './state.ts';

/** The reply of `@search-index`. */
export interface Status {
  /** Product and version, if the server answers. */
  readonly server: string | null;
  readonly alias: string | null;
  readonly index: string | null;
  readonly serves_search: boolean;
  readonly items: number;
  readonly documents: number | null;
  readonly pending: number;
  /** How many items a rebuild has sent, while there is one. */
  readonly rebuild: { readonly done: number } | null;
  /** Some of the items whose documents hold only their text. */
  readonly incomplete: readonly { readonly path: string; readonly reason: string }[];
  readonly error: string | null;
}

const TIMEOUT_MS = 5000;
const LISTED_FAULTS = 20;

export async function statusOf(site: Site): Promise<Status> {
  const state = await readState(site);
  const { live, rebuild, wantsRebuild, fault } = state;
  const known: Status = {
    server: null,
    alias: null,
    index: live?.name ?? null,
    serves_search: false,
    items: await countItems(site.asSystem()),
    documents: null,
    pending: await site.store(backlogStore).count(),
    rebuild: wantsRebuild ? { done: 0 } : rebuild ? { done: rebuild.done } : null,
    incomplete: [],
    error: fault ?? null,
  };

  try {
    const config = readConfig();
    if (!config) return { ...known, error: 'No search server is named. Set the variable INDEX_SERVER.' };
    return { ...known, ...(await askServer(await linkOf(site, config, TIMEOUT_MS), state)) };
  } catch (error) {
    return { ...known, error: messageOf(error) };
  }
}

async function askServer(link: Link, state: State): Promise<Partial<Status>> {
  const { product, version } = await identifyServer(link);
  const server = { server: `${product} ${version}`, alias: link.alias };
  if (!state.live) return server;

  const reply = await link.client.send('POST', `/${link.alias}/_search`, {
    query: { exists: { field: 'pleach.fault' } },
    sort: ['pleach.path'],
    size: LISTED_FAULTS,
    _source: ['pleach.path', 'pleach.fault'],
  });
  return {
    ...server,
    serves_search: isServing(link, state),
    documents: await countDocuments(link),
    incomplete: listAt(reply, 'hits', 'hits').map((hit) => ({
      path: String(dig(hit, '_source', 'pleach', 'path')),
      reason: String(dig(hit, '_source', 'pleach', 'fault')),
    })),
  };
}
