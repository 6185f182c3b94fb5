const OWNER = ['Manager', 'Owner'];
const ADMINISTRATORS = ['Manager', 'Site Administrator'];

/** Who holds a permission at Zope's own root, wherever that is not Manager alone. */
const DEFAULTS: readonly (readonly [roles: readonly string[], permissions: RegExp])[] = [
  [['Anonymous', 'Manager'], /^(View|Access contents information|Copy or Move|Search ZCatalog)$/],
  [['Anonymous', 'Manager'], /^(Add portal member|Mail forgotten password|plone\.restapi: Use REST API)$/],
  [['Authenticated', 'Manager'], /^WebDAV access$/],
  [['Owner'], /^Take ownership$/],
  [OWNER, /^(Add portal (content|folders)|Change local roles|List folder contents|Request review)$/],
  [OWNER, /^(Modify view template|Set Group Ownership|WebDAV (Lock|Unlock) items)$/],
  [[...OWNER, 'Member'], /^View Groups$/],
  [ADMINISTRATORS, /^(CMFEditions|CMFPlacefulWorkflow): /],
  [[...ADMINISTRATORS, 'Owner'], /^(Add portal events|plone\.portlet\.\w+: Add \w+ portlet)$/],
  [[...ADMINISTRATORS, 'Owner', 'Contributor'], /^plone\.app\.contenttypes: Add /],
  [[...ADMINISTRATORS, 'Owner'], /^Sharing page: Delegate Contributor role$/],
  [[...ADMINISTRATORS, 'Owner', 'Editor'], /^Sharing page: Delegate Editor role$/],
  [[...ADMINISTRATORS, 'Owner', 'Editor', 'Reviewer'], /^Sharing page: Delegate (roles|Reader role)$/],
  [[...ADMINISTRATORS, 'Reviewer'], /^Sharing page: Delegate Reviewer role$/],
];

/** The roles that `acquire="True"` adds to a permission in a role map. */
export function acquiredRoles(permission: string): readonly string[] {
  return DEFAULTS.find(([, permissions]) => permissions.test(permission))?.[0] ?? ['Manager'];
}
