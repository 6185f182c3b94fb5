import { I18N_NAMESPACE, qualified, type XmlElement, xmlElement } from '../../kernel/xml.ts';
import { type Field, isRelationKind } from '../field.ts';
import { permissionId } from '../permission-ids.ts';
import { writeExtras } from './extras.ts';
import { ANY_INTERFACE, classOfKind, interfaceOfBase, NAMESPACES } from './names.ts';
import { widgetClassOf } from './widgets.ts';
import { writeValue } from './write-value.ts';

export interface WriteFieldOptions {
  readonly name?: string;
  /** `field` unless given. */
  readonly tag?: string;
  /** Names the field's class as registry.xml does. */
  readonly forRegistry?: boolean;
}

type Children = (XmlElement | undefined)[];

const OMITTED = {
  true: 'true',
  add: 'z3c.form.interfaces.IAddForm:true',
  edit: 'z3c.form.interfaces.IEditForm:true',
} as const;

/** An element in no namespace. Functions are not written, unless they are registered and given by name. */
export function writeField(field: Field, options: WriteFieldOptions = {}): XmlElement {
  const { name, tag = 'field', forRegistry } = options;
  const className = classOfKind(field.kind);
  const type = forRegistry
    ? className.replace(/^(zope\.schema|plone\.schema\.jsonfield)\./, 'plone.registry.field.')
    : className;
  return xmlElement(tag, { name, type, ...hints(field) }, [
    label('title', field),
    label('description', field),
    ...constraints(field),
    ...parts(field, forRegistry),
    ...terms(field),
    ...defaults(field),
  ]);
}

function hints(field: Field): Record<string, string | undefined> {
  const { form, security, marshal, indexer, lingua, pleach } = NAMESPACES;
  const flag = (isSet: boolean | undefined): string | undefined => (isSet ? 'true' : undefined);
  return {
    ...field.otherAttributes,
    [qualified(form, 'before')]: field.before,
    [qualified(form, 'after')]: field.after,
    [qualified(form, 'mode')]: field.mode,
    [qualified(form, 'omitted')]: field.omitted ? OMITTED[`${field.omitted}`] : undefined,
    [qualified(form, 'widget')]: widgetClassOf(field),
    [qualified(form, 'validator')]: nameOf(field.validate),
    [qualified(security, 'read-permission')]: field.readPermission && permissionId(field.readPermission),
    [qualified(security, 'write-permission')]: field.writePermission && permissionId(field.writePermission),
    [qualified(marshal, 'primary')]: flag(field.primary),
    [qualified(indexer, 'searchable')]: flag(field.searchable),
    [qualified(lingua, 'independent')]: flag(field.languageIndependent),
    [qualified(pleach, 'options')]: writeExtras(field),
  };
}

function label(name: 'title' | 'description', field: Field): XmlElement | undefined {
  const messageId = field.i18n?.[name];
  const attributes = {
    [qualified(I18N_NAMESPACE, 'translate')]: messageId,
    [qualified(I18N_NAMESPACE, 'domain')]: messageId === undefined ? undefined : field.i18n?.domain,
  };
  return field[name] ? xmlElement(name, attributes, field[name]) : undefined;
}

function constraints(field: Field): Children {
  const { kind, required = false, min, max } = field;
  return [
    text('required', required ? undefined : 'False'),
    text('readonly', field.readonly ? 'True' : undefined),
    text('unique', field.unique ? 'True' : undefined),
    min === undefined ? undefined : writeValue('min', field, min),
    max === undefined ? undefined : writeValue('max', field, max),
    text('min_length', field.minLength || undefined),
    text('max_length', field.maxLength),
    text('min_dots', field.minDots || undefined),
    text('max_dots', field.maxDots),
    list(kind === 'RichText' ? 'allowed_mime_types' : 'accept', field.accept),
    list('portal_type', field.targetTypes),
  ];
}

function parts(field: Field, forRegistry: boolean | undefined): Children {
  const { kind, keyType, valueType, schema, fields = {} } = field;
  if (schema !== undefined && kind === 'Object') return [text('schema', interfaceOfBase(schema))];
  if (kind === 'Object') {
    const members = Object.entries(fields).map(([name, part]) => writeField(part, { name }));
    return [
      text('schema', ANY_INTERFACE),
      ...members.map((each) => ({ ...each, namespace: NAMESPACES.pleach })),
    ];
  }
  if (kind === 'RelationList') {
    const member: Field = { kind: 'RelationChoice', required: true, vocabulary: field.vocabulary };
    return [writeField(member, { tag: 'value_type' })];
  }
  return [
    keyType && writeField(keyType, { tag: 'key_type', forRegistry }),
    valueType && writeField(valueType, { tag: 'value_type', forRegistry }),
  ];
}

function terms({ kind, vocabulary, source, choices = [] }: Field): Children {
  if (kind !== 'Choice' && kind !== 'RelationChoice') return [];
  if (vocabulary !== undefined || isRelationKind(kind)) return [text('vocabulary', vocabulary)];
  const sourceName = nameOf(source);
  if (sourceName !== undefined) return [text('source', sourceName)];

  const hasTitles = choices.some(({ value, title }) => title !== String(value));
  const members = choices.map(({ value, title }) =>
    xmlElement('element', { key: hasTitles ? String(value) : undefined }, title),
  );
  return [xmlElement('values', {}, members)];
}

function defaults(field: Field): Children {
  const value = (name: string, given: unknown): XmlElement | undefined =>
    given === undefined || given === null || given === '' ? undefined : writeValue(name, field, given);
  return [
    value('default', field.default),
    value('missing_value', field.missingValue),
    text('defaultFactory', nameOf(field.defaultFactory)),
  ];
}

function nameOf(code: unknown): string | undefined {
  return typeof code === 'string' ? code : undefined;
}

function text(name: string, content: string | number | undefined): XmlElement | undefined {
  return content === undefined ? undefined : xmlElement(name, {}, String(content));
}

function list(name: string, members: readonly string[] | undefined): XmlElement | undefined {
  return members?.length ? writeValue(name, { kind: 'List' }, members) : undefined;
}
