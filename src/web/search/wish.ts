import { indexesOf } from '../../catalog/indexes.ts';
import type { CatalogQuery } from '../../catalog/search.ts';
import { defaultSort } from '../../catalog/site-search.ts';
import type { Call } from '../../http/route.ts';
import { isWithin, pathFrom, segmentsOf } from '../../kernel/paths.ts';
import { homeOf } from '../../navigation/home.ts';
import { readSetting } from '../../site/settings.ts';
import { SEARCH_TEXT } from '../parts/search-form.tsx';

/** What a visitor searches for. Text is empty where they haven't said. */
export interface Wish {
  readonly text: string;
  readonly types: readonly string[];
  readonly tags: readonly string[];
  /** From the site root. */
  readonly section: string;
  readonly created: string;
  /** `min` for items made since `created`, and `max` for those made before. */
  readonly range: string;
  readonly sortOn: string;
  readonly sortOrder: string;
  /** For indexes that the form has no field for, such as `Creator`. */
  readonly others: readonly (readonly [index: string, values: readonly string[]])[];
}

const WITH_FIELDS = [SEARCH_TEXT, 'portal_type', 'Subject', 'path', 'created'];

/** Takes Plone's parameters, with or without Zope's hints, as in `created.query:record:list:date`. */
export function readWish(call: Call): Wish {
  const { site } = call.scope;
  const given = new Map<string, string[]>();
  for (const [key, value] of call.request.query) {
    const [name = ''] = key.split(':');
    if (value.trim() !== '') given.set(name, [...(given.get(name) ?? []), value.trim()]);
  }
  const first = (name: string): string => given.get(name)?.[0] ?? '';
  const indexes = indexesOf(site.registry);

  return {
    text: first(SEARCH_TEXT),
    types: [...new Set(given.get('portal_type'))],
    tags: [...new Set(given.get('Subject'))],
    section: sectionOf(call, first('path') || first('path.query')),
    created: first('created.query'),
    range: first('created.query') && first('created.range') === 'max' ? 'max' : 'min',
    sortOn: first('sort_on') || readSetting(site, defaultSort),
    sortOrder: first('sort_order'),
    others: [...given].filter(([name]) => indexes.has(name) && !WITH_FIELDS.includes(name)),
  };
}

export function filterCount({ types, tags, section, created, others }: Wish): number {
  return types.length + tags.length + others.length + [section, created].filter(Boolean).length;
}

export function isSearch(wish: Wish): boolean {
  return wish.text !== '' || filterCount(wish) > 0;
}

export function queryOf({ scope, context }: Call, wish: Wish): CatalogQuery {
  const { text, types, tags, section, created, range } = wish;
  return {
    ...Object.fromEntries(wish.others),
    SearchableText: text ? withOpenEnd(text) : undefined,
    portal_type: types.length > 0 ? types : undefined,
    Subject: tags.length > 0 ? tags : undefined,
    path: section || homeOf(scope, context).path,
    created: created ? { query: created, range } : undefined,
    sort_on: wish.sortOn,
    sort_order: wish.sortOrder,
  };
}

/** As in Plone's search box, the last word may be unfinished. */
export function withOpenEnd(text: string): string {
  return /[\p{L}\p{N}\p{M}]$/u.test(text) ? `${text}*` : text;
}

/** Plone's paths start with the site's id, which may be left out. None leads out of what the address shows. */
function sectionOf({ scope, context }: Call, given: string): string {
  if (given === '') return '';
  const segments = segmentsOf(given);
  const path = pathFrom(segments[0] === scope.site.name ? segments.slice(1) : segments);
  return isWithin(path, scope.address.root) && path !== homeOf(scope, context).path ? path : '';
}
