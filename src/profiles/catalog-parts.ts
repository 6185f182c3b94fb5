import type { IndexDefinition } from '../catalog/definitions.ts';
import { own } from '../kernel/json.ts';
import type { Registry } from '../kernel/registry.ts';
import { childrenNamed, type XmlElement, xmlElement } from '../kernel/xml.ts';
import { allTypes } from '../schema/content-type.ts';
import type { Field, FieldKind } from '../schema/field.ts';
import type { Check, ProfileFile } from './profile-file.ts';

type Kind = IndexDefinition['kind'];
type ValueKind = Exclude<Kind, 'dateRange'>;

/** Every listing can show these without their being stored. */
export const BUILT_IN_COLUMNS: readonly string[] = [
  ...['id', 'getId', 'UID', 'getPath', 'getURL', 'portal_type', 'Type', 'type_title', 'review_state'],
  ...['title', 'Title', 'description', 'Description', 'is_folderish', 'exclude_from_nav'],
  ...['created', 'CreationDate', 'modified', 'ModificationDate', 'Date'],
  ...['effective', 'EffectiveDate', 'expires', 'ExpirationDate'],
  ...['getIcon', 'hasPreviewImage', 'image_field', 'image_scales'],
];

const META_TYPES: Readonly<Record<Kind, string>> = {
  field: 'FieldIndex',
  number: 'FieldIndex',
  keyword: 'KeywordIndex',
  boolean: 'BooleanIndex',
  date: 'DateIndex',
  text: 'ZCTextIndex',
  dateRange: 'DateRangeIndex',
};

const KINDS: Readonly<Record<string, Kind>> = {
  ...Object.fromEntries(Object.entries(META_TYPES).map(([kind, metaType]) => [metaType, kind])),
  FieldIndex: 'field',
  UUIDIndex: 'field',
  DateRecurringIndex: 'date',
};

/** A FieldIndex holds whatever the field does, and must compare and sort it as that. */
const KINDS_OF_FIELDS: Partial<Record<FieldKind, ValueKind>> = {
  Int: 'number',
  Float: 'number',
  Decimal: 'number',
  Timedelta: 'number',
  Bool: 'boolean',
  Date: 'date',
  Datetime: 'date',
};

/** Plone's content has methods that give some of its fields. */
const ACCESSORS: Readonly<Record<string, string>> = {
  Title: 'title',
  Description: 'description',
  Subject: 'subjects',
  Language: 'language',
  Rights: 'rights',
  listContributors: 'contributors',
  listCreators: 'creators',
  getRawRelatedItems: 'relatedItems',
  getRemoteUrl: 'remoteUrl',
};

export function fieldBehind(attribute: string): string {
  return own(ACCESSORS, attribute) ?? attribute;
}

/** `current` itself where the element says nothing new, so an indexer from code goes on computing its values. */
export function readIndex(
  registry: Registry,
  file: ProfileFile,
  element: XmlElement,
  current: IndexDefinition | undefined,
): IndexDefinition | undefined {
  const name = file.required(element, 'name');
  const metaType = element.attributes.meta_type ?? (current ? META_TYPES[current.kind] : '');
  const declared = own(KINDS, metaType);
  if (!declared) {
    file.skip(element, `The index '${name}' is a '${metaType}', a kind that Pleach doesn't have.`);
    return undefined;
  }
  if (declared === 'dateRange') {
    const [since, until] = [file.required(element, 'since_field'), file.required(element, 'until_field')];
    return { ...current, name, kind: declared, since, until };
  }

  const [first, ...others] = childrenNamed(element, 'indexed_attr');
  for (const other of others) file.skip(other, `The index '${name}' takes only its first attribute.`);
  const attribute = first ? file.required(first, 'value') : name;
  const wanted = fieldBehind(attribute);
  const kept =
    current?.kind !== 'dateRange' && [name, indexedAttribute(current)].includes(attribute)
      ? current
      : undefined;

  const index =
    kept && META_TYPES[kept.kind] === META_TYPES[declared]
      ? kept
      : {
          ...(kept ?? { name, ...(wanted !== name && { field: wanted }) }),
          kind: declared === 'field' ? kindOfField(registry, wanted) : declared,
        };
  if (!kept?.value) file.checkLater(element, fieldCheck(`The index '${name}'`, index.field ?? name));
  return index;
}

export function indexElement(index: IndexDefinition): XmlElement {
  const attributes = { name: index.name, meta_type: META_TYPES[index.kind] };
  if (index.kind === 'dateRange') {
    return xmlElement('index', { ...attributes, since_field: index.since, until_field: index.until });
  }
  const textExtras = [
    xmlElement('extra', { name: 'index_type', value: 'Okapi BM25 Rank' }),
    xmlElement('extra', { name: 'lexicon_id', value: 'plone_lexicon' }),
  ];
  return xmlElement('index', attributes, [
    xmlElement('indexed_attr', { value: indexedAttribute(index) }),
    ...(index.kind === 'text' ? textExtras : []),
  ]);
}

/** The index or column is defined all the same, so that queries work and it fills once a type has the field. */
export function fieldCheck(subject: string, name: string): Check {
  return ({ site }) => {
    const fields = fieldsNamed(site.registry, name);
    if (fields.some((field) => !field.readPermission)) return undefined;
    return fields.length > 0
      ? `${subject} stays empty, since the field '${name}' has a read permission.`
      : `${subject} stays empty: no type has a field '${name}'. Python computes it, or defines that field.`;
  };
}

function indexedAttribute(index: IndexDefinition | undefined): string | undefined {
  if (!index || index.kind === 'dateRange') return undefined;
  const field = index.field ?? index.name;
  return Object.keys(ACCESSORS).find((accessor) => ACCESSORS[accessor] === field) ?? field;
}

function kindOfField(registry: Registry, name: string): ValueKind {
  const kinds = new Set(fieldsNamed(registry, name).map(({ kind }) => KINDS_OF_FIELDS[kind]));
  const [kind] = kinds;
  return kinds.size === 1 && kind ? kind : 'field';
}

function fieldsNamed(registry: Registry, name: string): Field[] {
  return allTypes(registry).flatMap((type) => own(type.fields, name) ?? []);
}
