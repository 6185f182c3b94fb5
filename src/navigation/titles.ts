import type { Item } from '../store/item.ts';

export function titleOf({ summary, name }: Item): string {
  return summary.title || name;
}

/** The shorter title for menus and breadcrumbs, where an editor has given one. */
export function navigationTitleOf(item: Item): string {
  const { nav_title: title } = item.summary;
  return typeof title === 'string' && title !== '' ? title : titleOf(item);
}
