import { resultSettings } from '../catalog/result-settings.ts';
import { searchSettings } from '../catalog/site-search.ts';
import { commentSettings } from '../comments/settings.ts';
import { mailSettings } from '../mail/settings.ts';
import { allowedSizes } from '../media/settings.ts';
import { navigationSettings } from '../navigation/settings.ts';
import type { ControlPanel } from '../setup/control-panels.ts';
import { negotiationSettings } from '../site/language-settings.ts';
import { availableLanguages, defaultLanguage, siteTitle, timeZone } from '../site/settings.ts';
import { discoverySettings, robotsTxt } from '../theme/discovery-settings.ts';
import { themeSettings } from '../theme/settings.ts';
import { listingSettings } from '../users/listing-settings.ts';
import { userSettings } from '../users/settings.ts';
import { editingSettings } from './editing-settings.ts';

const LANGUAGES = 'plone.app.vocabularies.AvailableContentLanguages';
const TYPES = 'plone.app.vocabularies.PortalTypes';

export const stockPanels: readonly ControlPanel[] = [
  {
    id: 'date-and-time',
    title: 'Date and Time',
    group: 'General',
    permission: 'Plone Site Setup: Site',
    settings: [timeZone],
    vocabularies: { portal_timezone: 'plone.app.vocabularies.Timezones' },
  },
  {
    id: 'language',
    title: 'Language',
    group: 'General',
    permission: 'Plone Site Setup: Language',
    settings: [defaultLanguage, availableLanguages, ...negotiationSettings],
    vocabularies: { default_language: LANGUAGES, available_languages: LANGUAGES },
  },
  {
    id: 'mail',
    title: 'Mail',
    group: 'General',
    permission: 'Plone Site Setup: Mail',
    settings: mailSettings,
  },
  {
    id: 'navigation',
    title: 'Navigation',
    group: 'General',
    permission: 'Plone Site Setup: Navigation',
    settings: navigationSettings,
    vocabularies: {
      displayed_types: TYPES,
      workflow_states_to_show: 'plone.app.vocabularies.WorkflowStates',
    },
  },
  {
    id: 'search',
    title: 'Search',
    group: 'General',
    permission: 'Plone Site Setup: Search',
    settings: [...searchSettings, ...resultSettings],
    vocabularies: { types_not_searched: TYPES },
  },
  {
    id: 'site',
    title: 'Site',
    group: 'General',
    permission: 'Plone Site Setup: Site',
    settings: [siteTitle, ...discoverySettings, robotsTxt],
  },
  {
    id: 'theme',
    title: 'Theme',
    group: 'General',
    permission: 'Plone Site Setup: Site',
    settings: themeSettings,
  },
  {
    id: 'discussion',
    title: 'Discussion',
    group: 'Content',
    permission: 'Plone Site Setup: Site',
    settings: commentSettings,
  },
  {
    id: 'editing',
    title: 'Editing',
    group: 'Content',
    permission: 'Plone Site Setup: Editing',
    settings: editingSettings,
  },
  {
    id: 'imaging',
    title: 'Image Handling',
    group: 'Content',
    permission: 'Plone Site Setup: Imaging',
    settings: [allowedSizes],
  },
  {
    id: 'usergroup',
    title: 'User and Group Settings',
    group: 'Users',
    permission: 'Plone Site Setup: Users and Groups',
    settings: listingSettings,
  },
  {
    id: 'security',
    title: 'Security',
    group: 'Security',
    permission: 'Plone Site Setup: Security',
    settings: userSettings,
  },
];
