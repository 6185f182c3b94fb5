import type { Content, Entry, Site } from '../../index.ts';
import { Book, Chapter } from './definitions.ts';
import { NO_WORKING_COPIES } from './working-copies.ts';

export interface Section extends Entry {
  /** Such as `1.2`. Null for what the table of contents leaves out. */
  readonly number: string | null;
  /** In order, numbered or not. */
  readonly children: readonly Section[];
}

/** What one reader can see of a book, in reading order. */
export class Outline {
  /** Absent where the reader may view a chapter but not its book. Nothing has a number then. */
  readonly book: Content | undefined;
  readonly sections: readonly Section[];
  readonly #byPath: ReadonlyMap<string, Section>;

  constructor(book: Content | undefined, sections: readonly Section[]) {
    this.book = book;
    this.sections = sections;
    this.#byPath = new Map(flatten(sections).map((section) => [section.path, section]));
  }

  /** At any depth. */
  get all(): Section[] {
    return [...this.#byPath.values()];
  }

  at(path: string): Section | undefined {
    return this.#byPath.get(path);
  }

  /** What the item that the outline was read for holds, or any other item in it. */
  childrenOf({ path }: Pick<Entry, 'path'>): readonly Section[] {
    return this.at(path)?.children ?? this.sections.filter(({ parent }) => parent === path);
  }
}

/**
 * The outline of the book around an item, from one listing. It counts only what the reader may view, so no gap in
 * the numbers gives a closed chapter away.
 */
export async function outlineAround(site: Site, item: Content): Promise<Outline> {
  const book = await bookOf(site, item);
  if (book) {
    const outline = new Outline(book, await sectionsIn(site, book, numbering('')));
    if (item.uid === book.uid || outline.at(item.path)) return outline;
  }
  // It is a working copy, or a closed chapter or book lies between it and the rest.
  return outlineInside(site, item);
}

/** Only what an item holds, with no numbers. */
export async function outlineInside(site: Site, item: Content): Promise<Outline> {
  return new Outline(undefined, await sectionsIn(site, item));
}

/** All that the reader can see inside an item, in reading order. */
export async function sectionsBelow(site: Site, item: Content): Promise<Section[]> {
  return flatten((await outlineAround(site, item)).childrenOf(item));
}

export async function bookOf(site: Site, item: Content): Promise<Content | undefined> {
  if (item.type === Book.id) return item;
  return (await site.content.ancestors(item)).findLast(({ type }) => type === Book.id);
}

/** The lines of one level of the table of contents. What a hidden chapter holds stands in its place. */
export function listed(sections: readonly Section[]): Section[] {
  return sections.flatMap((section) => (section.number === null ? listed(section.children) : [section]));
}

export function flatten(sections: readonly Section[]): Section[] {
  return sections.flatMap((section) => [section, ...flatten(section.children)]);
}

export function isChapter({ type }: Pick<Entry, 'type'>): boolean {
  return type === Chapter.id;
}

type NextNumber = () => string;

async function sectionsIn(site: Site, top: Content, first?: NextNumber): Promise<Section[]> {
  const byParent = new Map<string | null, Entry[]>();
  const query = { path: top.path, sort_on: 'getObjPositionInParent', ...NO_WORKING_COPIES };
  for (const entry of await site.content.list(query)) {
    const siblings = byParent.get(entry.parent) ?? [];
    siblings.push(entry);
    byParent.set(entry.parent, siblings);
  }

  const below = (path: string, next: NextNumber | undefined): Section[] =>
    (byParent.get(path) ?? []).map((entry) => {
      const number = next && entry.metadata.show_in_toc ? next() : null;
      return { ...entry, number, children: below(entry.path, number ? numbering(`${number}.`) : next) };
    });
  return below(top.path, first);
}

function numbering(prefix: string): NextNumber {
  let count = 0;
  return () => `${prefix}${++count}`;
}
