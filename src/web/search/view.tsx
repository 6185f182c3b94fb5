import type { VNode } from 'preact';
import { parseLimit } from '../../catalog/query.ts';
import { parseSiteQuery, siteSearch } from '../../catalog/site-search.ts';
import { suggestSpelling } from '../../catalog/spelling.ts';
import type { Reply } from '../../http/reply.ts';
import type { Call, Route } from '../../http/route.ts';
import { parseWholeNumber } from '../../kernel/input.ts';
import { LIMITS } from '../../kernel/limits.ts';
import { msg, type Translator } from '../../kernel/translator.ts';
import { PUBLIC } from '../../security/permissions.ts';
import { sendScreen } from '../frame/send-screen.tsx';
import { homeUrl } from '../home-url.ts';
import { FirstHeading } from '../parts/heading.tsx';
import { Pager } from '../parts/pager.tsx';
import { SEARCH_TEXT, SearchBox } from '../parts/search-form.tsx';
import { renderFilters, unfilteredUrl } from './filters.tsx';
import { renderResults } from './results.tsx';
import { filterCount, isSearch, queryOf, readWish, type Wish, withOpenEnd } from './wish.ts';

const PAGE_SIZE = 10;
const ORDERS = [
  { sortOn: 'relevance', label: msg('Best match') },
  { sortOn: 'Date', label: msg('Newest') },
  { sortOn: 'sortable_title', label: msg('A to Z') },
];

/** The search itself finds only what the actor may view, which can lie below a root that they may not. */
export const searchView: Route = { name: 'search', method: 'GET', permission: PUBLIC, handle: showSearch };

export function countResults(t: Translator, count: number): string {
  if (count === 0) return t('Nothing was found.');
  return t('{count, plural, one {# result} other {# results}}', { count });
}

async function showSearch(call: Call): Promise<Reply> {
  const { request, t } = call;
  const wish = readWish(call);
  const { text } = wish;
  const results = isSearch(wish) && (await renderFound(call, wish));

  return sendScreen(call, {
    title: text ? t('Search for “{text}”', { text }) : t('Search'),
    template: 'search',
    content: (
      <>
        <FirstHeading>{t('Search')}</FirstHeading>
        <search aria-label={t('Search')}>
          <form id="searchform" action={request.url}>
            <div class="search-form">
              <SearchBox label={t('Words to search for')} button={t('Search')} text={text} />
            </div>
            {await renderFilters(call, wish)}
            {request.query.get('sort_on') && <input type="hidden" name="sort_on" value={wish.sortOn} />}
            {wish.sortOrder && <input type="hidden" name="sort_order" value={wish.sortOrder} />}
          </form>
        </search>
        <div id="search-results">{results}</div>
      </>
    ),
  });
}

async function renderFound(call: Call, wish: Wish): Promise<VNode> {
  const { scope, request, t } = call;
  const given = (name: string): string | null => request.query.get(name) || request.query.get(`${name}:int`);
  const start = parseWholeNumber(given('b_start') || 0, 'b_start');
  const size = Math.min(parseLimit(given('b_size'), 'b_size') ?? PAGE_SIZE, LIMITS.searchPageSize);
  const { items, total } = await siteSearch(scope, queryOf(call, wish), { start, size });
  if (total === 0) return renderAdvice(call, wish);

  return (
    <>
      <div id="search-results-bar">
        <h2 id="search-results-number">{countResults(t, total)}</h2>
        {total > 1 && renderOrders(call, wish)}
      </div>
      {items.length > 0 && (await renderResults(call, items, wish.text))}
      <Pager call={call} parameter="b_start" start={start} size={size} total={total} />
    </>
  );
}

function renderOrders({ request, t }: Call, wish: Wish): VNode {
  const kept = [...request.query].filter(([name]) => !/^(?:sort_on|sort_order|b_start)(?::|$)/.test(name));
  return (
    <nav id="sorting-options" aria-label={t('Order of results')}>
      {ORDERS.map(({ sortOn, label }) => (
        <a
          key={sortOn}
          href={`${request.url}?${new URLSearchParams([...kept, ['sort_on', sortOn]])}`}
          rel="nofollow"
          aria-current={sortOn === wish.sortOn ? 'true' : undefined}
        >
          {t(label)}
        </a>
      ))}
    </nav>
  );
}

async function renderSpelling(call: Call, wish: Wish): Promise<VNode | undefined> {
  const { scope, request, t } = call;
  const others = parseSiteQuery(scope, queryOf(call, { ...wish, text: '' }));
  const asked = withOpenEnd(wish.text);
  const mended = await suggestSpelling(scope, asked, others);
  if (!mended) return undefined;

  const text = asked === wish.text ? mended : mended.slice(0, -1);
  const query = new URLSearchParams(request.query);
  query.set(SEARCH_TEXT, text);
  return (
    <p class="search-spelling">
      <a href={`${request.url}?${query}`}>{t('Did you mean “{text}”?', { text })}</a>
    </p>
  );
}

/** Offers only those wider searches that find something. */
async function renderAdvice(call: Call, wish: Wish): Promise<VNode> {
  const { scope, t } = call;
  const bare = { ...wish, types: [], tags: [], section: '', created: '', others: [] };
  const words = wish.text.match(/[\p{L}\p{N}\p{M}]{3,}/gu) ?? [];
  const anyWord = { ...bare, text: words.filter((word) => !/^(?:and|not)$/i.test(word)).join(' or ') };
  const countFor = async (wider: Wish): Promise<number> =>
    wider.text ? (await siteSearch(scope, queryOf(call, wider), { size: 1 })).total : 0;
  const unfiltered = filterCount(wish) > 0 ? await countFor(bare) : 0;
  const partly = unfiltered === 0 && words.length > 1 ? await countFor(anyWord) : 0;

  return (
    <div class="search-advice">
      <h2>{countResults(t, 0)}</h2>
      {unfiltered === 0 && (await renderSpelling(call, wish))}
      <ul>
        {unfiltered > 0 && (
          <li>
            <a href={unfilteredUrl(call, bare)}>
              {t('{count, plural, one {Show # result} other {Show # results}} without the filters', {
                count: unfiltered,
              })}
            </a>
          </li>
        )}
        {partly > 0 && (
          <li>
            <a href={unfilteredUrl(call, anyWord)}>
              {t('{count, plural, one {Show # result} other {Show # results}} with any of these words', {
                count: partly,
              })}
            </a>
          </li>
        )}
        <li>{wish.text ? t('Check the spelling, or try fewer or other words.') : t('Try fewer filters.')}</li>
        <li>
          <a href={`${homeUrl(call)}/@@sitemap`}>{t('Browse the site map')}</a>
        </li>
      </ul>
    </div>
  );
}
