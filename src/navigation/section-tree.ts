import { isWithin } from '../kernel/paths.ts';
import { typeOf } from '../schema/content-type.ts';
import type { Scope } from '../site/scope.ts';
import type { Item } from '../store/item.ts';
import type { Lineage } from '../store/read-items.ts';
import { type NavigationNode, navigationTree } from './tree.ts';

export interface SectionOptions {
  /** Where levels are counted from. */
  readonly base: Item;
  /** How many levels down from the base, towards the context, the tree starts. */
  readonly topLevel: number;
  readonly currentFolderOnly: boolean;
}

/** The item whose contents a side menu shows, if the context lies deep enough. The actor may have no right to view it. */
export function sectionRoot(scope: Scope, context: Lineage, options: SectionOptions): Item | undefined {
  const { item, ancestors } = context;
  const { base, topLevel, currentFolderOnly } = options;
  if (currentFolderOnly) {
    return typeOf(scope.site.registry, item).container && !item.isDefaultPage ? item : ancestors.at(-1);
  }
  if (topLevel === 0) return base;
  return isWithin(item.path, base.path) ? [...ancestors, item][base.depth + topLevel] : undefined;
}

/** Open along the way to the context, and wholly below it, down to `levels`. */
export async function sectionTree(
  scope: Scope,
  context: Lineage,
  root: Item,
  levels: number,
): Promise<NavigationNode[]> {
  if (levels === 0) return [];
  if (root.id === context.item.id) return navigationTree(scope, context, { below: root, depth: levels });

  const nodes: NavigationNode[] = [];
  for (const node of await navigationTree(scope, context, { below: root, depth: 1 })) {
    const children = node.isOnPath ? await sectionTree(scope, context, node.item, levels - 1) : [];
    nodes.push({ ...node, children });
  }
  return nodes;
}
