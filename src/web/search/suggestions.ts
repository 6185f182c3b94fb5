import { excerptOf } from '../../catalog/matches.ts';
import { liveSearch, snippetLength } from '../../catalog/result-settings.ts';
import { siteSearch } from '../../catalog/site-search.ts';
import type { Call, Route } from '../../http/route.ts';
import type { JsonObject } from '../../kernel/json.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { titleOf } from '../../navigation/titles.ts';
import { PUBLIC } from '../../security/permissions.ts';
import { readSetting } from '../../site/settings.ts';
import { homeUrl } from '../home-url.ts';
import type { ScriptSetting } from '../resources/script-settings.ts';
import { countResults } from './view.tsx';
import { queryOf, readWish } from './wish.ts';

const SUGGESTIONS = 6;

/** The first results, for the search box to show while someone types. */
export const suggestionsView: Route = {
  name: 'ajax-search',
  method: 'GET',
  permission: PUBLIC,
  handle: suggest,
};

export const liveSearchForScript: ScriptSetting = {
  name: 'liveSearch',
  value: ({ scope }) => readSetting(scope.site, liveSearch),
};

async function suggest(call: Call): Promise<JsonObject> {
  const { scope, request, t } = call;
  const wish = readWish(call);
  const { items, total } = wish.text
    ? await siteSearch(scope, queryOf(call, wish), { size: SUGGESTIONS })
    : { items: [], total: 0 };

  return {
    total,
    items: items.map((item) => ({
      id: item.uid,
      title: titleOf(item),
      description: excerptOf(item.summary.description, readSetting(scope.site, snippetLength)),
      url: pageUrlOf(scope, item),
    })),
    summary: countResults(t, total),
    all: {
      title: t('{count, plural, one {Show the result} other {Show all # results}}', { count: total }),
      url: `${homeUrl(call)}/@@search?${request.query}`,
    },
  };
}
