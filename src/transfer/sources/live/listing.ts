import { z } from 'zod';
import { ROOT_TYPE } from '../../../schema/content-type.ts';
import { pathUnder } from '../rest-values.ts';
import type { PloneClient } from './client.ts';
import type { LiveSite } from './connect.ts';

const PAGE = 500;
const COMMENT = 'Discussion Item';

const Brain = z.object({
  '@id': z.string(),
  '@type': z.string(),
  UID: z.string().nullish(),
  modified: z.string().nullish(),
  review_state: z.string().nullish(),
});

/** An item as the catalog lists it. */
export interface Listed {
  /** Percent-encoded, and empty for the root, so that an endpoint can be appended. */
  readonly path: string;
  readonly uid: string;
  readonly type: string;
  readonly state: string | undefined;
  /** Changes when the item has to be fetched again. */
  readonly stamp: string;
}

export interface Listing {
  /** Without the root. */
  readonly items: readonly Listed[];
  /** The states of comments, by their item's path and their id. */
  readonly comments: ReadonlyMap<string, ReadonlyMap<string, string | undefined>>;
}

export async function listSite({ client, publicUrl }: LiveSite): Promise<Listing> {
  const items = new Map<string, Listed>();
  const comments = new Map<string, Map<string, string | undefined>>();
  const query = 'sort_on=path&show_inactive=1&metadata_fields=UID&metadata_fields=modified';

  for await (const brain of pagesOf(client, `/@search?${query}`, Brain)) {
    const { '@type': type, UID: uid, modified } = brain;
    const state = brain.review_state || undefined;
    const path = pathUnder(publicUrl, brain['@id']);
    if (path === undefined || type === ROOT_TYPE) continue;
    if (type === COMMENT) {
      const [, item = '', id = ''] = /^(.*)\/[^/]+\/([^/]+)$/.exec(path) ?? [];
      comments.set(item, (comments.get(item) ?? new Map()).set(id, state));
    } else if (uid) items.set(path, { path, uid, type, state, stamp: [path, modified, state].join(' ') });
  }
  return { items: [...items.values()], comments };
}

/** The states of the comments that are not published, by their ids. */
export async function unpublishedComments(client: PloneClient): Promise<Map<string, string>> {
  const query = `portal_type=${encodeURIComponent(COMMENT)}&sort_on=path&show_inactive=1`;
  const states = new Map<string, string>();
  for await (const { '@id': url, review_state: state } of pagesOf(client, `/@search?${query}`, Brain)) {
    if (state && state !== 'published') states.set(url.slice(url.lastIndexOf('/') + 1), state);
  }
  return states;
}

/** The UIDs of a folder's items, in its order. */
export async function childrenInOrder(client: PloneClient, path: string): Promise<string[]> {
  const query = 'path.depth=1&sort_on=getObjPositionInParent&show_inactive=1&metadata_fields=UID';
  const uids: string[] = [];
  for await (const { UID } of pagesOf(client, `${path}/@search?${query}`, Brain)) if (UID) uids.push(UID);
  return uids;
}

/** Counts by itself, since the links to further batches may name another host. */
export async function* pagesOf<T>(client: PloneClient, path: string, shape: z.ZodType<T>): AsyncIterable<T> {
  const Page = z.object({ items: z.array(shape), items_total: z.number().optional() });
  for (let start = 0; ; ) {
    const page = await client.json(
      `${path}${path.includes('?') ? '&' : '?'}b_size=${PAGE}&b_start=${start}`,
      Page,
    );
    yield* page.items;
    start += page.items.length;
    if (page.items.length === 0 || start >= (page.items_total ?? 0)) return;
  }
}

export function parentOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/'));
}
