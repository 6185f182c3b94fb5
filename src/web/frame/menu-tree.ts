import { remembered } from '../../catalog/remembered.ts';
import { findItems } from '../../catalog/search.ts';
import { LIMITS } from '../../kernel/limits.ts';
import { navigationDepth } from '../../navigation/settings.ts';
import { menuFilter } from '../../navigation/tree.ts';
import type { Scope } from '../../site/scope.ts';
import { readSetting } from '../../site/settings.ts';
import type { Item } from '../../store/item.ts';

/** The entries of the main menu, by the id of their parent. A list that was cut has one more than is shown. */
export type MenuTree = ReadonlyMap<number, readonly Item[]>;

export const MOST_TABS = 30;
export const MOST_CHILDREN = 12;
/** A level with more entries than this is the last. */
const MOST_PARENTS = 40;

/** Its size doesn't grow with the site's. While it is remembered, it costs no statement. */
export function menuTree(scope: Scope, home: Item): Promise<MenuTree> {
  return remembered(scope, {
    key: ['menu', home.id],
    ask: (asker) => readTree(asker, home),
    itemsIn: (tree) => [...tree.values()].flat().length,
  });
}

async function readTree(scope: Scope, home: Item): Promise<MenuTree> {
  let parents = await findChildren(scope, [home], MOST_TABS + 1);
  const tree = new Map([[home.id, parents]]);

  for (let level = 2; level <= readSetting(scope.site, navigationDepth); level++) {
    if (parents.length === 0 || parents.length > MOST_PARENTS) break;
    const lists = await childrenOfEach(scope, parents);
    for (const [id, children] of lists) tree.set(id, children);
    parents = [...lists.values()].flatMap((children) => children.slice(0, MOST_CHILDREN));
  }
  return tree;
}

/** One search serves all, unless a large section fills it and may have crowded out the others' children. */
async function childrenOfEach(scope: Scope, parents: readonly Item[]): Promise<Map<number, Item[]>> {
  const wanted = MOST_CHILDREN + 1;
  const size = Math.min(parents.length * wanted, LIMITS.batchSize);
  const found = await findChildren(scope, parents, size);

  const lists = new Map<number, Item[]>();
  for (const parent of parents) {
    const children = found.filter(({ parentId }) => parentId === parent.id).slice(0, wanted);
    const mayLackSome = found.length === size && children.length < wanted;
    lists.set(parent.id, mayLackSome ? await findChildren(scope, [parent], wanted) : children);
  }
  return lists;
}

async function findChildren(scope: Scope, parents: readonly Item[], size: number): Promise<Item[]> {
  const filter = menuFilter(scope.site);
  const path = { query: parents.map((parent) => parent.path), depth: 1 };
  return filter ? findItems(scope, { ...filter, path }, { size }) : [];
}
