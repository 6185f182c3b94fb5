import type { Action } from '../navigation/actions.ts';
import { UPLOAD_TYPES } from '../navigation/page-url.ts';
import { ADD_CONTENT, COPY_OR_MOVE, DELEGATE_ROLES, DELETE, MODIFY, VIEW } from '../security/permissions.ts';

type Entry = Omit<Action, 'category'>;

const atItem = (path: string): string => `string:\${object_url}${path}`;
const atHome = (path: string): string => `string:\${plone_portal_state/navigation_root_url}${path}`;
const atSite = (path: string): string => `string:\${portal_url}${path}`;

const all = (...tests: string[]): string => `python:${tests.join(' and ')}`;
const BELOW_ROOT = 'not plone_context_state.is_portal_root()';
const MOVABLE = `checkPermission('${COPY_OR_MOVE}', object)`;
const REMOVABLE = `checkPermission('${DELETE}', container)`;
const LOGGED_IN = 'not:plone_portal_state/anonymous';

const view: Entry = {
  id: 'view',
  title: 'View',
  icon: 'toolbar-action/view',
  url: atItem(''),
  permissions: [VIEW],
};

const object: readonly Entry[] = [
  view,
  ...UPLOAD_TYPES.map((type) => ({ ...view, for: type, url: atItem('/view') })),
  { id: 'edit', title: 'Edit', icon: 'toolbar-action/edit', url: atItem('/edit'), permissions: [MODIFY] },
  {
    id: 'folderContents',
    title: 'Contents',
    icon: 'toolbar-action/folderContents',
    url: 'string:${folder_url}/folder_contents',
    permissions: ['List folder contents'],
  },
  {
    id: 'history',
    title: 'History',
    icon: 'toolbar-action/history',
    url: atItem('/@@historyview'),
    permissions: ['CMFEditions: Access previous versions'],
  },
  {
    id: 'local_roles',
    title: 'Sharing',
    icon: 'toolbar-action/sharing',
    url: atItem('/@@sharing'),
    permissions: [DELEGATE_ROLES],
  },
];

const objectButtons: readonly Entry[] = [
  {
    id: 'cut',
    title: 'Cut',
    icon: 'plone-cut',
    url: atItem('/object_cut'),
    condition: all(BELOW_ROOT, MOVABLE, REMOVABLE),
    permissions: [DELETE],
  },
  {
    id: 'copy',
    title: 'Copy',
    icon: 'plone-copy',
    url: atItem('/object_copy'),
    condition: all(BELOW_ROOT, MOVABLE),
    permissions: [VIEW],
  },
  {
    id: 'delete',
    title: 'Delete',
    icon: 'plone-delete',
    url: atItem('/delete_confirmation'),
    condition: all(BELOW_ROOT, REMOVABLE),
    permissions: [DELETE],
  },
  {
    id: 'rename',
    title: 'Rename',
    icon: 'plone-rename',
    url: atItem('/object_rename'),
    condition: all(BELOW_ROOT, MOVABLE, REMOVABLE),
    permissions: [ADD_CONTENT],
  },
  {
    id: 'redirection',
    title: 'URL Management',
    icon: 'plone-redirection',
    // Plone's has this space too.
    url: 'string: ${object_url}/@@manage-aliases',
    condition: all(BELOW_ROOT),
    permissions: ['Manage Context Aliases'],
  },
];

const user: readonly Entry[] = [
  {
    id: 'preferences',
    title: 'Preferences',
    icon: 'plone-user',
    url: atHome('/@@personal-preferences'),
    condition: LOGGED_IN,
  },
  {
    id: 'dashboard',
    title: 'Dashboard',
    icon: 'plone-dashboard',
    url: atSite('/dashboard'),
    condition: LOGGED_IN,
    permissions: ['Portlets: Manage own portlets'],
  },
  {
    id: 'login',
    title: 'Log in',
    icon: 'plone-login',
    url: atHome('/login'),
    condition: 'plone_portal_state/anonymous',
  },
  {
    id: 'plone_setup',
    title: 'Site Setup',
    icon: 'plone-controlpanel',
    url: atSite('/@@overview-controlpanel'),
    permissions: ['Plone Site Setup: Overview'],
  },
  { id: 'logout', title: 'Log out', icon: 'plone-logout', url: atHome('/logout'), condition: LOGGED_IN },
];

const CATEGORIES: Readonly<Record<string, readonly Entry[]>> = {
  document_actions: [
    { id: 'rss', title: 'RSS feed', icon: 'plone-rss', url: atItem('/RSS'), visible: false },
  ],
  object,
  object_buttons: objectButtons,
  portal_tabs: [{ id: 'index_html', title: 'Home', icon: 'plone-home', url: atHome('') }],
  site_actions: [{ id: 'sitemap', title: 'Site Map', icon: 'plone-sitemap', url: atHome('/sitemap') }],
  user,
};

const contact = { category: 'site_actions', id: 'contact', title: 'Contact', icon: 'plone-contact-info' };

export const voltoActions: readonly Action[] = [{ ...contact, url: atHome('/contact-form') }];

export const classicActions: readonly Action[] = [
  {
    category: 'site_actions',
    id: 'accessibility',
    title: 'Accessibility',
    icon: 'plone-accessibility',
    url: atHome('/accessibility-info'),
  },
  { ...contact, url: atHome('/contact-info') },
];

/** Volto builds its toolbar and its footer from these ids. */
export const actions: readonly Action[] = Object.entries(CATEGORIES).flatMap(([category, entries]) =>
  entries.map((entry) => ({ category, ...entry })),
);
