import type { CatalogQuery } from '../catalog/search.ts';
import { siteSearch } from '../catalog/site-search.ts';
import type { Reply } from '../http/reply.ts';
import type { Request } from '../http/request.ts';
import type { Call, Route } from '../http/route.ts';
import { homeOf } from '../navigation/home.ts';
import { PUBLIC } from '../security/permissions.ts';
import { sendScreen } from './frame/send-screen.tsx';
import { FirstHeading } from './parts/heading.tsx';
import { renderListing } from './parts/listing.tsx';
import { SEARCH_TEXT, SearchForm } from './parts/search-form.tsx';

/** The search itself finds only what the actor may view, which can lie below a root that they may not. */
export const searchView: Route = { name: 'search', method: 'GET', permission: PUBLIC, handle: showSearch };

export function searchedText(request: Request): string {
  return request.query.get(SEARCH_TEXT)?.trim() ?? '';
}

/** As in Plone's search box, the last word may be unfinished. */
export function textQuery(text: string): CatalogQuery {
  return { SearchableText: /[\p{L}\p{N}]$/u.test(text) ? `${text}*` : text };
}

export function countResults(total: number): string {
  if (total === 0) return 'Nothing was found. Try fewer or other words.';
  return total === 1 ? '1 result' : `${total} results`;
}

async function showSearch(call: Call): Promise<Reply> {
  const { scope, context, request } = call;
  const text = searchedText(request);
  const query = { ...textQuery(text), path: homeOf(scope, context).path };
  const results =
    text !== '' &&
    (await renderListing(call, { find: (batch) => siteSearch(scope, query, batch), caption: countResults }));

  return sendScreen(call, {
    title: text ? `Search for ${text}` : 'Search',
    template: 'search',
    content: (
      <>
        <FirstHeading>Search</FirstHeading>
        <SearchForm action={request.url} label="Words to search for" text={text} />
        <div id="search-results">{results}</div>
      </>
    ),
  });
}
