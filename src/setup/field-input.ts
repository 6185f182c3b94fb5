import { z } from 'zod';
import { fieldEnvironment } from '../content/field-environment.ts';
import { locate } from '../content/locate.ts';
import { listChoices, PleachError, ValidationError } from '../kernel/errors.ts';
import { parseInput } from '../kernel/input.ts';
import type { JsonObject } from '../kernel/json.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { quote } from '../schema/fault.ts';
import { type Field, hasBounds, hasLength } from '../schema/field.ts';
import { parseValues } from '../schema/parse-values.ts';
import { toTerm } from '../schema/vocabulary.ts';
import type { Scope } from '../site/scope.ts';
import { type VocabularyDefinition, vocabularyPoint } from '../site/vocabularies.ts';

/** What a schema editor can add, by Plone's title and token. Clients send either. */
const FACTORIES: readonly (readonly [title: string, token: string, field: Field])[] = [
  ['Choice', 'label_choice_field', { kind: 'Choice', choices: [] }],
  ['Date', 'label_date_field', { kind: 'Date' }],
  ['Date/Time', 'label_datetime_field', { kind: 'Datetime' }],
  ['Email', 'Email', { kind: 'Email' }],
  ['Email', 'label_email', { kind: 'Email' }],
  ['File Upload', 'File Upload', { kind: 'File' }],
  ['Floating-point number', 'label_float_field', { kind: 'Float' }],
  ['Full Name', 'label_full_name', { kind: 'TextLine' }],
  ['Image', 'Image', { kind: 'Image' }],
  ['Integer', 'label_integer_field', { kind: 'Int' }],
  ['JSONField', 'JSONField', { kind: 'JSON' }],
  [
    'Multiple Choice',
    'label_multi_choice_field',
    { kind: 'Set', valueType: { kind: 'Choice', choices: [] } },
  ],
  ['Password', 'label_password_field', { kind: 'Password' }],
  ['Relation Choice', 'Relation Choice', { kind: 'RelationChoice' }],
  ['Relation List', 'Relation List', { kind: 'RelationList' }],
  ['Rich Text', 'Rich Text', { kind: 'RichText' }],
  ['Text', 'label_text_field', { kind: 'Text' }],
  ['Text line (String)', 'label_textline_field', { kind: 'TextLine' }],
  ['URL', 'URL', { kind: 'URI' }],
  ['Yes/No', 'label_boolean_field', { kind: 'Bool' }],
];

export const fieldsVocabulary: VocabularyDefinition = {
  name: 'Fields',
  terms: () => FACTORIES.map(([title, value]) => ({ title, value })),
};

const length = z.union([z.int().min(0), z.string().regex(/^\d+$/).transform(Number)]).nullish();
const lines = z.string().transform((text) => text.split(/\r?\n/).filter(Boolean));
const fieldShape = z.object({
  title: z.string().min(1).optional(),
  description: z.string().optional(),
  required: z.boolean().optional(),
  widget: z.string().optional(),
  minLength: length,
  maxLength: length,
  values: z.union([z.array(z.string()), lines]).optional(),
  choices: z.array(z.tuple([z.string(), z.string()])).optional(),
  vocabulary: z
    .union([z.string(), z.object({ '@id': z.string() }).transform((link) => link['@id'])])
    .optional(),
});

export function fieldFromFactory(factory: unknown): Field {
  // A schema calls a file field `File`, and editors send that back.
  const name = factory === 'File' ? 'File Upload' : factory;
  const found = FACTORIES.find(([title, token]) => name === title || name === token);
  if (found) return found[2];
  const known = listChoices([...new Set(FACTORIES.map(([title]) => title))]);
  throw new PleachError(
    'BadRequest',
    `There is no factory ${quote(factory ?? '')}. Known: fieldset, ${known}.`,
  );
}

/** The field with what `input` says of it in JSON Schema's words. Its kind never changes. */
export async function changedField(
  scope: Scope,
  name: string,
  field: Field,
  input: JsonObject,
): Promise<Field> {
  const parsed = parseInput(fieldShape, input, `The field '${name}'`);
  const { minLength, maxLength, values, choices, vocabulary, ...plain } = parsed;
  const { kind } = field;
  const bound = async (key: string): Promise<number | string | undefined> =>
    (await valueFor(scope, `${name}.${key}`, { kind }, input[key])) as number | string | undefined;

  const changed: Field = {
    ...withTerms(scope, field, parsed),
    ...plain,
    ...(hasLength(kind) && minLength !== undefined && { minLength: minLength ?? undefined }),
    ...(hasLength(kind) && maxLength !== undefined && { maxLength: maxLength ?? undefined }),
    ...(hasBounds(kind) && 'minimum' in input && { min: await bound('minimum') }),
    ...(hasBounds(kind) && 'maximum' in input && { max: await bound('maximum') }),
  };
  if (exceeds(changed.minLength, changed.maxLength) || exceeds(changed.min, changed.max)) {
    throw new PleachError('BadRequest', `The field '${name}' has a minimum above its maximum.`);
  }
  if (!('default' in input)) return changed;
  // As in Plone, a default must fit the lengths from before this change.
  const checked = { ...changed, minLength: field.minLength, maxLength: field.maxLength, required: false };
  const initial = await valueFor(scope, `${name}.default`, checked, input.default);
  return { ...changed, default: initial };
}

function withTerms(scope: Scope, field: Field, input: z.infer<typeof fieldShape>): Field {
  if (field.valueType?.kind === 'Choice')
    return { ...field, valueType: withTerms(scope, field.valueType, input) };
  if (field.kind !== 'Choice') return field;

  const terms = input.values ?? input.choices?.map(([value, title]) => ({ value, title }));
  if (terms) return { ...field, choices: terms.map(toTerm), vocabulary: undefined };
  const vocabulary = input.vocabulary?.split('/').at(-1);
  if (vocabulary === undefined) return field;
  if (scope.site.registry.get(vocabularyPoint, vocabulary))
    return { ...field, vocabulary, choices: undefined };
  throw new PleachError('BadRequest', `There is no vocabulary ${quote(vocabulary)}.`);
}

async function valueFor(
  scope: Scope,
  place: string,
  field: Field,
  input: unknown,
): Promise<Field['default']> {
  const environment = fieldEnvironment(scope, (await locate(scope, ROOT_PATH)).item);
  const { changes, problems } = await parseValues({ [place]: field }, { [place]: input }, environment);
  if (problems.length > 0) throw new ValidationError(problems);
  return changes[place] ?? undefined;
}

function exceeds<T extends number | string>(low: T | undefined, high: T | undefined): boolean {
  return low !== undefined && high !== undefined && low > high;
}
