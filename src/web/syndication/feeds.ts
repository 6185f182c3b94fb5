import { typesNotSearched } from '../../catalog/site-search.ts';
import type { Reply } from '../../http/reply.ts';
import type { Call, Route } from '../../http/route.ts';
import { PleachError } from '../../kernel/errors.ts';
import { toList } from '../../kernel/json.ts';
import { formatInstant } from '../../kernel/time.ts';
import { inNamespace, type XmlElement, xmlElement as x } from '../../kernel/xml-element.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { titleOf } from '../../navigation/titles.ts';
import { textToHtml } from '../../schema/html.ts';
import { VIEW } from '../../security/permissions.ts';
import type { Scope } from '../../site/scope.ts';
import { readSetting, siteTitle } from '../../site/settings.ts';
import type { Item } from '../../store/item.ts';
import { feedLength, feedsAllowed } from '../../theme/discovery-settings.ts';
import { textOf } from '../page.ts';
import { listedItems, listsItems } from './feed-source.ts';
import { xmlReply } from './xml-reply.ts';

const ATOM = 'http://www.w3.org/2005/Atom';

export const RSS_TYPE = 'application/rss+xml';
export const ATOM_TYPE = 'application/atom+xml';

/** `RSS` is Plone's oldest name for a feed, and readers still have it. */
export const feedViews: readonly Route[] = [
  { name: 'RSS', method: 'GET', permission: VIEW, handle: sendRss },
  { name: 'rss.xml', method: 'GET', permission: VIEW, handle: sendRss },
  { name: 'atom.xml', method: 'GET', permission: VIEW, handle: sendAtom },
];

export function hasFeeds(scope: Scope, item: Item): boolean {
  return readSetting(scope.site, feedsAllowed) && listsItems(scope, item);
}

/** RSS 2.0. Readers take a description as HTML, so its text is escaped twice. */
async function sendRss(call: Call): Promise<Reply> {
  const { scope, context, request } = call;
  const entries = (await latest(call)).map((item) =>
    x('item', {}, [
      x('title', {}, titleOf(item)),
      x('link', {}, pageUrlOf(scope, item)),
      x('guid', { isPermaLink: 'false' }, item.uid),
      x('pubDate', {}, new Date(publishedAt(item)).toUTCString()),
      x('description', {}, textToHtml(item.summary.description)),
      ...tagsOf(item).map((tag) => x('category', {}, tag)),
    ]),
  );
  const channel = x('channel', {}, [
    x('title', {}, feedTitle(call)),
    x('link', {}, pageUrlOf(scope, context.item)),
    x('description', {}, context.item.summary.description || feedTitle(call)),
    x('link', { rel: 'self', type: RSS_TYPE, href: request.url }, [], ATOM),
    ...entries,
  ]);
  return xmlReply(x('rss', { version: '2.0' }, [channel]), RSS_TYPE);
}

/** RFC 4287. The site stands as the author, since visitors may not be meant to learn who wrote what. */
async function sendAtom(call: Call): Promise<Reply> {
  const { scope, context, request } = call;
  const items = await latest(call);
  const identity = (item: Item, updated: number): XmlElement[] => [
    x('id', {}, `urn:syndication:${item.uid}`),
    x('link', { href: pageUrlOf(scope, item) }),
    x('updated', {}, formatInstant(updated)),
  ];
  const entries = items.map((item) =>
    x('entry', {}, [
      x('title', {}, titleOf(item)),
      ...identity(item, item.modified),
      x('published', {}, formatInstant(publishedAt(item))),
      x('summary', {}, item.summary.description),
      ...tagsOf(item).map((term) => x('category', { term })),
    ]),
  );
  const feed = x('feed', {}, [
    x('title', {}, feedTitle(call)),
    ...identity(context.item, Math.max(context.item.modified, ...items.map(({ modified }) => modified))),
    x('link', { rel: 'self', href: request.url }),
    x('author', {}, [x('name', {}, readSetting(scope.site, siteTitle))]),
    ...entries,
  ]);
  return xmlReply(inNamespace(feed, ATOM), ATOM_TYPE);
}

function latest(call: Call): Promise<readonly Item[]> {
  const { scope, context } = call;
  if (!hasFeeds(scope, context.item)) throw new PleachError('NotFound', 'This item has no feed.');
  // Pictures are parts of pages, and no news in themselves.
  const portal_type = { not: ['Image', ...readSetting(scope.site, typesNotSearched)] };
  const query = { portal_type, sort_on: 'Date', sort_order: 'descending' };
  return listedItems(call, query, readSetting(scope.site, feedLength));
}

export function feedTitle({ scope, context: { item } }: Call): string {
  const site = readSetting(scope.site, siteTitle);
  return item.parentId === null ? site : `${titleOf(item)} — ${site}`;
}

function publishedAt({ effective, modified }: Item): number {
  return effective ?? modified;
}

function tagsOf({ summary }: Item): string[] {
  return toList(summary.Subject).map(textOf);
}
