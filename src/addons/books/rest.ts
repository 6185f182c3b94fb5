import { type Content, expander, PleachError, serializer, service } from '../../index.ts';
import { Book, BookContent } from './definitions.ts';
import { countKeywords } from './keywords.ts';
import { isChapter, listed, outlineAround, type Section } from './outline.ts';

const BOTTOM_LEVEL = 'expand.contextnavigation.bottomLevel';

export const numberSerializer = serializer({
  name: 'book numbers',
  for: BookContent,
  async serialize({ site, context, json }) {
    const outline = await outlineAround(site, context);
    const numbers = new Map(outline.childrenOf(context).map(({ url, number }) => [url, number]));
    const withNumber = (item: { '@id': string }): object => ({
      ...item,
      number: numbers.get(item['@id']) ?? null,
    });
    return {
      ...(context.type !== Book.id && { number: outline.at(context.path)?.number ?? null }),
      ...(Array.isArray(json.items) && { items: json.items.map(withNumber) }),
    };
  },
});

export const keywordService = service({
  name: '@book-keywords',
  for: BookContent,
  method: 'GET',
  permission: 'View',
  cacheable: true,
  async handle({ site, context }) {
    const keywords = countKeywords((await outlineAround(site, context)).all, site.translator().locale);
    return { keywords, total: keywords.length };
  },
});

/** In a book, the menu of the section is the table of contents. */
export const contentsExpander = expander({
  name: 'contextnavigation',
  for: BookContent,
  permission: 'View',
  async expand({ site, context, request }) {
    const levels = levelsIn(request.query);
    const { book = context, sections } = await outlineAround(site, context);
    const items = nodesOf(sections, context, levels);
    return {
      '@id': `${context.url}/@contextnavigation`,
      available: items.length > 0,
      has_custom_name: true,
      items,
      title: book.title,
      url: book.url,
    };
  },
});

function levelsIn(query: URLSearchParams): number {
  const given = query.get(BOTTOM_LEVEL) ?? '';
  if (/^\d*$/.test(given)) return Number(given) || Number.POSITIVE_INFINITY;
  throw new PleachError('BadRequest', `'${BOTTOM_LEVEL}' must be a whole number, not '${given}'.`);
}

function nodesOf(sections: readonly Section[], context: Content, levels: number): object[] {
  if (levels === 0) return [];
  return listed(sections).map((section) => ({
    '@id': section.url,
    description: section.description,
    href: section.url,
    icon: '',
    is_current: section.uid === context.uid,
    is_folderish: isChapter(section),
    is_in_path: context.path.startsWith(`${section.path}/`),
    items: nodesOf(section.children, context, levels - 1),
    normalized_id: section.id,
    number: section.number,
    review_state: section.state ?? '',
    thumb: '',
    title: section.title,
    type: section.type.toLowerCase(),
  }));
}
