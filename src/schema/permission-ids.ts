/** The titles that share a prefix, whose ids are another prefix and the rest of the title without its spaces. */
function family(idPrefix: string, titlePrefix: string, names: readonly string[]): [string, string][] {
  const joined = (name: string): string => name.replace(/(?:^| )(\w)/g, (_all, first) => first.toUpperCase());
  return names.map((name) => [idPrefix + joined(name), titlePrefix + name]);
}

/** Models and type information name a permission by its id. Role maps, workflows and Pleach use its title. */
const PAIRS: readonly (readonly [id: string, title: string])[] = [
  ...family('cmf.', '', [
    'Access inactive portal content',
    'Add portal content',
    'Add portal folders',
    'Add portal member',
    'Change local roles',
    'List folder contents',
    'List portal members',
    'List undoable changes',
    'Mail forgotten password',
    'Manage portal',
    'Manage properties',
    'Modify portal content',
    'Modify view template',
    'Reply to item',
    'Request review',
    'Review portal content',
    'Set own password',
    'Set own properties',
  ]),
  ...family('zope2.', '', [
    'Access contents information',
    'Change permissions',
    'Copy or Move',
    'Define permissions',
    'Delete objects',
    'FTP access',
    'Manage properties',
    'Manage users',
    'Public',
    'View',
    'View management screens',
    'WebDAV access',
  ]),
  ['zope.Public', 'Public'],
  ['zope.View', 'View'],
  ['zope2.Private', 'Private, only accessible from trusted code'],
  ['zope2.Undo', 'Undo changes'],
  ['zope2.WebDAVLock', 'WebDAV Lock items'],
  ['zope2.WebDAVUnlock', 'WebDAV Unlock items'],
  ...family('Products.CMFPlone.', '', [
    'Allow sendto',
    'Inspect Relations',
    'Manage Context Aliases',
    'Manage Portal Aliases',
  ]),
  ...family('CMFEditions.', 'CMFEditions: ', [
    'Access previous versions',
    'Apply version control',
    'Checkout to location',
    'Purge version',
    'Revert to previous versions',
    'Save new version',
  ]),
  ['CMFPlacefulWorkflow.ManageWorkflowPolicies', 'CMFPlacefulWorkflow: Manage workflow policies'],
  ...family('plone.', '', ['Modify constrain types', 'Show Toolbar']),
  ...family('plone.', 'Sharing page: ', [
    'Delegate Contributor role',
    'Delegate Editor role',
    'Delegate Reader role',
    'Delegate Reviewer role',
    'Delegate roles',
  ]),
  ...family('plone.app.contenttypes.add', 'plone.app.contenttypes: Add ', [
    'Collection',
    'Document',
    'Event',
    'File',
    'Folder',
    'Image',
    'Link',
    'News Item',
  ]),
  ...family('plone.app.controlpanel.', 'Plone Site Setup: ', [
    'Editing',
    'Filtering',
    'Imaging',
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
  ]),
  ...family('plone.app.discussion.', '', [
    'Delete comments',
    'Delete own comments',
    'Edit comments',
    'Review comments',
    'View comments',
  ]),
  ...family('plone.app.portlets.', 'Portlets: ', [
    'Manage own portlets',
    'Manage portlets',
    'View dashboard',
  ]),
  ...family('plone.app.iterate.', 'iterate : ', ['Check in content', 'Check out content']),
  ['plone.app.contentrules.ManageContentRules', 'Content rules: Manage rules'],
  ['plone.app.event.ImportIcal', 'plone.app.event: Import Ical'],
  ['plone.app.multilingual.ManageTranslations', 'plone.app.multilingual: Manage Translations'],
  ['plone.resourceeditor.ManageSources', 'plone.resourceeditor: Manage Sources'],
  ['plone.restapi.UseRESTAPI', 'plone.restapi: Use REST API'],
  ['plone.restapi.getusers', 'plone.restapi: Access Plone user information'],
  ['plone.restapi.vocabularies', 'plone.restapi: Access Plone vocabularies'],
  ['plone.schemaeditor.ManageSchemata', 'Manage schemata'],
];

const TITLES = new Map(PAIRS);
const IDS = new Map(PAIRS.toReversed().map(([id, title]) => [title, id]));

/**
 * Undefined where the id is unknown. An add-on declares its ids in ZCML, which no profile carries, so such an id
 * is matched to the one of `titles` that has the same letters: `my.addon.AddTalk` is `my.addon: Add Talk`.
 */
export function permissionTitle(id: string, titles: readonly string[] = []): string | undefined {
  const stock = TITLES.get(id) ?? (IDS.has(id) || titles.includes(id) ? id : undefined);
  if (stock !== undefined) return stock;
  const alike = titles.filter((title) => lettersOf(title) === lettersOf(id));
  return alike.length === 1 ? alike[0] : undefined;
}

/** A permission that Plone gives no id goes by its title, which `permissionTitle` accepts too. */
export function permissionId(title: string): string {
  return IDS.get(title) ?? title;
}

function lettersOf(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}
