import { pathFrom, ROOT_PATH, segmentsOf } from '../kernel/paths.ts';
import { navigationRootOf } from '../site/navigation-root.ts';
import type { Scope } from '../site/scope.ts';
import type { Item } from '../store/item.ts';
import { readItems, readLineage } from '../store/read-items.ts';
import { type Criterion, isBlank, type OperatorDefinition, ploneOperators } from './operator.ts';
import type { CatalogQuery } from './query.ts';
import { readText } from './query-values.ts';

/** A value is a path or a UID, and may end in `::` and a depth. */
export const pathOperators: readonly OperatorDefinition[] = ploneOperators({
  'string.absolutePath': absolutePath,
  'string.path': navigationPath,
  'string.relativePath': relativePath,
  'path.isWithin': absolutePath,
  'path.isWithinRelative': relativePath,
  'reference.is': reference,
});

/** The path of the nearest navigation root at or above an item. */
export async function navigationRootPath({ db, site }: Scope, item: Item): Promise<string> {
  if (item.path === ROOT_PATH) return ROOT_PATH;
  return navigationRootOf(site, await readLineage(db, site.id, item.path)).path;
}

function absolutePath(row: Criterion, scope: Scope): Promise<CatalogQuery> {
  return pathBelow(ROOT_PATH, row, scope);
}

async function navigationPath(row: Criterion, scope: Scope, context: Item): Promise<CatalogQuery> {
  return pathBelow(await navigationRootPath(scope, context), row, scope);
}

function relativePath(row: Criterion, _scope: Scope, context: Item): CatalogQuery {
  const { target, depth } = splitDepth(row);
  const segments = segmentsOf(context.path);
  for (const step of segmentsOf(target)) {
    if (step === '..') segments.pop();
    else if (step !== '.') segments.push(step);
  }
  return { [row.index]: { query: pathFrom(segments), depth } };
}

async function reference(row: Criterion, { db, site }: Scope): Promise<CatalogQuery> {
  if (isBlank(row.value)) return {};
  const { target } = splitDepth(row);
  if (!target.includes('/')) return { [row.index]: target };
  const items = await readItems(db, site.id, 'path', [resolvePath(site.name, ROOT_PATH, target)]);
  return { [row.index]: items.map((item) => item.uid) };
}

/** A UID that no item has finds nothing. */
async function pathBelow(root: string, row: Criterion, { db, site }: Scope): Promise<CatalogQuery> {
  const { target, depth } = splitDepth(row);
  const paths =
    target === '' || target.includes('/')
      ? [resolvePath(site.name, root, target)]
      : (await readItems(db, site.id, 'uid', [target])).map((item) => item.path);
  return { [row.index]: { query: paths, depth } };
}

/** A path runs from `root`, unless it already spells the way there from the site's id on. */
function resolvePath(siteName: string, root: string, path: string): string {
  const segments = segmentsOf(path);
  const isPhysical = [siteName, ...segmentsOf(root)].every((segment, place) => segments[place] === segment);
  return pathFrom(isPhysical ? segments.slice(1) : [...segmentsOf(root), ...segments]);
}

function splitDepth({ index, value }: Criterion): { target: string; depth?: string } {
  const [target = '', depth = ''] = readText(value ?? '', index).split('::');
  return { target, depth: /^-?\d+$/.test(depth) ? depth : undefined };
}
