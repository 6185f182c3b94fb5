import type { Entry, ServiceRequest } from '../../../index.ts';
import { isChapter, type Outline, type Section } from '../outline.ts';

/** A form's preview shows an item that may be stored nowhere yet, and so has no place in a book. */
export function isPreview({ query }: ServiceRequest): boolean {
  return query.has('preview');
}

export function anchorOf({ uid }: Pick<Entry, 'uid'>): string {
  return `part-${uid}`;
}

/** Where a reader finds a section: a chapter on its own page, and anything else on its chapter's. */
export function hrefOf(outline: Outline, section: Section): string {
  if (isChapter(section)) return section.url;
  const parent = outline.at(section.parent ?? '');
  if (!parent) return section.url;
  return isChapter(parent) ? `${parent.url}#${anchorOf(section)}` : hrefOf(outline, parent);
}
