import { nextChanges, type Pending, type Progress, settle } from './backlog.ts';
import { stampOf } from './documents/document.ts';
import { dig, listAt } from './json.ts';
import type { Link } from './link.ts';
import { itemsAfter, PAGE_SIZE } from './pages.ts';
import type { Index } from './state.ts';
import { writeDocuments } from './write.ts';

/** How many pages of subtrees one round takes on. */
const PAGES = 5;

/** Works off one batch of the backlog, in each of the indexes. False if there was nothing to do. */
export async function catchUp(link: Link, indexes: readonly Index[]): Promise<boolean> {
  const changes = await nextChanges(link.site);
  if (changes.length === 0) return false;

  const singles = changes.filter(({ kind }) => kind === 'item');
  await copyItems(
    link,
    indexes,
    singles.map(({ target }) => target),
  );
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

async function copyItems(link: Link, indexes: readonly Index[], uids: readonly string[]): Promise<void> {
  if (uids.length === 0) return;
  const { items } = await link.site.content.search({ UID: uids }, { size: uids.length });
  const gone = uids.filter((uid) => !items.some((item) => item.uid === uid));
  for (const index of indexes) await writeDocuments(link, index, items, gone);
}

/** Sends only what differs: publishing a folder, say, changes nothing for most of what it holds. */
async function compareSubtree(
  link: Link,
  indexes: readonly Index[],
  { target, after }: Pending,
): Promise<string | undefined> {
  const { site, client } = link;
  const items = await itemsAfter(site, target, after);
  if (items.length === 0) return undefined;

  const ids = items.map(({ uid }) => uid);
  for (const index of indexes) {
    const reply = await client.send('POST', `/${index.name}/_mget?_source_includes=pleach.stamp`, { ids });
    const stamps = listAt(reply, 'docs').map((document) => dig(document, '_source', 'pleach', 'stamp'));
    await writeDocuments(
      link,
      index,
      items.filter((item, place) => stampOf(site, item) !== stamps[place]),
    );
  }
  return ids[PAGE_SIZE - 1];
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
  if (uids.length === 0) return undefined;

  await copyItems(link, indexes, [...new Set(uids)]);
  return uids[PAGE_SIZE - 1];
}

function namesOf(indexes: readonly Index[]): string {
  return indexes.map(({ name }) => name).join(',');
}
