import type { Service } from '../http/route.ts';
import { allowedSizes } from '../media/settings.ts';
import { isMultilingual } from '../multilingual/languages.ts';
import { VIEW } from '../security/permissions.ts';
import { availableLanguages, defaultLanguage, settingValue, siteTitle, timeZone } from '../site/settings.ts';
import { robotsTxt } from '../theme/discovery-settings.ts';
import { logoUrl } from '../theme/look.ts';

/** The only settings that anyone may read. */
const PUBLISHED = [allowedSizes, availableLanguages, defaultLanguage, timeZone, robotsTxt, siteTitle];

export const siteService: Service = {
  name: '@site',
  method: 'GET',
  permission: VIEW,
  handle: ({ scope, scope: { site, address } }) => ({
    '@id': `${address.url}/@site`,
    features: { filter_aliases_by_date: true, multilingual: isMultilingual(site) },
    ...Object.fromEntries(PUBLISHED.map(({ name }) => [name, settingValue(site, name)])),
    'plone.site_logo': logoUrl(scope) ?? null,
  }),
};
