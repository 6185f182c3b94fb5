import { resultSettings } from '../catalog/result-settings.ts';
import { searchSettings } from '../catalog/site-search.ts';
import { commentSettings } from '../comments/settings.ts';
import { mailSettings } from '../mail/settings.ts';
import { allowedSizes } from '../media/settings.ts';
import { navigationSettings } from '../navigation/settings.ts';
import { editingSettings } from '../rest/editing-settings.ts';
import type { ControlPanel } from '../setup/control-panels.ts';
import { negotiationSettings } from '../site/language-settings.ts';
import { availableLanguages, defaultLanguage, siteTitle, timeZone } from '../site/settings.ts';
import { discoverySettings, robotsTxt } from '../theme/discovery-settings.ts';
import { themeSettings } from '../theme/settings.ts';
import { listingSettings } from '../users/listing-settings.ts';
import { userSettings } from '../users/settings.ts';

const LANGUAGES = 'plone.app.vocabularies.AvailableContentLanguages';
const TYPES = 'plone.app.vocabularies.PortalTypes';

export const stockPanels: readonly ControlPanel[] = [
  {
    id: 'date-and-time',
    title: 'Date and Time',
    description: "The site's time zone.",
    icon: 'calendar-clock',
    group: 'General',
    permission: 'Plone Site Setup: Site',
    settings: [timeZone],
    vocabularies: { portal_timezone: 'plone.app.vocabularies.Timezones' },
  },
  {
    id: 'language',
    title: 'Language',
    description: 'Which languages the site has, and how one is chosen.',
    icon: 'globe',
    group: 'General',
    permission: 'Plone Site Setup: Language',
    settings: [defaultLanguage, availableLanguages, ...negotiationSettings],
    vocabularies: { default_language: LANGUAGES, available_languages: LANGUAGES },
  },
  {
    id: 'mail',
    title: 'Mail',
    description: 'The server that sends mail, and the sender.',
    icon: 'mail',
    group: 'General',
    permission: 'Plone Site Setup: Mail',
    settings: mailSettings,
  },
  {
    id: 'navigation',
    title: 'Navigation',
    description: 'What the menus show.',
    icon: 'navigation',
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
    description: 'What is found, and how results look.',
    icon: 'search',
    group: 'General',
    permission: 'Plone Site Setup: Search',
    settings: [...searchSettings, ...resultSettings],
    vocabularies: { types_not_searched: TYPES },
  },
  {
    id: 'site',
    title: 'Site',
    description: 'Its title, site map and feeds.',
    icon: 'house',
    group: 'General',
    permission: 'Plone Site Setup: Site',
    settings: [siteTitle, ...discoverySettings, robotsTxt],
  },
  {
    id: 'theme',
    title: 'Theme',
    description: 'Logo, colours and your own CSS.',
    icon: 'palette',
    group: 'General',
    permission: 'Plone Site Setup: Site',
    settings: themeSettings,
  },
  {
    id: 'discussion',
    title: 'Discussion',
    description: 'Who may comment, and who is told.',
    icon: 'message-square',
    group: 'Content',
    permission: 'Plone Site Setup: Site',
    settings: commentSettings,
  },
  {
    id: 'editing',
    title: 'Editing',
    description: 'Locks, link checks and tags.',
    icon: 'pencil',
    group: 'Content',
    permission: 'Plone Site Setup: Editing',
    settings: editingSettings,
  },
  {
    id: 'imaging',
    title: 'Image Handling',
    description: 'The sizes in which images are served.',
    icon: 'image',
    group: 'Content',
    permission: 'Plone Site Setup: Imaging',
    settings: [allowedSizes],
  },
  {
    id: 'usergroup',
    title: 'User and Group Settings',
    description: 'For sites with very many users or groups.',
    icon: 'users',
    group: 'Users',
    permission: 'Plone Site Setup: Users and Groups',
    settings: listingSettings,
  },
  {
    id: 'security',
    title: 'Security',
    description: 'Registering and logging in.',
    icon: 'shield',
    group: 'Security',
    permission: 'Plone Site Setup: Security',
    settings: userSettings,
  },
];
