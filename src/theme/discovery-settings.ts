import { field } from '../schema/field-builders.ts';
import { defineSetting, type Setting } from '../site/settings.ts';

const SYNDICATION = 'plone.base.interfaces.syndication.ISiteSyndicationSettings';

export const robotsTxt = defineSetting(
  'plone.robots_txt',
  field.sourceText({ title: 'robots.txt', description: 'What crawlers are told. The site map is added.' }),
  'User-agent: *\nDisallow: /*login\nDisallow: /*search?\n',
);

export const enableSiteMap = defineSetting(
  'plone.enable_sitemap',
  field.bool({ title: 'Offer sitemap.xml', description: 'It lists the public pages for search engines.' }),
  true,
);

export const siteMapDepth = defineSetting(
  'plone.sitemap_depth',
  field.int({ title: 'Levels in the site map', min: 1, max: 10 }),
  3,
);

export const feedsAllowed = defineSetting(
  `${SYNDICATION}.allowed`,
  field.bool({
    title: 'Offer feeds',
    description: 'Every folder and collection has an RSS and an Atom feed.',
  }),
  true,
);

export const feedLength = defineSetting(
  `${SYNDICATION}.max_items`,
  field.int({ title: 'Items in a feed', min: 1, max: 500 }),
  15,
);

/** How crawlers and feed readers find the site's pages. */
export const discoverySettings: readonly Setting[] = [enableSiteMap, siteMapDepth, feedsAllowed, feedLength];
