import { countsWith, facetOf } from '../../catalog/facets.ts';
import type { ParsedQuery } from '../../catalog/query.ts';
import { findItems } from '../../catalog/search.ts';
import { withEngine } from '../../catalog/search-engine.ts';
import { parseSiteQuery, typesNotSearched } from '../../catalog/site-search.ts';
import type { Call } from '../../http/route.ts';
import { msg } from '../../kernel/translator.ts';
import { homeOf } from '../../navigation/home.ts';
import { navigationTitleOf } from '../../navigation/titles.ts';
import { menuFilter } from '../../navigation/tree.ts';
import { allTypes, ROOT_TYPE } from '../../schema/content-type.ts';
import { readClock } from '../../site/clock.ts';
import { readSetting } from '../../site/settings.ts';
import { isSearch, queryOf, type Wish } from './wish.ts';

export interface Choice {
  readonly value: string;
  readonly label: string;
  /** How many results it has, with the other filters as they are. Absent until there is a search. */
  readonly count?: number;
}

const MOST_SECTIONS = 30;
const MOST_TAGS = 40;
const DAY = 24 * 60 * 60 * 1000;
const PERIODS = [
  { days: 1, label: msg('Since yesterday') },
  { days: 7, label: msg('In the last week') },
  { days: 31, label: msg('In the last month') },
  { days: 365, label: msg('In the last year') },
];

/** In a search, only those that have results or are chosen. */
export async function typeChoices(call: Call, wish: Wish): Promise<Choice[]> {
  const { scope, t } = call;
  const left = [ROOT_TYPE, ...readSetting(scope.site, typesNotSearched)];
  const types = allTypes(scope.site.registry)
    .filter(({ id }) => !left.includes(id))
    .map(({ id, title }) => ({ value: id, label: t(title) }))
    .sort((a, b) => a.label.localeCompare(b.label, t.locale));
  if (!isSearch(wish)) return types;

  const facet = await facetOf(scope, await parsed(call, { ...wish, types: [] }), 'portal_type');
  return types
    .map((type) => ({ ...type, count: facet.find(({ value }) => value === type.value)?.count ?? 0 }))
    .filter(({ value, count }) => count > 0 || wish.types.includes(value));
}

/** The commonest, in alphabetical order. */
export async function tagChoices(call: Call, wish: Wish): Promise<Choice[]> {
  const facet = await facetOf(call.scope, await parsed(call, { ...wish, tags: [] }), 'Subject');
  return facet
    .filter(({ value }, place) => place < MOST_TAGS || wish.tags.includes(value))
    .map(({ value, count }) => ({ value, label: value, count: isSearch(wish) ? count : undefined }))
    .sort((a, b) => a.label.localeCompare(b.label, call.t.locale));
}

export async function sectionChoices(call: Call, wish: Wish): Promise<Choice[]> {
  const { scope, context, t } = call;
  const { section } = wish;
  const filter = menuFilter(scope.site);
  const path = { query: homeOf(scope, context).path, depth: 1 };
  const items = filter
    ? await findItems(scope, { ...filter, path, is_folderish: true }, { size: MOST_SECTIONS })
    : [];
  const within = items.map((item) => ({ path: item.path }));
  const counts = isSearch(wish)
    ? await countsWith(scope, await parsed(call, { ...wish, section: '' }), within)
    : [];
  const isUnlisted = section !== '' && !items.some((item) => item.path === section);
  return [
    { value: '', label: t('The whole site') },
    ...items.map((item, place) => ({
      value: physicalPath(call, item.path),
      label: navigationTitleOf(item),
      count: counts[place],
    })),
    ...(isUnlisted ? [{ value: physicalPath(call, section), label: section }] : []),
  ];
}

export async function dateChoices(call: Call, wish: Wish): Promise<Choice[]> {
  const { scope, t } = call;
  const { created: date, range } = wish;
  const always = { value: '', label: t('At any time') };
  if (range === 'max') return [always, { value: date, label: t('Before {date}', { date }) }];

  const now = readClock(scope);
  const periods = PERIODS.map(({ days, label }) => ({
    value: new Date(now - days * DAY).toISOString().slice(0, 10),
    label: t(label),
  }));
  const since = periods.map(({ value }) => ({ created: { query: value, range } }));
  const counts = isSearch(wish)
    ? await countsWith(scope, await parsed(call, { ...wish, created: '' }), since)
    : [];
  const isUnlisted = date !== '' && !periods.some(({ value }) => value === date);
  return [
    always,
    ...periods.map((period, place) => ({ ...period, count: counts[place] })),
    ...(isUnlisted ? [{ value: date, label: t('Since {date}', { date }) }] : []),
  ];
}

export function physicalPath({ scope }: Call, path: string): string {
  return path && `/${scope.site.name}${path}`;
}

function parsed(call: Call, wish: Wish): Promise<ParsedQuery> {
  return withEngine(call.scope, parseSiteQuery(call.scope, queryOf(call, wish)));
}
