import type { Content, Site } from '../../index.ts';

export const PAGE_SIZE = 200;

/** The next items at and below a path. UIDs never change, so no edit between two pages makes one skip an item. */
export async function itemsAfter(site: Site, path: string, after: string): Promise<Content[]> {
  const query = { path, sort_on: 'UID', ...(after && { UID: { query: after, range: 'min', not: after } }) };
  return (await site.content.search(query, { size: PAGE_SIZE })).items;
}

/** `gone` has the UIDs that no item has, or only one in the trash. */
export async function lookUp(
  site: Site,
  uids: readonly string[],
): Promise<{ items: Content[]; gone: string[] }> {
  const items =
    uids.length > 0 ? (await site.content.search({ UID: uids }, { size: uids.length })).items : [];
  return { items, gone: uids.filter((uid) => !items.some((item) => item.uid === uid)) };
}

export async function countItems(site: Site): Promise<number> {
  return (await site.content.search({}, { size: 1 })).total;
}
