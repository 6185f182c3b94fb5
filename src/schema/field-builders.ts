import type { Field, FieldKind, FieldOptions, Fields, RichTextValue, ValuesOf } from './field.ts';
import type { FileValue, ImageValue } from './file-value.ts';
import { type Source, type TermInput, toTerm } from './vocabulary.ts';

/** A field can be empty unless it is required or has a value to put in its place. */
type Built<Value, Options> = Field<
  Options extends { required: true } | { missingValue: unknown } ? Value : Value | null
>;

type Lengths = Pick<Field, 'minLength' | 'maxLength'>;
type TextOptions = Lengths & Pick<Field, 'vocabulary' | 'transient'>;
type Bounds<Value> = { readonly min?: Value; readonly max?: Value };
type Options<Value, Extra> = FieldOptions<Value> & Extra;
type Builder<Value, Extra> = <const O extends Options<Value, Extra>>(options?: O) => Built<Value, O>;

type ChoiceValue<Choices> = Choices extends readonly (infer Choice)[]
  ? Choice extends { value: infer Value }
    ? Value
    : Choice
  : string;

function builder<Value, Extra = unknown>(
  kind: FieldKind,
  presets: Partial<Field> = {},
): Builder<Value, Extra> {
  return (options) => ({ ...presets, ...options, kind }) as never;
}

function collection(kind: FieldKind) {
  return <Member>(
    member: Field<Member>,
    options?: Options<readonly NonNullable<Member>[], Lengths & Pick<Field, 'vocabulary' | 'unique'>>,
  ): Field<readonly NonNullable<Member>[]> =>
    ({ missingValue: [], ...options, kind, valueType: member }) as never;
}

/** One of a fixed list, of a named vocabulary, or of a source. */
function choice<
  const Choices extends readonly TermInput[],
  const O extends FieldOptions<ChoiceValue<Choices>>,
>(options: O & { readonly choices: Choices }): Built<ChoiceValue<Choices>, O>;
function choice<
  const O extends Options<string, { readonly vocabulary: string } | { readonly source: Source | string }>,
>(options: O): Built<string, O>;
function choice({ choices, ...options }: { readonly choices?: readonly TermInput[] }): Field {
  return { ...options, kind: 'Choice', ...(choices && { choices: choices.map(toTerm) }) };
}

function dict<Value>(
  valueType: Field<Value>,
  options?: Options<Readonly<Record<string, Value>>, Lengths & Pick<Field, 'keyType'>>,
): Field<Readonly<Record<string, Value>> | null> {
  return { ...options, kind: 'Dict', valueType } as never;
}

function object<F extends Fields>(fields: F, options?: FieldOptions<ValuesOf<F>>): Field<ValuesOf<F> | null> {
  return { ...options, kind: 'Object', fields } as never;
}

function json<Value = unknown>(options?: FieldOptions<Value>): Field<Value | null> {
  return { ...options, kind: 'JSON' } as never;
}

/** Every kind of field. Dates and times are ISO 8601 text, and a relation is the UID of its target. */
export const field = {
  textLine: builder<string, TextOptions>('TextLine'),
  text: builder<string, TextOptions>('Text'),
  sourceText: builder<string, Lengths>('SourceText'),
  password: builder<string, Lengths>('Password'),
  ascii: builder<string, Lengths>('ASCII'),
  asciiLine: builder<string, Lengths>('ASCIILine'),
  bytes: builder<string, Lengths>('Bytes'),
  bytesLine: builder<string, Lengths>('BytesLine'),
  uri: builder<string, Lengths>('URI'),
  id: builder<string, Lengths>('Id'),
  dottedName: builder<string, Lengths & Pick<Field, 'minDots' | 'maxDots'>>('DottedName'),
  email: builder<string, Lengths>('Email'),
  /** A URL that may point into the site, and then follows its target's moves. */
  link: builder<string, Lengths>('TextLine', { holds: 'link' }),
  bool: builder<boolean>('Bool'),
  int: builder<number, Bounds<number>>('Int'),
  float: builder<number, Bounds<number>>('Float'),
  /** Exact, and so kept as text. */
  decimal: builder<string, Bounds<string | number>>('Decimal'),
  date: builder<string, Bounds<string>>('Date'),
  datetime: builder<string, Bounds<string>>('Datetime'),
  time: builder<string, Bounds<string>>('Time'),
  /** In seconds. */
  timedelta: builder<number, Bounds<number>>('Timedelta'),
  choice,
  list: collection('List'),
  tuple: collection('Tuple'),
  set: collection('Set'),
  frozenSet: collection('FrozenSet'),
  dict,
  object,
  json,
  /** Volto's blocks, by their ids. */
  blocks: builder<Readonly<Record<string, unknown>>>('JSON', { holds: 'blocks' }),
  richText: builder<RichTextValue, Pick<Field, 'maxLength' | 'accept'>>('RichText'),
  file: builder<FileValue, Pick<Field, 'accept'>>('File'),
  image: builder<ImageValue, Pick<Field, 'accept'>>('Image'),
  relation: builder<string, Pick<Field, 'targetTypes' | 'vocabulary'>>('RelationChoice'),
  relationList: builder<readonly string[], Lengths & Pick<Field, 'targetTypes' | 'vocabulary'>>(
    'RelationList',
    {
      missingValue: [],
    },
  ),
};
