import { WORKING_COPY } from '../content/checkout.ts';
import { segmentsOf } from '../kernel/paths.ts';
import { ADDON_KIND } from '../site/addon.ts';
import type { Scope } from '../site/scope.ts';
import type { Site } from '../site/site.ts';
import type { Item } from '../store/item.ts';
import { type Lineage, readItems } from '../store/read-items.ts';
import { childIdsOfType } from '../store/translations.ts';

export const MULTILINGUAL = 'plone.app.multilingual';
export const MANAGE_TRANSLATIONS = 'plone.app.multilingual: Manage Translations';
export const LANGUAGE_ROOT = 'LRF';
export const ASSETS_FOLDER = 'LIF';

/** As in Plone, where Indonesian's `id` would hide an attribute. */
const INDONESIAN = { language: 'id', name: 'id-id' };

export function isMultilingual(site: Site): boolean {
  return site.setup.get(ADDON_KIND)?.has(MULTILINGUAL) ?? false;
}

export function rootNameFor(language: string): string {
  return language === INDONESIAN.language ? INDONESIAN.name : language;
}

/** The language of an item that is known to be a language root, or inside one. */
export function languageByPath({ path }: Pick<Item, 'path'>): string {
  const [name = ''] = segmentsOf(path);
  return name === INDONESIAN.name ? INDONESIAN.language : name;
}

/** Undefined outside the language roots. */
export function languageOf({ ancestors, item }: Lineage): string | undefined {
  return isLanguageRoot(ancestors[1] ?? item) ? languageByPath(item) : undefined;
}

export function isLanguageRoot({ type, depth, summary }: Item): boolean {
  return type === LANGUAGE_ROOT && depth === 1 && !summary.markers?.includes(WORKING_COPY);
}

/** In the order of the site root's children. It checks no permission. */
export async function languageRoots({ db, site }: Scope, siteRoot: Item): Promise<Item[]> {
  const items = await readItems(db, site.id, 'id', await childIdsOfType(db, siteRoot.id, LANGUAGE_ROOT));
  return items.filter(isLanguageRoot).sort((a, b) => a.position - b.position);
}
