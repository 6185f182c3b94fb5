import { isObject, type JsonObject } from '../kernel/json.ts';
import type { Translator } from '../kernel/translator.ts';
import { type Field, type FieldKind, type Fields, isListKind, isRelationKind } from './field.ts';

export interface SchemaLinks {
  readonly t: Translator;
  vocabularyUrl(name: string): string;
  /** Where a field's own source is served. Without it, the schema links to none. */
  sourceUrl?(service: '@sources' | '@querysources', field: string): string;
}

type Shape = readonly [type: string, factory: string, widget?: string];

const LINE: Shape = ['string', 'Text line (String)'];
const TEXT: Shape = ['string', 'Text', 'textarea'];
const NUMBER: Shape = ['number', 'Floating-point number'];
const SET: Shape = ['array', 'Multiple Choice'];

/** `dict` is plone.restapi's own type, and `factory` is the kind's name in Plone's schema editor. */
const SHAPES: Readonly<Record<FieldKind, Shape>> = {
  TextLine: LINE,
  Text: TEXT,
  SourceText: TEXT,
  Password: ['string', 'Password', 'password'],
  ASCII: LINE,
  ASCIILine: LINE,
  Bytes: LINE,
  BytesLine: LINE,
  URI: ['string', 'URL', 'url'],
  Id: LINE,
  DottedName: LINE,
  Email: ['string', 'Email', 'email'],
  Bool: ['boolean', 'Yes/No'],
  Int: ['integer', 'Integer'],
  Float: NUMBER,
  Decimal: NUMBER,
  Date: ['string', 'Date', 'date'],
  Datetime: ['string', 'Date/Time', 'datetime'],
  Time: ['string', 'Time', 'time'],
  Timedelta: NUMBER,
  Choice: ['string', 'Choice'],
  List: ['array', 'List'],
  Tuple: ['array', 'Tuple'],
  Set: SET,
  FrozenSet: SET,
  Dict: ['dict', ''],
  Object: ['object', ''],
  JSON: ['dict', 'JSONField', 'json'],
  RichText: ['string', 'Rich Text', 'richtext'],
  File: ['object', 'File'],
  Image: ['object', 'Image'],
  RelationChoice: ['string', 'Relation Choice'],
  RelationList: ['array', 'Relation List'],
};

const CATALOG = 'plone.app.vocabularies.Catalog';

const FILE_PARTS: Fields = {
  contentType: { kind: 'TextLine', title: 'Content Type', default: '' },
  data: { kind: 'TextLine', title: 'Data', default: '' },
  filename: { kind: 'TextLine', title: 'Filename' },
};

/** Keys that don't apply are undefined, and so vanish from the JSON. */
export function fieldSchema(name: string, field: Field, links: SchemaLinks): JsonObject {
  const [type, factory, widget] = SHAPES[field.kind];
  return {
    title: links.t(field.title ?? ''),
    description: links.t(field.description ?? ''),
    type,
    factory: factory || undefined,
    widget: field.widget ?? widget,
    widgetOptions: widgetOptions(field, links),
    mode: field.mode === 'input' ? undefined : field.mode,
    default: defaultOf(field),
    multilingual_options: field.languageIndependent ? { language_independent: true } : undefined,
    ...constraints(name, field, links),
  };
}

function constraints(name: string, field: Field, links: SchemaLinks): JsonObject {
  if (isListKind(field.kind) || field.kind === 'RelationList') return listConstraints(name, field, links);

  switch (field.kind) {
    case 'Choice':
    case 'RelationChoice':
      return choiceConstraints(name, field, links);
    case 'Dict':
      return {
        key_type: dictPart(name, field.keyType, links),
        value_type: dictPart(name, field.valueType, links),
      };
    case 'Object':
      return { properties: partSchemas(name, field.fields ?? {}, links) };
    case 'File':
    case 'Image':
      return { properties: partSchemas(name, FILE_PARTS, links) };
    default:
      return {
        minimum: field.min,
        maximum: field.max,
        minLength: field.minLength,
        maxLength: field.maxLength,
      };
  }
}

function listConstraints(name: string, field: Field, links: SchemaLinks): JsonObject {
  const member: Field =
    field.kind === 'RelationList'
      ? { kind: 'RelationChoice', title: 'Related', vocabulary: field.vocabulary }
      : (field.valueType ?? { kind: 'JSON' });
  return {
    additionalItems: true,
    items: fieldSchema(name, member, links),
    minItems: field.minLength,
    maxItems: field.maxLength,
    uniqueItems: field.kind !== 'List' || field.unique === true || member.kind === 'Choice',
  };
}

function choiceConstraints(name: string, field: Field, links: SchemaLinks): JsonObject {
  if (typeof field.source === 'object' && links.sourceUrl) {
    return field.source.queryOnly
      ? { querysource: { '@id': links.sourceUrl('@querysources', name) } }
      : { vocabulary: { '@id': links.sourceUrl('@sources', name) } };
  }
  const vocabulary = vocabularyLink(field, links);
  if (vocabulary) return { vocabulary };
  const terms = field.choices ?? [];
  return {
    choices: terms.map(({ token, title }) => [token, links.t(title)]),
    enum: terms.map(({ token }) => token),
    enumNames: terms.map(({ title }) => links.t(title)),
  };
}

function dictPart(name: string, part: Field | undefined, links: SchemaLinks): JsonObject | undefined {
  return part && { additional: constraints(name, part, links), schema: fieldSchema(name, part, links) };
}

function partSchemas(name: string, parts: Fields, links: SchemaLinks): JsonObject {
  return Object.fromEntries(
    Object.entries(parts).map(([key, part]) => [
      `${name}.${key}`,
      fieldSchema(`${name}.${key}`, part, links),
    ]),
  );
}

/** A choice is bound to its vocabulary. For other kinds, the widget offers its terms as suggestions. */
function widgetOptions(field: Field, links: SchemaLinks): JsonObject | undefined {
  const isChoice = field.kind === 'Choice' || field.kind === 'RelationChoice';
  const vocabulary = isChoice ? undefined : vocabularyLink(field, links);
  const options = {
    ...(vocabulary && { vocabulary }),
    ...(field.targetTypes && { pattern_options: { selectableTypes: field.targetTypes } }),
    ...field.widgetOptions,
  };
  return Object.keys(options).length > 0 ? options : undefined;
}

function vocabularyLink(field: Field, links: SchemaLinks): JsonObject | undefined {
  const name = field.vocabulary ?? (isRelationKind(field.kind) ? CATALOG : undefined);
  return name === undefined ? undefined : { '@id': links.vocabularyUrl(name) };
}

/** In the form that a client would send back. */
function defaultOf({ kind, default: value, choices }: Field): unknown {
  if (kind === 'RichText' && isObject(value)) {
    return { 'content-type': value.contentType, data: value.data, encoding: 'utf-8' };
  }
  return choices?.find((term) => term.value === value)?.token ?? value ?? undefined;
}
