import type { Content } from '../../index.ts';
import { nextChanges, type Pending, type Progress, settle } from './backlog.ts';
import { stampOf } from './documents/document.ts';
import { dig, listAt } from './json.ts';
import type { Link } from './link.ts';
import { itemsAfter, lookUp, PAGE_SIZE } from './pages.ts';
import type { Index } from './state.ts';
import { writeDocuments } from './write.ts';

/** How many pages of subtrees one round takes on. */
const PAGES = 5;

/** Works off one batch of the backlog, in each of the indexes. False if there was nothing to do. */
export async function catchUp(link: Link, indexes: readonly Index[]): Promise<boolean> {
  const changes = await nextChanges(link.site);
  if (changes.length === 0) return false;

  const singles = changes.filter(({ kind }) => kind === 'item');
  const { items, gone } = await lookUp(
    link.site,
    singles.map(({ target }) => target),
  );
  for (const index of indexes) await writeDocuments(link, index, items, gone);

  const progress: Progress[] = singles.map((change) => ({ change }));
  for (const change of changes.filter(({ kind }) => kind !== 'item').slice(0, PAGES)) {
    const step = change.kind === 'subtree' ? compareSubtree : clearVacated;
    progress.push({ change, after: await step(link, indexes, change) });
  }
  await refresh(link, indexes);
  await settle(link.site, progress);
  return true;
}

/** Makes all that has been written visible to searches. */
export async function refresh({ client }: Link, indexes: readonly Index[]): Promise<void> {
  await client.send('POST', `/${namesOf(indexes)}/_refresh`);
}

async function compareSubtree(
  link: Link,
  indexes: readonly Index[],
  { target, after }: Pending,
): Promise<string | undefined> {
  const items = await itemsAfter(link.site, target, after);
  for (const index of indexes) await writeDocuments(link, index, await outdated(link, index, items));
  return items[PAGE_SIZE - 1]?.uid;
}

/** Only the index still knows what was below the path. Each is deleted, or stored as it is now. */
async function clearVacated(
  link: Link,
  indexes: readonly Index[],
  { target, after }: Pending,
): Promise<string | undefined> {
  await refresh(link, indexes);
  const reply = await link.client.send(
    'POST',
    `/${namesOf(indexes)}/_search?allow_partial_search_results=false`,
    {
      query: {
        bool: { filter: [{ term: { 'pleach.within': target } }, { range: { 'pleach.uid': { gt: after } } }] },
      },
      sort: ['pleach.uid'],
      size: PAGE_SIZE,
      _source: false,
    },
  );
  const uids = listAt(reply, 'hits', 'hits').map((hit) => String(dig(hit, '_id')));
  const { items, gone } = await lookUp(link.site, [...new Set(uids)]);
  for (const index of indexes) await writeDocuments(link, index, await outdated(link, index, items), gone);
  return uids[PAGE_SIZE - 1];
}

/** Publishing a folder, say, changes nothing for most of what it holds. */
async function outdated({ site, client }: Link, index: Index, items: readonly Content[]): Promise<Content[]> {
  if (items.length === 0) return [];
  const ids = items.map(({ uid }) => uid);
  const reply = await client.send('POST', `/${index.name}/_mget?_source_includes=pleach.stamp`, { ids });
  const stamps = listAt(reply, 'docs').map((document) => dig(document, '_source', 'pleach', 'stamp'));
  return items.filter((item, place) => stampOf(site, item) !== stamps[place]);
}

function namesOf(indexes: readonly Index[]): string {
  return indexes.map(({ name }) => name).join(',');
}
