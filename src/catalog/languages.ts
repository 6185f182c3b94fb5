import { availableLanguages, defaultLanguage, readSetting } from '../site/settings.ts';
import type { Site } from '../site/site.ts';
import type { Values } from '../store/item.ts';

/** The item's own language, or else the site's. */
export function languageOfText(site: Site, { language }: Values): string {
  return typeof language === 'string' && language !== '' ? language : readSetting(site, defaultLanguage);
}

/** A query doesn't say which language it is in, so it is read in each that the site has. */
export function languagesOfQueries(site: Site): string[] {
  return [readSetting(site, defaultLanguage), ...readSetting(site, availableLanguages)];
}
