import type { Values } from '../store/item.ts';
import { inShapeOf } from './stored-value.ts';
import type { Source, Term } from './vocabulary.ts';

/** Named as in zope.schema and its relatives. */
export type FieldKind =
  | 'TextLine'
  | 'Text'
  | 'SourceText'
  | 'Password'
  | 'ASCII'
  | 'ASCIILine'
  | 'Bytes'
  | 'BytesLine'
  | 'URI'
  | 'Id'
  | 'DottedName'
  | 'Email'
  | 'Bool'
  | 'Int'
  | 'Float'
  | 'Decimal'
  | 'Date'
  | 'Datetime'
  | 'Time'
  | 'Timedelta'
  | 'Choice'
  | 'List'
  | 'Tuple'
  | 'Set'
  | 'FrozenSet'
  | 'Dict'
  | 'Object'
  | 'JSON'
  | 'RichText'
  | 'File'
  | 'Image'
  | 'RelationChoice'
  | 'RelationList';

export interface RichTextValue {
  readonly data: string;
  readonly contentType: string;
}

/** What a default factory knows of the item that is being added. */
export interface DefaultContext {
  readonly container: {
    readonly path: string;
    readonly uid: string;
    readonly type: string;
    readonly values: Values;
  };
  readonly userId: string | null;
  readonly now: Date;
  setting(name: string): unknown;
}

export type DefaultFactory<Value = NonNullable<unknown>> = (context: DefaultContext) => Value | null;

/** Returns what is wrong with the value, or nothing. */
export type Validator<Value = unknown> = {
  // Declared as a method, so that a field with a typed value still counts as a field.
  check(value: Value): string | undefined;
}['check'];

/** The options that every kind of field takes. */
export interface FieldOptions<Value> {
  readonly title?: string;
  readonly description?: string;
  readonly required?: boolean;
  /** Only the system sets it. */
  readonly readonly?: boolean;
  readonly default?: Value;
  /** Runs when an item is added without a value, and wins over `default`. Text names a registered one. */
  readonly defaultFactory?: DefaultFactory<Value> | string;
  /** What clearing the field stores. Null unless given. */
  readonly missingValue?: Value;
  /** Text names a registered validator. */
  readonly validate?: Validator<Value> | string;

  /** Needed beyond View. Such a field never enters the catalog. */
  readonly readPermission?: string;
  /** Needed beyond the right to edit. */
  readonly writePermission?: string;
  /** Its words join `SearchableText`. */
  readonly searchable?: boolean;
  /** The item's main file or text. */
  readonly primary?: boolean;
  readonly languageIndependent?: boolean;
  /** Replies have its key only while it has a value. */
  readonly sparse?: boolean;

  readonly fieldset?: string;
  /** The field that it comes before or after in forms, or `*` for first or last. */
  readonly before?: string;
  readonly after?: string;
  readonly mode?: 'input' | 'display' | 'hidden';
  /** Left out of all forms, or of the add or edit form. */
  readonly omitted?: boolean | 'add' | 'edit';
  readonly widget?: string;
  readonly widgetOptions?: Readonly<Record<string, unknown>>;
}

/** Plain data, so that one definition gives validation, forms, JSON Schema, XML and TypeScript types. */
export interface Field<Value = unknown> extends FieldOptions<NonNullable<Value>> {
  readonly kind: FieldKind;
  /** Both bounds are allowed values. */
  readonly min?: number | string;
  readonly max?: number | string;
  readonly minLength?: number;
  readonly maxLength?: number;
  /** Of a dotted name. */
  readonly minDots?: number;
  readonly maxDots?: number;
  /** No member of the list occurs twice. */
  readonly unique?: boolean;
  /** Of the members of a list, or the values of a dict. */
  readonly valueType?: Field;
  readonly keyType?: Field;
  /** Of an object. */
  readonly fields?: Fields;
  /** The registered schema that gives an object its fields. */
  readonly schema?: string;
  readonly choices?: readonly Term[];
  /** A named vocabulary. It binds a choice, and only suggests for other kinds. */
  readonly vocabulary?: string;
  /** The terms of this choice alone, or the name of a registered source. */
  readonly source?: Source | string;
  /** Media types or extensions that a file may have, or the media types of rich text. */
  readonly accept?: readonly string[];
  /** The types that a relation may point at. */
  readonly targetTypes?: readonly string[];
  /** The value is one URL, or Volto's blocks. Links to the site in it are stored by UID. */
  readonly holds?: 'link' | 'blocks';
  /** Accepted, and handed to subscribers, but not stored. */
  readonly transient?: boolean;
  /** What a model says for translators: the domain, and the message ids of the title and description. */
  readonly i18n?: { readonly domain?: string; readonly title?: string; readonly description?: string };
  /** A model's attributes from other namespaces, as `{namespace}name`, kept so that an export says them again. */
  readonly otherAttributes?: Readonly<Record<string, string>>;
  /** Never set. It carries the type of the field's values. */
  readonly inferredValue?: Value;
}

export type Fields = Readonly<Record<string, Field>>;

export type ValuesOf<F extends Fields> = {
  -readonly [Name in keyof F]: F[Name] extends Field<infer V> ? V : never;
};

/** The value that readers see: what is stored, if it can take the field's shape, or else the default. */
export function fieldValue(field: Field, values: Values, name: string): unknown {
  const stored = Object.hasOwn(values, name) ? inShapeOf(field, values[name]) : undefined;
  return stored === undefined ? (field.default ?? field.missingValue ?? null) : stored;
}

export function isListKind(kind: FieldKind): boolean {
  return kind === 'List' || kind === 'Tuple' || kind === 'Set' || kind === 'FrozenSet';
}

export function isFileKind(kind: FieldKind): boolean {
  return kind === 'File' || kind === 'Image';
}

export function isRelationKind(kind: FieldKind): boolean {
  return kind === 'RelationChoice' || kind === 'RelationList';
}

/** Whether `min` and `max` apply. */
export function hasBounds(kind: FieldKind): boolean {
  return ['Int', 'Float', 'Decimal', 'Date', 'Datetime', 'Time', 'Timedelta'].includes(kind);
}

/** Whether `minLength` and `maxLength` apply. */
export function hasLength(kind: FieldKind): boolean {
  return !hasBounds(kind) && !['Bool', 'Choice', 'Object', 'File', 'Image', 'RelationChoice'].includes(kind);
}
