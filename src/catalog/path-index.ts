import { LIMITS } from '../kernel/limits.ts';
import { lineagePaths, pathFrom, ROOT_PATH, segmentsOf } from '../kernel/paths.ts';
import type { Site } from '../site/site.ts';
import { anyOf, type Condition } from '../store/conditions.ts';
import { clauseIndex, type QueryIndex } from './index-kinds.ts';
import { badQuery, type IndexQuery } from './index-query.ts';
import { readBoolean, readInteger, readText } from './query-values.ts';

/**
 * Without `depth`, a path finds its item and all below. Depth 0 finds the item, 1 its children without the item,
 * and more the item with that many levels below it.
 */
export const pathIndex: QueryIndex = {
  ...clauseIndex(matchPath),
  sortBy: { column: 'path' },
};

function matchPath(value: unknown, { index, options }: IndexQuery, site: Site): Condition {
  const segments = segmentsOf(readText(value, index));
  if (segments.length > LIMITS.pathDepth) {
    throw badQuery(index, `has a path that is more than ${LIMITS.pathDepth} levels deep`);
  }
  const path = pathFrom(segments);
  const depth = Math.min(readInteger(options.depth ?? -1, `${index}.depth`), LIMITS.pathDepth);

  if (readBoolean(options.navtree ?? false, `${index}.navtree`)) {
    return navigationTree(
      site,
      path,
      depth,
      readInteger(options.navtree_start ?? 0, `${index}.navtree_start`),
    );
  }
  if (depth < 0) return { kind: 'path', path };
  if (depth === 0) return itemsAt([path]);
  return depth === 1 ? childrenAt(site, [path]) : { kind: 'path', path, maxDepth: segments.length + depth };
}

/**
 * The children of every item on the way to `path`, or with depth 0 only those items. `start` counts as Plone
 * does, where the site is level 1.
 */
function navigationTree(site: Site, path: string, depth: number, start: number): Condition {
  const lineage = lineagePaths(path).slice(Math.max(start - 1, 0));
  if (depth === 0) return itemsAt(lineage);

  const parts = [childrenAt(site, lineage)];
  if (start <= 0) parts.push(itemsAt([ROOT_PATH]));
  if (depth > 1 && lineage.length > 0) parts.push(levelsBelow(path, depth));
  return anyOf(parts);
}

function childrenAt(site: Site, paths: readonly string[]): Condition {
  return { kind: 'childOf', siteId: site.id, paths };
}

function itemsAt(paths: readonly string[]): Condition {
  return { kind: 'value', source: { column: 'path' }, test: { oneOf: paths } };
}

function levelsBelow(path: string, levels: number): Condition {
  const depth = segmentsOf(path).length;
  return { kind: 'path', path, minDepth: depth + 1, maxDepth: depth + levels };
}
