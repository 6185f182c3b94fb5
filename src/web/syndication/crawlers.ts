import { search } from '../../catalog/search.ts';
import { Reply } from '../../http/reply.ts';
import type { Call, Route } from '../../http/route.ts';
import { PleachError } from '../../kernel/errors.ts';
import { parseWholeNumber } from '../../kernel/input.ts';
import { LIMITS } from '../../kernel/limits.ts';
import { formatInstant } from '../../kernel/time.ts';
import { inNamespace, xmlElement as x } from '../../kernel/xml-element.ts';
import { homeOf } from '../../navigation/home.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { PUBLIC } from '../../security/permissions.ts';
import { ANONYMOUS } from '../../site/actor.ts';
import { readSetting } from '../../site/settings.ts';
import { enableSiteMap, robotsTxt } from '../../theme/discovery-settings.ts';
import { xmlReply } from './xml-reply.ts';

const SITEMAPS = 'http://www.sitemaps.org/schemas/sitemap/0.9';

export const crawlerViews: readonly Route[] = [
  { name: 'robots.txt', method: 'GET', permission: PUBLIC, handle: sendRobots },
  { name: 'sitemap.xml', method: 'GET', permission: PUBLIC, handle: sendSiteMap },
  // Volto's name, which the `volto` profile's robots.txt has.
  { name: 'sitemap-index.xml', method: 'GET', permission: PUBLIC, handle: sendSiteMap },
  // Crawlers know a Plone site's under this name.
  {
    name: 'sitemap.xml.gz',
    method: 'GET',
    permission: PUBLIC,
    handle: ({ request }) => Reply.redirect(request.url.replace(/\.gz$/, ''), { status: 301 }),
  },
];

function sendRobots({ scope: { site, address } }: Call): Reply {
  const text = readSetting(site, robotsTxt).replaceAll('{portal_url}', () => address.url);
  const needsSiteMap = readSetting(site, enableSiteMap) && !/^sitemap:/im.test(text);
  return new Reply(needsSiteMap ? `${text.trimEnd()}\n\nSitemap: ${address.url}/sitemap.xml\n` : text, {
    headers: { 'content-type': 'text/plain; charset=utf-8' },
  });
}

/** What a visitor finds, whoever asks. A site with more than one batch of pages gets an index of numbered parts. */
async function sendSiteMap({ scope, context, request }: Call): Promise<Reply> {
  if (!readSetting(scope.site, enableSiteMap))
    throw new PleachError('NotFound', 'This site has no sitemap.xml.');
  const part = request.query.get('part');
  const size = LIMITS.batchSize;
  const { items, total } = await search(
    { ...scope, actor: ANONYMOUS },
    {
      path: homeOf(scope, context).path,
      portal_type: { not: ['Image', 'Link'] },
      is_default_page: false,
      sort_on: 'created',
    },
    { start: (parseWholeNumber(part ?? 1, 'part', 1) - 1) * size, size },
  );

  const parts = Array.from(
    { length: Math.ceil(total / size) },
    (_, index) => `${request.url}?part=${index + 1}`,
  );
  const root =
    part === null && parts.length > 1
      ? x(
          'sitemapindex',
          {},
          parts.map((url) => x('sitemap', {}, [x('loc', {}, url)])),
        )
      : x(
          'urlset',
          {},
          items.map((item) =>
            x('url', {}, [
              x('loc', {}, pageUrlOf(scope, item)),
              x('lastmod', {}, formatInstant(item.modified)),
            ]),
          ),
        );
  return xmlReply(inNamespace(root, SITEMAPS), 'application/xml');
}
