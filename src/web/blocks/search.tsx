import type { VNode } from 'preact';
import { queryFields } from '../../catalog/query-fields.ts';
import { type CriteriaSearch, runCriteria } from '../../catalog/querystring.ts';
import { isObject, type JsonObject, toList } from '../../kernel/json.ts';
import type { Translator } from '../../kernel/translator.ts';
import { type Page, textOf } from '../page.ts';
import { renderListing } from '../parts/listing.tsx';
import { SEARCH_TEXT } from '../parts/search-form.tsx';
import { countResults } from '../search/view.tsx';
import { withOpenEnd } from '../search/wish.ts';
import { type Facet, openFacets } from './facets.tsx';
import { presentation, savedSearch } from './listing.tsx';
import { anchorOf, type Block, type BlockRenderer, choiceOf } from './render.tsx';
import { renderHeadline } from './text.tsx';

/** With no path among them, criteria cover the navigation root. */
const EVERYTHING = [{ i: 'path', o: 'plone.app.querystring.operation.string.path', v: '/' }];
const SIDES = ['facetsRightSide', 'facetsLeftSide', 'facetsTopSide'] as const;

export const searchBlock: BlockRenderer = { type: 'search', render: renderSearch };

/** One form, so that every choice is in the URL. What a visitor chooses can only narrow the editor's criteria. */
async function renderSearch(block: Block, page: Page): Promise<VNode> {
  const { data } = block;
  const { scope, context, request, t } = page;
  const query = isObject(data.query) ? data.query : {};
  const text = request.query.get(SEARCH_TEXT)?.trim() ?? '';
  const facets = await openFacets(page, data.facets);
  const sorting = openSorting(page, data);

  const search = {
    ...savedSearch(query),
    ...(toList(query.query).length === 0 && { criteria: EVERYTHING }),
    ...sorting?.search,
    extra: Object.assign(
      text ? { [SEARCH_TEXT]: withOpenEnd(text) } : {},
      ...facets.map((facet) => facet.query),
    ),
  };
  const listing = await renderListing(page, {
    ...presentation(block, query, data.listingBodyTemplate),
    find: (batch) => runCriteria(scope, context.item, { ...search, ...batch }),
    caption: (total) => (data.showTotalResults === false && total > 0 ? '' : captionFor(t, total)),
  });

  const prompt = textOf(data.searchInputPrompt) || t('Search this list');
  const hasInput = data.showSearchInput !== false;
  const side = facets.length > 0 ? choiceOf(data.variation, SIDES) : 'no-facets';
  return (
    <>
      {renderHeadline(data.headline)}
      <form class={`faceted ${side}`} action={`${request.url}#${encodeURIComponent(anchorOf(block))}`}>
        {(hasInput || sorting) && (
          <div class="faceted-bar">
            {hasInput && (
              <input type="search" name={SEARCH_TEXT} value={text} aria-label={prompt} placeholder={prompt} />
            )}
            {sorting?.control}
            <button type="submit" class="button">
              {textOf(data.searchButtonLabel) || t('Search')}
            </button>
          </div>
        )}
        {facets.length > 0 && renderFacets(t, facets, textOf(data.facetsTitle))}
        <div class="faceted-results">{listing}</div>
      </form>
    </>
  );
}

function renderFacets(t: Translator, facets: readonly Facet[], title: string): VNode {
  const advanced = facets.filter(({ isAdvanced }) => isAdvanced);
  return (
    <div class="facets">
      {title && <h3>{title}</h3>}
      {facets.filter(({ isAdvanced }) => !isAdvanced).map(({ control }) => control)}
      {advanced.length > 0 && (
        <details open={advanced.some(({ query }) => Object.keys(query).length > 0)}>
          <summary>{t('More filters')}</summary>
          {advanced.map(({ control }) => control)}
        </details>
      )}
      <button type="submit">{t('Apply filters')}</button>
    </div>
  );
}

function openSorting(
  { scope, request, t }: Page,
  data: JsonObject,
): { control: VNode; search: Partial<CriteriaSearch> } | undefined {
  const offered = toList(data.sortOnOptions);
  const options = queryFields(scope.site)
    .filter(({ name, sortable }) => sortable && offered.includes(name))
    .flatMap(({ name, title }) => {
      const field = name === 'sortable_title' ? t('Title') : t(title);
      return [
        { value: name, sortOn: name, sortReversed: false, label: t('{field}, ascending', { field }) },
        { value: `-${name}`, sortOn: name, sortReversed: true, label: t('{field}, descending', { field }) },
      ];
    });
  if (data.showSortOn !== true || options.length === 0) return undefined;

  const chosen = options.find(({ value }) => value === request.query.get('sort_on'));
  const label = textOf(data.sortOnLabel) || t('Sort by');
  const control = (
    <select name="sort_on" aria-label={label}>
      <option value="">{label}</option>
      {options.map((option) => (
        <option key={option.value} value={option.value} selected={option === chosen}>
          {option.label}
        </option>
      ))}
    </select>
  );
  return { control, search: chosen ? { sortOn: chosen.sortOn, sortReversed: chosen.sortReversed } : {} };
}

function captionFor(t: Translator, total: number): string {
  return total === 0 ? t('Nothing was found. Try fewer or other words.') : countResults(t, total);
}
