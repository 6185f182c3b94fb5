import { own } from '../../kernel/json.ts';
import { attributeOf, type XmlElement, xmlElement } from '../../kernel/xml.ts';
import type { Field, FieldKind } from '../../schema/field.ts';
import { readValue } from '../../schema/supermodel/index.ts';
import { userFields, userSchemaPoint } from '../../users/properties.ts';
import { Draft } from '../draft.ts';
import type { ProfileFile } from '../profile-file.ts';
import { listOf, propertiesIn, propertyElement } from '../property.ts';
import type { Step } from '../step.ts';

const FILE = 'memberdata_properties.xml';
export const MEMBER_DATA = 'member-data';

/** What the API says of an account beside its fields. */
export const ACCOUNT_KEYS: readonly string[] = ['id', 'username', 'password', 'roles', 'groups', 'portrait'];

/** Plone's own records about a user, for features that Pleach doesn't have or keeps elsewhere. */
const PLONE_ONLY = [
  'error_log_update',
  'ext_editor',
  'last_login_time',
  'listed',
  'login_time',
  'portal_skin',
  'visible_ids',
  'wysiwyg_editor',
];

/** The first type of each kind is the one that is written. */
const KINDS: Readonly<Record<string, FieldKind>> = {
  string: 'TextLine',
  text: 'Text',
  boolean: 'Bool',
  int: 'Int',
  float: 'Float',
  date: 'Datetime',
  lines: 'List',
  long: 'Int',
  ustring: 'TextLine',
  utext: 'Text',
  ulines: 'List',
  tokens: 'List',
};

/** No form of Plone's shows a property that the user schema lacks, so here it is for those who manage users. */
const HIDDEN = { omitted: true, readPermission: 'Manage users', writePermission: 'Manage users' } as const;

export const memberDataStep: Step = {
  owns: [FILE],

  async read(job) {
    const file = await job.open(FILE, 'object');
    if (!file) return;
    file.skipOthers(file.root, ['property']);
    const { site } = job.scope;
    const draft = new Draft(site, userSchemaPoint);
    const current = draft.get(MEMBER_DATA)?.fields ?? {};
    const fields = new Map(file.flag(file.root, 'purge') ? [] : Object.entries(current));

    for (const [name, element] of propertiesIn(file, file.root)) {
      const isElsewhere = own(userFields(site), name) && !own(current, name);
      const kind = own(KINDS, attributeOf(element, 'type') ?? '') ?? own(current, name)?.kind;
      if (file.flag(element, 'remove')) {
        if (isElsewhere) file.skip(element, `'${name}' is a field of the user schema, and stays.`);
        fields.delete(name);
      } else if (!isElsewhere) {
        const isUsable = kind && !PLONE_ONLY.includes(name) && !ACCOUNT_KEYS.includes(name);
        if (isUsable) fields.set(name, readProperty(file, element, name, kind));
        else file.skip(element, `Pleach has no use for the user property '${name}'.`);
      }
    }
    if (fields.size > 0) draft.set({ name: MEMBER_DATA, fields: Object.fromEntries(fields) });
    else draft.remove(MEMBER_DATA);
    await job.store(draft.entries());
  },

  write({ site }) {
    const fields = site.registry.get(userSchemaPoint, MEMBER_DATA)?.fields ?? {};
    const properties = Object.entries(fields).map(([name, { kind, default: initial = '' }]) => {
      const type = Object.keys(KINDS).find((each) => KINDS[each] === kind);
      const value = Array.isArray(initial) || typeof initial === 'boolean' ? initial : String(initial);
      return propertyElement(name, value, type);
    });
    return [[FILE, xmlElement('object', { name: 'portal_memberdata' }, properties)]];
  },
};

function readProperty(file: ProfileFile, element: XmlElement, title: string, kind: FieldKind): Field {
  const field: Field = { kind, title, ...HIDDEN };
  if (kind === 'List') return { ...field, valueType: { kind: 'TextLine' }, default: listOf(file, element) };

  // Zope writes a day as 2000/01/01.
  const text = kind === 'Datetime' ? element.text.trim().replaceAll('/', '-') : element.text.trim();
  return { ...field, default: readValue({ ...element, text }, field, { fileName: file.name }) ?? undefined };
}
