import type { IncomingHttpHeaders } from 'node:http';
import Negotiator from 'negotiator';
import type { Translator } from '../kernel/translator.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import type { Address } from '../site/address.ts';
import {
  followBrowserLanguage,
  followChosenLanguage,
  followContentLanguage,
} from '../site/language-settings.ts';
import type { Scope } from '../site/scope.ts';
import { availableLanguages, readSetting } from '../site/settings.ts';
import type { Site } from '../site/site.ts';
import { interfaceLanguages, translatorFor } from '../site/translations.ts';
import type { FullItem } from '../store/item.ts';
import { readCookie, siteCookie } from './cookies.ts';

const LANGUAGE_COOKIE = 'I18N_LANGUAGE';
const A_YEAR = 365 * 24 * 60 * 60;

/** The item's language, the one that the reader chose, the browser's, or else the site's. Costs no statement. */
export function negotiateLanguage(scope: Scope, item: FullItem, headers: IncomingHttpHeaders): Translator {
  const { site } = scope;
  return translatorFor(site, ofContent(scope, item) ?? wishedLanguage(site, headers));
}

/** All that the request's headers contribute to the choice. */
export function wishedLanguage(site: Site, headers: IncomingHttpHeaders): string | undefined {
  return chosen(site, headers) ?? ofBrowser(site, headers);
}

/** The `Set-Cookie` value that remembers a choice. An empty language forgets it. */
export function languageCookie(address: Address, language: string): string {
  return siteCookie(address, LANGUAGE_COOKIE, language, A_YEAR);
}

function ofContent(scope: Scope, item: FullItem): string | undefined {
  if (!readSetting(scope.site, followContentLanguage) || !can(scope, VIEW, item)) return undefined;
  return readSetting(scope.site, availableLanguages).find((language) => language === item.values.language);
}

/** An editor may work in a language that the site has no content in. */
function chosen(site: Site, headers: IncomingHttpHeaders): string | undefined {
  const language = readCookie(headers, LANGUAGE_COOKIE);
  if (language === undefined || !readSetting(site, followChosenLanguage)) return undefined;
  const known = [...readSetting(site, availableLanguages), ...interfaceLanguages(site.registry)];
  return known.includes(language) ? language : undefined;
}

function ofBrowser(site: Site, headers: IncomingHttpHeaders): string | undefined {
  const wishes = headers['accept-language'];
  if (wishes === undefined || wishes === '*') return undefined;
  const available = readSetting(site, availableLanguages);
  if (available.length < 2 || !readSetting(site, followBrowserLanguage)) return undefined;
  return new Negotiator({ headers }).language([...available]);
}
