import { own } from '../../kernel/json.ts';
import type { FieldKind } from '../field.ts';

const SUPERMODEL = 'http://namespaces.plone.org/supermodel';

export const NAMESPACES = {
  schema: `${SUPERMODEL}/schema`,
  form: `${SUPERMODEL}/form`,
  security: `${SUPERMODEL}/security`,
  marshal: `${SUPERMODEL}/marshal`,
  indexer: `${SUPERMODEL}/indexer`,
  lingua: `${SUPERMODEL}/lingua`,
  users: `${SUPERMODEL}/users`,
  /** For what Plone's XML can't say. Plone ignores it. */
  pleach: 'urn:supermodel:pleach',
} as const;

export const ANY_INTERFACE = 'zope.interface.Interface';

const ZOPE_KINDS: readonly FieldKind[] = [
  'TextLine',
  'Text',
  'SourceText',
  'Password',
  'ASCII',
  'ASCIILine',
  'Bytes',
  'BytesLine',
  'URI',
  'Id',
  'DottedName',
  'Bool',
  'Int',
  'Float',
  'Decimal',
  'Date',
  'Datetime',
  'Time',
  'Timedelta',
  'Choice',
  'List',
  'Tuple',
  'Set',
  'FrozenSet',
  'Dict',
  'Object',
];

/** The first class of each kind is the one that is written. */
const FIELD_CLASSES: Readonly<Record<string, FieldKind>> = {
  ...Object.fromEntries(ZOPE_KINDS.map((kind) => [`zope.schema.${kind}`, kind])),
  'plone.schema.email.Email': 'Email',
  'plone.schema.jsonfield.JSONField': 'JSON',
  'plone.app.textfield.RichText': 'RichText',
  'plone.namedfile.field.NamedBlobFile': 'File',
  'plone.namedfile.field.NamedBlobImage': 'Image',
  'z3c.relationfield.schema.RelationChoice': 'RelationChoice',
  'z3c.relationfield.schema.RelationList': 'RelationList',

  ...Object.fromEntries(ZOPE_KINDS.map((kind) => [`plone.registry.field.${kind}`, kind])),
  'plone.registry.field.JSONField': 'JSON',
  'zope.schema.NativeString': 'Text',
  'zope.schema.NativeStringLine': 'TextLine',
  'zope.schema.InterfaceField': 'DottedName',
  'plone.schema.Email': 'Email',
  'plone.schema.JSONField': 'JSON',
  'plone.schema.URI': 'URI',
  'plone.namedfile.field.NamedFile': 'File',
  'plone.namedfile.field.NamedImage': 'Image',
  'z3c.relationfield.schema.Relation': 'RelationChoice',
  'plone.app.users.schema.ProtectedEmail': 'Email',
  'plone.app.users.schema.ProtectedTextLine': 'TextLine',
  'collective.z3cform.datagridfield.DictRow': 'Object',
  'collective.z3cform.datagridfield.row.DictRow': 'Object',
};

const DEXTERITY = 'plone.app.dexterity.behaviors';
const CONTENT_TYPES = 'plone.app.contenttypes.behaviors';

/** Stock schemas that models are based on, and the behaviors that have their fields here. */
const BASES: Readonly<Record<string, string>> = {
  [`${DEXTERITY}.metadata.IBasic`]: 'plone.basic',
  [`${DEXTERITY}.metadata.ICategorization`]: 'plone.categorization',
  [`${DEXTERITY}.metadata.IPublication`]: 'plone.publication',
  [`${DEXTERITY}.metadata.IOwnership`]: 'plone.ownership',
  [`${DEXTERITY}.metadata.IDublinCore`]: 'plone.dublincore',
  [`${DEXTERITY}.exclfromnav.IExcludeFromNavigation`]: 'plone.excludefromnavigation',
  [`${CONTENT_TYPES}.richtext.IRichTextBehavior`]: 'plone.richtext',
  [`${CONTENT_TYPES}.leadimage.ILeadImageBehavior`]: 'plone.leadimage',
  'plone.app.relationfield.behavior.IRelatedItems': 'plone.relateditems',
  'plone.app.event.dx.behaviors.IEventBasic': 'plone.eventbasic',
  'plone.restapi.behaviors.IBlocks': 'volto.blocks',
};

const EMPTY_BASES = [ANY_INTERFACE, 'plone.supermodel.model.Schema', 'plone.directives.form.schema.Schema'];

export function kindOfClass(name: string): FieldKind | undefined {
  return own(FIELD_CLASSES, name);
}

export function classOfKind(kind: FieldKind): string {
  return keyOf(FIELD_CLASSES, kind) ?? kind;
}

/** Undefined for a base that has no fields. */
export function baseOfInterface(name: string): string | undefined {
  return EMPTY_BASES.includes(name) ? undefined : (own(BASES, name) ?? name);
}

export function interfaceOfBase(id: string): string {
  return keyOf(BASES, id) ?? id;
}

export function isStockBase(id: string): boolean {
  return keyOf(BASES, id) !== undefined;
}

function keyOf<Value>(table: Readonly<Record<string, Value>>, value: Value): string | undefined {
  return Object.keys(table).find((key) => table[key] === value);
}
