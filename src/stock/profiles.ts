import { type Addon, defineAddon } from '../api/addon.ts';
import { typesNotSearched } from '../catalog/site-search.ts';
import { allowedSizes } from '../media/settings.ts';
import { summaryColumns } from '../rest/summary.ts';
import { withDefault } from '../site/settings.ts';
import type { Values } from '../store/item.ts';
import { robotsTxt } from '../theme/discovery-settings.ts';
import { classicActions, voltoActions } from './actions.ts';
import { classicTypes } from './classic-types.ts';
import { voltoTypes } from './volto-types.ts';
import { welcomeBlocks, welcomeText } from './welcome.ts';

/** What a site starts from. Each mirrors one of Plone's distributions. */
export interface Profile {
  readonly addon: Addon;
  /** The fields of a new site's root. */
  readonly welcome: Values;
}

export type ProfileName = 'volto' | 'classic';

const VOLTO_SIZES = [
  'icon 32:32',
  'tile 64:64',
  'thumb 128:128',
  'mini 200:65536',
  'preview 400:65536',
  'teaser 600:65536',
  'large 800:65536',
  'larger 1000:65536',
  'great 1200:65536',
  'huge 1600:65536',
  '2k 2000:65536',
  '4k 4000:65536',
];

const VOLTO_COLUMNS = [
  'effective',
  'end',
  'getObjSize',
  'getRemoteUrl',
  'head_title',
  'image_field',
  'image_scales',
  'mime_type',
  'nav_title',
  'start',
];

/** Volto fills in the address, and makes that sitemap. */
const VOLTO_ROBOTS = `Sitemap: {portal_url}/sitemap-index.xml\n\n${robotsTxt.field.default}`;

export const profiles: Readonly<Record<ProfileName, Profile>> = {
  volto: {
    addon: defineAddon({
      name: 'volto profile',
      types: voltoTypes,
      actions: voltoActions,
      settings: [
        withDefault(allowedSizes, VOLTO_SIZES),
        withDefault(summaryColumns, VOLTO_COLUMNS),
        withDefault(robotsTxt, VOLTO_ROBOTS),
      ],
    }),
    welcome: { ...welcomeBlocks, language: 'en' },
  },
  classic: {
    addon: defineAddon({
      name: 'classic profile',
      types: classicTypes,
      actions: classicActions,
      settings: [withDefault(typesNotSearched, ['Plone Site', 'TempFolder'])],
    }),
    welcome: { ...welcomeText, language: 'en' },
  },
};
