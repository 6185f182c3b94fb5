import type { ComponentChildren, VNode } from 'preact';
import { originalFile, scalesOf } from '../../media/scales.ts';
import { siteScales } from '../../media/settings.ts';
import { languageByPath, languageOf } from '../../multilingual/languages.ts';
import { visibleTranslations } from '../../multilingual/translations.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { can } from '../../security/check.ts';
import { PUBLIC, VIEW } from '../../security/permissions.ts';
import { urlOf } from '../../site/address.ts';
import { readSetting, siteTitle } from '../../site/settings.ts';
import type { Item } from '../../store/item.ts';
import type { Page } from '../page.ts';
import { previewOf } from '../parts/picture.tsx';
import { ATOM_TYPE, feedTitle, hasFeeds, RSS_TYPE } from '../syndication/feeds.ts';
import { onItemPages, type Viewlet, type ViewletCall } from '../viewlets.ts';

const MANAGER = 'plone.htmlhead';
/** What the previews of social sites ask for. */
const PREVIEW_WIDTH = 1200;

export const headViewlets: readonly Viewlet[] = [
  { name: 'plone.htmlhead.dublincore', manager: MANAGER, permission: PUBLIC, render: renderDescription },
  onItemPages(MANAGER, 'plone.links.canonical_url', (page) => (
    <link rel="canonical" href={canonicalUrl(page)} />
  )),
  onItemPages(MANAGER, 'plone.htmlhead.socialtags', renderOpenGraph),
  onItemPages(MANAGER, 'plone.links.RSS', renderFeedLinks),
  onItemPages(MANAGER, 'plone.app.multilingual.alternatelanguages', renderLanguageLinks),
];

function renderDescription({ screen }: ViewletCall): VNode {
  return (
    <>
      {screen.description && <meta name="description" content={screen.description} />}
      {(screen.purpose === 'task' || screen.template === 'search') && (
        <meta name="robots" content="noindex" />
      )}
    </>
  );
}

/** A default page is known by its folder's address. */
function addressedItem({ scope, context: { item, ancestors } }: Page): Item {
  const parent = ancestors.at(-1);
  return item.isDefaultPage && parent && can(scope, VIEW, parent) ? parent : item;
}

/** A listing's later pages are pages of their own. */
function canonicalUrl(page: Page): string {
  const start = page.request.query.get('b_start');
  const url = pageUrlOf(page.scope, addressedItem(page));
  return start && start !== '0' ? `${url}?b_start=${encodeURIComponent(start)}` : url;
}

function renderOpenGraph(page: Page): VNode {
  const { summary, type } = page.context.item;
  const image = previewUrl(page);
  return (
    <>
      <meta property="og:type" content={type === 'News Item' ? 'article' : 'website'} />
      <meta property="og:site_name" content={readSetting(page.scope.site, siteTitle)} />
      <meta property="og:title" content={summary.title} />
      <meta property="og:url" content={canonicalUrl(page)} />
      {summary.description && <meta property="og:description" content={summary.description} />}
      {image && <meta property="og:image" content={image} />}
      {image && <meta name="twitter:card" content="summary_large_image" />}
    </>
  );
}

function previewUrl({ scope, context, targets }: Page): string | undefined {
  const source = previewOf(targets, context.item);
  if (!source) return undefined;
  const { owner, field, image } = source;
  const [scale] = scalesOf(field, image, siteScales(scope.site))
    .filter(({ definition, width }) => definition.mode === 'scale' && width <= PREVIEW_WIDTH)
    .sort((a, b) => b.width - a.width);
  return `${urlOf(scope.address, owner.path)}/@@images/${encodeURIComponent(scale?.file ?? originalFile(field, image))}`;
}

/** Under Volto every page can hold others, so only one that does offers feeds. */
function renderFeedLinks(page: Page): VNode | false {
  const { scope, context } = page;
  const { item } = context;
  const url = urlOf(scope.address, item.path);
  return (
    (item.hasChildren || 'query' in page.values) &&
    hasFeeds(scope, item) && (
      <>
        <link rel="alternate" type={RSS_TYPE} title={feedTitle(page)} href={`${url}/rss.xml`} />
        <link rel="alternate" type={ATOM_TYPE} title={feedTitle(page)} href={`${url}/atom.xml`} />
      </>
    )
  );
}

async function renderLanguageLinks(page: Page): Promise<ComponentChildren> {
  const { scope, context } = page;
  if (languageOf(context) === undefined) return undefined;
  const own = addressedItem(page);
  const others = await visibleTranslations(scope, own);
  return (others.length > 0 ? [own, ...others] : []).map((item) => (
    <link key={item.uid} rel="alternate" hreflang={languageByPath(item)} href={pageUrlOf(scope, item)} />
  ));
}
