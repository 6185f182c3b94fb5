import type { VNode } from 'preact';
import { findItems, uniqueValues } from '../../catalog/search.ts';
import { typesNotSearched } from '../../catalog/site-search.ts';
import type { Call } from '../../http/route.ts';
import { msg } from '../../kernel/translator.ts';
import { homeOf } from '../../navigation/home.ts';
import { navigationTitleOf } from '../../navigation/titles.ts';
import { menuFilter } from '../../navigation/tree.ts';
import { allTypes, ROOT_TYPE } from '../../schema/content-type.ts';
import { readClock } from '../../site/clock.ts';
import { readSetting } from '../../site/settings.ts';
import { type Option, Select } from '../forms/controls.tsx';
import { filterCount, queryOf, type Wish } from './wish.ts';

const MOST_SECTIONS = 30;
const MOST_TAGS = 40;
const DAY = 24 * 60 * 60 * 1000;
const PERIODS = [
  { days: 1, label: msg('Since yesterday') },
  { days: 7, label: msg('In the last week') },
  { days: 31, label: msg('In the last month') },
  { days: 365, label: msg('In the last year') },
];

/** The fields that narrow a search. What the URL has chosen is always among the choices, so that it can be undone. */
export async function renderFilters(call: Call, wish: Wish): Promise<VNode> {
  const { t } = call;
  const count = filterCount(wish);
  const sections = await sectionOptions(call, wish);
  const tags = await tagOptions(call, wish);
  return (
    <details id="search-filter" open={count > 0}>
      <summary>{count > 0 ? t('Filters ({count, number})', { count }) : t('Filters')}</summary>
      <Choices legend={t('Type')} name="portal_type:list" options={typeOptions(call)} chosen={wish.types} />
      <Choices legend={t('Tags')} name="Subject:list" options={tags} chosen={wish.tags} />
      <div class="search-selects">
        <Select
          name="path"
          label={t('Section')}
          options={sections}
          value={physicalPath(call, wish.section)}
        />
        <Select
          name="created.query"
          label={t('Created')}
          options={dateOptions(call, wish)}
          value={wish.created}
        />
      </div>
      {wish.range === 'max' && <input type="hidden" name="created.range" value="max" />}
      {wish.others.flatMap(([name, values]) =>
        values.map((value) => <input key={name + value} type="hidden" name={name} value={value} />),
      )}
      <div class="formControls">
        <button type="submit" class="button">
          {t('Apply filters')}
        </button>
        {count > 0 && <a href={unfilteredUrl(call, wish)}>{t('Clear filters')}</a>}
      </div>
    </details>
  );
}

export function unfilteredUrl({ request }: Call, { text }: Wish): string {
  return `${request.url}?${new URLSearchParams({ SearchableText: text })}`;
}

interface ChoicesProps {
  readonly legend: string;
  readonly name: string;
  readonly options: readonly Option[];
  readonly chosen: readonly string[];
}

function Choices({ legend, name, options, chosen }: ChoicesProps): VNode | null {
  const unlisted = chosen.filter((value) => !options.some((option) => option.value === value));
  const all = [...options, ...unlisted.map((value) => ({ value, label: value }))];
  if (all.length === 0) return null;
  return (
    <fieldset class="field">
      <legend>{legend}</legend>
      <div class="search-choices">
        {all.map(({ value, label }) => (
          <label key={value} class="option">
            <input type="checkbox" name={name} value={value} checked={chosen.includes(value)} />
            {label}
          </label>
        ))}
      </div>
    </fieldset>
  );
}

function typeOptions({ scope: { site }, t }: Call): Option[] {
  const left = [ROOT_TYPE, ...readSetting(site, typesNotSearched)];
  return allTypes(site.registry)
    .filter(({ id }) => !left.includes(id))
    .map(({ id, title }) => ({ value: id, label: t(title) }))
    .sort((a, b) => a.label.localeCompare(b.label, t.locale));
}

/** Those of the items that the other filters leave. */
async function tagOptions(call: Call, wish: Wish): Promise<Option[]> {
  const { scope } = call;
  const searched = { not: readSetting(scope.site, typesNotSearched) };
  const query = queryOf(call, { ...wish, tags: [] });
  const tags = await uniqueValues(scope, 'Subject', { ...query, portal_type: query.portal_type ?? searched });
  return tags.slice(0, MOST_TAGS).map((tag) => ({ value: tag, label: tag }));
}

async function sectionOptions(call: Call, { section }: Wish): Promise<Option[]> {
  const { scope, context, t } = call;
  const filter = menuFilter(scope.site);
  const path = { query: homeOf(scope, context).path, depth: 1 };
  const items = filter
    ? await findItems(scope, { ...filter, path, is_folderish: true }, { size: MOST_SECTIONS })
    : [];
  const isUnlisted = section !== '' && !items.some((item) => item.path === section);
  return [
    { value: '', label: t('The whole site') },
    ...items.map((item) => ({ value: physicalPath(call, item.path), label: navigationTitleOf(item) })),
    ...(isUnlisted ? [{ value: physicalPath(call, section), label: section }] : []),
  ];
}

function physicalPath({ scope }: Call, path: string): string {
  return path && `/${scope.site.name}${path}`;
}

function dateOptions({ scope, t }: Call, { created: date, range }: Wish): Option[] {
  const always = { value: '', label: t('At any time') };
  if (range === 'max') return [always, { value: date, label: t('Before {date}', { date }) }];

  const now = readClock(scope);
  const periods = PERIODS.map(({ days, label }) => ({
    value: new Date(now - days * DAY).toISOString().slice(0, 10),
    label: t(label),
  }));
  const isUnlisted = date !== '' && !periods.some(({ value }) => value === date);
  return [always, ...periods, ...(isUnlisted ? [{ value: date, label: t('Since {date}', { date }) }] : [])];
}
