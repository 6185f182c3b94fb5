import type { Catalog } from '../site/translations.ts';

/** A model translated these. */
export const catalogs: readonly Catalog[] = [
  { domain: 'pleach', language: 'de', file: new URL('./locales/de.po', import.meta.url) },
];
