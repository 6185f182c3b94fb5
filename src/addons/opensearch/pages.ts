import type { Content, Site } from '../../index.ts';

export const PAGE_SIZE = 200;

/** The next items at and below a path. UIDs never change, so no edit between two pages makes one skip an item. */
export async function itemsAfter(site: Site, path: string, after: string): Promise<Content[]> {
  const query = { path, sort_on: 'UID', ...(after && { UID: { query: after, range: 'min', not: after } }) };
  return (await site.content.search(query, { size: PAGE_SIZE })).items;
}

export async function countItems(site: Site): Promise<number> {
  return (await site.content.search({}, { size: 1 })).total;
}
