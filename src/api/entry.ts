import { metadataPoint } from '../catalog/definitions.ts';
import { urlOf } from '../site/address.ts';
import type { Scope } from '../site/scope.ts';
import type { Item, Values } from '../store/item.ts';
import type { Content } from './content.ts';

/** An item as listings know it: with the catalog's metadata columns, and without its fields. */
export interface Entry extends Omit<Content, 'values'> {
  /** The path of its container. Null for the site root. */
  readonly parent: string | null;
  /** By column. An empty one is absent. */
  readonly metadata: Values;
}

export function toEntries({ site, address }: Scope, items: readonly Item[]): Entry[] {
  const columns = site.registry.all(metadataPoint).map(({ name }) => name);
  return items.map(({ uid, name, path, parentId, type, state, summary, created, modified }) => ({
    uid,
    id: name || site.name,
    path,
    parent: parentId === null ? null : path.slice(0, -name.length - 1) || '/',
    url: urlOf(address, path),
    type,
    state,
    title: summary.title,
    description: summary.description,
    created: new Date(created),
    modified: new Date(modified),
    metadata: Object.fromEntries(
      columns.filter((column) => column in summary).map((column) => [column, summary[column]]),
    ),
  }));
}
