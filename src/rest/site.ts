import type { Service } from '../http/route.ts';
import { allowedSizes } from '../media/settings.ts';
import { isMultilingual } from '../multilingual/languages.ts';
import { field } from '../schema/field-builders.ts';
import { VIEW } from '../security/permissions.ts';
import {
  availableLanguages,
  defaultLanguage,
  defineSetting,
  settingValue,
  siteTitle,
  timeZone,
} from '../site/settings.ts';

export const robotsTxt = defineSetting(
  'plone.robots_txt',
  field.sourceText({ title: 'robots.txt', description: 'Volto serves this text to crawlers.' }),
  'User-agent: *\nDisallow: /login\nDisallow: /search\n',
);

/** The only settings that anyone may read. */
const PUBLISHED = [allowedSizes, availableLanguages, defaultLanguage, timeZone, robotsTxt, siteTitle];

export const siteService: Service = {
  name: '@site',
  method: 'GET',
  permission: VIEW,
  handle: ({ scope: { site, address } }) => ({
    '@id': `${address.url}/@site`,
    features: { filter_aliases_by_date: true, multilingual: isMultilingual(site) },
    ...Object.fromEntries(PUBLISHED.map(({ name }) => [name, settingValue(site, name)])),
    'plone.site_logo': null,
  }),
};
