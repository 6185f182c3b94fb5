import type { PermissionDefinition, RoleDefinition } from '../security/permissions.ts';

const delegated = (id: string, title: string): RoleDefinition => ({
  id,
  sharing: { title, permission: `Sharing page: Delegate ${id} role` },
});

/** `Anonymous` and `Authenticated` are held implicitly, and can't be assigned. */
export const roles: readonly RoleDefinition[] = [
  delegated('Contributor', 'Can add'),
  delegated('Editor', 'Can edit'),
  { id: 'Member' },
  delegated('Reader', 'Can view'),
  delegated('Reviewer', 'Can review'),
  { id: 'Site Administrator' },
  { id: 'Manager' },
  { id: 'Owner' },
];

const ADMINISTRATORS = ['Manager', 'Site Administrator'];

const heldBy = (holders: readonly string[], names: readonly string[]): PermissionDefinition[] =>
  names.map((name) => ({ name, roles: holders }));

const administratorsAnd = (others: readonly string[], names: readonly string[]): PermissionDefinition[] =>
  heldBy([...ADMINISTRATORS, ...others], names);

const ADDABLE = ['Collection', 'Document', 'Event', 'File', 'Folder', 'Image', 'Link', 'News Item'];
const PANELS = [
  'Editing',
  'Filtering',
  'Language',
  'Mail',
  'Markup',
  'Navigation',
  'Overview',
  'Search',
  'Security',
  'Site',
  'Themes',
  'TinyMCE',
  'Types',
  'Users and Groups',
];

/** Who holds what at the root of a new Plone site. */
export const permissions: readonly PermissionDefinition[] = [
  ...administratorsAnd(
    ['Anonymous', 'Contributor', 'Editor', 'Reader'],
    ['View', 'Access contents information'],
  ),
  ...administratorsAnd(['Anonymous'], ['Copy or Move', 'Search ZCatalog', 'Mail forgotten password']),
  ...administratorsAnd(['Authenticated'], ['Set own password', 'Set own properties', 'WebDAV access']),
  ...administratorsAnd(
    ['Member'],
    [
      'Allow sendto',
      'List portal members',
      'List undoable changes',
      'Portlets: Manage own portlets',
      'Portlets: View dashboard',
      'Reply to item',
    ],
  ),
  ...administratorsAnd(['Member', 'Owner'], ['View Groups']),
  ...administratorsAnd(
    ['Contributor', 'Owner'],
    [
      'Add portal content',
      'Add portal folders',
      ...ADDABLE.map((type) => `plone.app.contenttypes: Add ${type}`),
    ],
  ),
  ...administratorsAnd(
    ['Editor', 'Owner'],
    [
      'Delete objects',
      'Manage Context Aliases',
      'Manage properties',
      'Modify portal content',
      'Modify view template',
      'Request review',
      'Sharing page: Delegate Editor role',
      'iterate : Check in content',
      'iterate : Check out content',
    ],
  ),
  ...administratorsAnd(
    ['Owner'],
    [
      'Access inactive portal content',
      'Add portal member',
      'Change local roles',
      'FTP access',
      'Modify constrain types',
      'Sharing page: Delegate Contributor role',
      'Undo changes',
      'WebDAV Lock items',
      'WebDAV Unlock items',
    ],
  ),
  ...administratorsAnd(['Reviewer'], ['Review portal content', 'Sharing page: Delegate Reviewer role']),
  ...administratorsAnd(
    ['Editor', 'Owner', 'Reviewer'],
    [
      'CMFEditions: Revert to previous versions',
      'Sharing page: Delegate Reader role',
      'Sharing page: Delegate roles',
    ],
  ),
  ...administratorsAnd(
    ['Contributor', 'Editor', 'Owner', 'Reviewer'],
    ['CMFEditions: Access previous versions', 'CMFEditions: Save new version', 'List folder contents'],
  ),
  ...heldBy(ADMINISTRATORS, [
    ...PANELS.map((panel) => `Plone Site Setup: ${panel}`),
    'Content rules: Manage rules',
    'Inspect Relations',
    'Manage Portal Aliases',
    'Plone Site Setup: Block Types',
    'Portlets: Manage portlets',
    'Use mailhost services',
    'Use version control',
    'plone.resourceeditor: Manage Sources',
    'plone.restapi: Access Plone user information',
    'plone.restapi: Access Plone vocabularies',
  ]),
  ...heldBy(['Manager', 'Owner'], ['View management screens']),
  ...heldBy(['Manager'], ['Manage portal', 'Manage users', 'Plone Site Setup: Imaging']),
  ...heldBy(['Authenticated'], ['Show Toolbar']),
  ...heldBy(['Anonymous', 'Manager'], ['View comments']),
  ...administratorsAnd(['Reviewer'], ['Delete comments', 'Review comments']),
  ...administratorsAnd(['Owner', 'Reviewer'], ['Delete own comments', 'Edit comments']),
];
