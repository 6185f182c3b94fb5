import { type Addon, defineAddon } from '../api/addon.ts';
import { MADE_BY_SITE } from '../content/containment.ts';
import { locate } from '../content/locate.ts';
import { imposeLayout } from '../content/properties.ts';
import { servicePoint } from '../http/route.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { type Registration, register } from '../kernel/registry.ts';
import {
  ASSETS_FOLDER,
  LANGUAGE_ROOT,
  MANAGE_TRANSLATIONS,
  MULTILINGUAL,
} from '../multilingual/languages.ts';
import { setUpLanguageRoots } from '../multilingual/roots.ts';
import { multilingualSubscribers } from '../multilingual/subscribers.ts';
import { expanderPoint } from '../rest/expansion.ts';
import { translationServices, translationsExpander } from '../rest/translations.ts';
import { type TypeDefinition, typePoint } from '../schema/definitions.ts';
import { MANAGE_PORTAL } from '../security/permissions.ts';
import type { AvailableAddon } from '../site/addon.ts';
import { subscriberPoint } from '../site/events.ts';
import { followContentLanguage } from '../site/language-settings.ts';
import { availableLanguages, readSetting, settingPoint, withDefault } from '../site/settings.ts';
import { registerLayouts } from '../web/item-page.tsx';
import type { Layout } from '../web/layout.ts';
import { renderContents } from '../web/layouts/listings.tsx';
import { translationScreen } from '../web/manage/item/translations.tsx';

/** An add-on that comes with Pleach. It reaches further in than the public API lets one. */
export interface BundledAddon {
  readonly addon: Addon;
  readonly install: AvailableAddon['install'];
  readonly uninstall?: AvailableAddon['uninstall'];
  registrations(profile: string): readonly Registration[];
}

const LANGUAGE_SWITCHER = 'language-switcher';

const FOLDER_BEHAVIORS = [
  'plone.dublincore',
  'plone.namefromtitle',
  'plone.constraintypes',
  'plone.excludefromnavigation',
];

export const multilingual: BundledAddon = {
  addon: defineAddon({
    name: MULTILINGUAL,
    title: 'Multilingual Support',
    description: 'A folder for each language, with linked translations.',
    permissions: [{ name: MANAGE_TRANSLATIONS, roles: ['Manager', 'Site Administrator', 'Owner', 'Editor'] }],
  }),
  async install(scope) {
    await setUpLanguageRoots(scope);
    if (readSetting(scope.site, availableLanguages).length > 1)
      await imposeLayout(scope, { item: ROOT_PATH, layout: LANGUAGE_SWITCHER });
  },
  async uninstall(scope) {
    const { item } = await locate(scope, ROOT_PATH);
    if (item.properties.layout === LANGUAGE_SWITCHER) await imposeLayout(scope, { item, layout: undefined });
  },
  registrations: (profile) => [
    ...register(typePoint, [
      folderType(LANGUAGE_ROOT, 'Language Root Folder', [
        'plone.navigationroot',
        'plone.locking',
        ...(profile === 'volto' ? ['volto.blocks'] : []),
      ]),
      folderType(ASSETS_FOLDER, 'Language Independent Folder', []),
    ]),
    // A root with blocks is shown as any page with blocks is.
    ...registerLayouts([ASSETS_FOLDER, ...(profile === 'volto' ? [] : [LANGUAGE_ROOT])].map(folderListing)),
    ...register(settingPoint, [withDefault(followContentLanguage, true)]),
    ...register(servicePoint, translationServices),
    ...translationScreen,
    ...register(expanderPoint, [translationsExpander]),
    ...register(subscriberPoint, multilingualSubscribers),
  ],
};

function folderListing(type: string): Layout {
  return { name: 'folder_listing', for: type, render: (page) => renderContents(page, 'plain') };
}

function folderType(id: string, title: string, behaviors: readonly string[]): TypeDefinition {
  return {
    id,
    title,
    behaviors: [...FOLDER_BEHAVIORS, ...behaviors],
    provides: [MADE_BY_SITE],
    container: true,
    globalAllow: false,
    addPermission: MANAGE_PORTAL,
    defaultView: 'folder_listing',
    views: ['album_view', 'folder_listing', 'full_view', 'summary_view', 'tabular_view'],
  };
}
