import { findItems } from '../catalog/search.ts';
import type { Service } from '../http/route.ts';
import { isObject } from '../kernel/json.ts';
import { urlOf } from '../site/address.ts';
import type { Item } from '../store/item.ts';
import { sitePath } from './search.ts';

/** plone.volto's census of blocks: totals by type, or the items that use one type. */
export const blockTypesService: Service = {
  name: '@blocktypes',
  method: 'GET',
  permission: 'Plone Site Setup: Block Types',
  segments: 1,
  async handle({ scope, request, segments: [type] }) {
    const paths = request.list('path').filter((path) => path !== '');
    const items = await findItems(scope, {
      ...(type !== undefined && { block_types: type }),
      ...(paths.length > 0 && { path: paths.map((path) => sitePath(scope, path)) }),
      sort_on: 'path',
    });
    if (type === undefined) return totalsOf(items);

    return items.map((item) => ({
      '@id': urlOf(scope.address, item.path),
      title: item.summary.title,
      count: countsOf(item).get(type),
    }));
  },
};

function totalsOf(items: readonly Item[]): Record<string, number> {
  const totals = new Map<string, number>();
  for (const item of items)
    for (const [type, count] of countsOf(item)) totals.set(type, (totals.get(type) ?? 0) + count);
  return Object.fromEntries(totals);
}

function countsOf({ summary: { block_types: counts } }: Item): Map<string, number> {
  const entries = isObject(counts) ? Object.entries(counts) : [];
  return new Map(entries.map(([type, count]) => [type, Number(count)]));
}
