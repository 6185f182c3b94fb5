import type { Scope } from '../site/scope.ts';
import { readSetting } from '../site/settings.ts';
import type { Site } from '../site/site.ts';
import { legibleAccents } from './accent.ts';
import { type ImageRecord, imageRecord, parseImageRecord } from './image-record.ts';
import { accentColor, customCss, siteFavicon, siteLogo } from './settings.ts';

/** What the theme's settings come to. */
export interface Look {
  readonly logo: ImageRecord | undefined;
  readonly favicon: ImageRecord;
  /** Empty where the stock styles are all there is. */
  readonly css: string;
}

const STOCK_ACCENT = '#1b6448';

const looks = new WeakMap<Site['setup'], Look>();

export function lookOf(site: Site): Look {
  const look = looks.get(site.setup) ?? workOut(site);
  looks.set(site.setup, look);
  return look;
}

export function logoUrl({ site, address }: Scope): string | undefined {
  const { logo } = lookOf(site);
  return logo && `${address.url}/@@site-logo/${logo.hash}/${logo.filename}`;
}

export function faviconUrl({ site, address }: Scope): string {
  const { favicon } = lookOf(site);
  return `${address.url}/@@site-favicon/${favicon.hash}/${favicon.filename}`;
}

function workOut(site: Site): Look {
  const chosen = readSetting(site, accentColor);
  const { light, dark } = legibleAccents(chosen || STOCK_ACCENT);
  const accents = chosen ? `:root { --accent-light: ${light}; --accent-dark: ${dark}; }` : '';
  return {
    logo: parseImageRecord(readSetting(site, siteLogo)),
    favicon: parseImageRecord(readSetting(site, siteFavicon)) ?? stockFavicon(light),
    css: `${accents}\n${readSetting(site, customCss)}`.trim(),
  };
}

/** Woven branches. */
function stockFavicon(color: string): ImageRecord {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32">
<rect width="32" height="32" rx="7" fill="${color}"/>
<path d="M7 19 19 7M13 25 25 13M7 13l12 12M13 7l12 12" stroke="#fff" stroke-width="2.5" stroke-linecap="round"/>
</svg>`;
  return imageRecord('favicon.svg', 'image/svg+xml', Buffer.from(svg));
}
