import { type ParsedQuery, parseQuery } from '../catalog/query.ts';
import { runQuery } from '../catalog/search.ts';
import { withEngine } from '../catalog/search-engine.ts';
import { parseSiteQuery } from '../catalog/site-search.ts';
import type { Call, Service } from '../http/route.ts';
import { isObject, type JsonObject, toList } from '../kernel/json.ts';
import { encodePath, pathFrom, ROOT_PATH, segmentsOf } from '../kernel/paths.ts';
import { VIEW } from '../security/permissions.ts';
import { pathOf } from '../site/address.ts';
import { navigationRootOf } from '../site/navigation-root.ts';
import type { Scope } from '../site/scope.ts';
import { canonicalUrl, readBatch } from './batch.ts';
import { serializeListing } from './listing.ts';
import { isOn, withExtras } from './search-extras.ts';
import { readCatalogQuery } from './search-parameters.ts';

export const searchService: Service = {
  name: '@search',
  method: 'GET',
  permission: VIEW,
  handle: searchFrom,
};

/** A client spells a path as its URLs do: behind a virtual host from that host's root, and else with the site's id. */
export function sitePath({ site, address }: Scope, path: string): string {
  const fromUrl = path.startsWith(address.url) ? pathOf(address, path) : undefined;
  if (fromUrl !== undefined) return fromUrl;

  const segments = segmentsOf(path);
  const showsSiteId =
    address.root === ROOT_PATH && new URL(address.url).pathname.endsWith(encodePath(`/${site.name}`));
  if (showsSiteId && segments[0] === site.name) return pathFrom(segments.slice(1));
  return pathFrom([...segmentsOf(address.root), ...segments]);
}

async function searchFrom(call: Call): Promise<JsonObject> {
  const { scope, context, request } = call;
  const { path, ...given } = readCatalogQuery(request.query);
  const asSiteSearch = isOn(request, 'use_site_search_settings');
  const base = asSiteSearch && path === undefined ? navigationRootOf(scope.site, context) : context.item;

  const batch = readBatch(request);
  const parse = asSiteSearch ? parseSiteQuery : parseQuery;
  const asked = { ...given, path: pathQuery(scope, path, base.path) };
  const query = await withEngine(scope, parse(scope, asked));
  const results = await runQuery(scope, query, batch);
  const listing = { '@id': canonicalUrl(request), ...(await serializeListing(call, results, batch)) };
  const withoutText = (): ParsedQuery => parse(scope, { ...asked, SearchableText: undefined });
  return withExtras(call, listing, { query, withoutText, results });
}

function pathQuery(scope: Scope, input: unknown, defaultPath: string): JsonObject {
  const record = isObject(input) ? input : { query: input };
  const translate = (paths: unknown): string[] => toList(paths).map((path) => sitePath(scope, String(path)));
  return {
    ...record,
    query: record.query === undefined ? defaultPath : translate(record.query),
    not: translate(record.not),
  };
}
