import { isObject, nestsDeeperThan, own, toList } from '../kernel/json.ts';
import { LIMITS } from '../kernel/limits.ts';
import { SCALAR_CONVERTERS, toText } from './convert-scalar.ts';
import { Fault, quote, wrongType } from './fault.ts';
import { type Field, fieldValue, isListKind, type RichTextValue } from './field.ts';
import { sanitizeHtml } from './html.ts';
import { simpleVocabulary, type Vocabulary } from './vocabulary.ts';

/** What converting and checking need from the site. */
export interface FieldEnvironment {
  readonly timeZone: string;
  vocabulary(name: string): Promise<Vocabulary>;
  /** Files, images and relations, whose stored form depends on blobs and on other items. */
  convertReference(field: Field, input: unknown, previous: unknown): Promise<unknown>;
  /** Turns the links to the site in a converted value into links by UID. */
  storeLinks(field: Field, value: unknown): Promise<unknown>;
}

/** Makes outside input into the stored form of a field's value, or throws a `Fault`. Null stays null. */
export async function convertValue(
  field: Field,
  input: unknown,
  environment: FieldEnvironment,
  previous?: unknown,
): Promise<unknown> {
  if (input === null || input === undefined) return null;

  const scalar = SCALAR_CONVERTERS[field.kind];
  if (scalar) {
    const value = scalar(input, environment.timeZone);
    return field.holds ? environment.storeLinks(field, value) : value;
  }
  if (isListKind(field.kind)) return convertList(field, input, environment, previous);

  switch (field.kind) {
    case 'Choice':
      return convertChoice(field, input, environment);
    case 'Dict':
      return convertDict(field, input, environment, previous);
    case 'Object':
      return convertObject(field, input, environment, previous);
    case 'JSON':
      return environment.storeLinks(field, convertJson(field, input));
    case 'RichText':
      return environment.storeLinks(field, convertRichText(input));
    default:
      return environment.convertReference(field, input, previous);
  }
}

export async function vocabularyOf(
  field: Field,
  environment: Pick<FieldEnvironment, 'vocabulary'>,
): Promise<Vocabulary> {
  return field.vocabulary ? environment.vocabulary(field.vocabulary) : simpleVocabulary(field.choices ?? []);
}

/** Takes a token, a value, or `{token}` as replies give it. Whether it is a valid choice is a constraint. */
async function convertChoice(field: Field, input: unknown, environment: FieldEnvironment): Promise<unknown> {
  const given = isObject(input) ? input.token : input;
  if (given === null) return null;
  if (typeof given === 'number' || typeof given === 'boolean') return given;
  if (typeof given !== 'string') throw wrongType('a token', given);

  const term = await (await vocabularyOf(field, environment)).byToken(given);
  return term ? term.value : toText(given) || null;
}

async function convertList(
  field: Field,
  input: unknown,
  environment: FieldEnvironment,
  previous: unknown,
): Promise<unknown[]> {
  if (!Array.isArray(input)) throw wrongType('a list', input);
  const { valueType = ANY } = field;
  const earlier = toList(previous);
  const members: unknown[] = [];
  for (const [index, member] of input.entries()) {
    const value = await convertValue(valueType, member, environment, earlier[index]);
    if (value !== null) members.push(value);
  }
  return members;
}

async function convertDict(
  field: Field,
  input: unknown,
  environment: FieldEnvironment,
  previous: unknown,
): Promise<unknown> {
  if (!isObject(input)) throw wrongType('an object', input);
  const earlier = isObject(previous) ? previous : undefined;
  const entries: [string, unknown][] = [];
  for (const [key, value] of Object.entries(input)) {
    entries.push([key, await convertValue(field.valueType ?? ANY, value, environment, own(earlier, key))]);
  }
  return Object.fromEntries(entries);
}

async function convertObject(
  field: Field,
  input: unknown,
  environment: FieldEnvironment,
  previous: unknown,
): Promise<unknown> {
  if (!isObject(input)) throw wrongType('an object', input);
  const earlier = isObject(previous) ? previous : undefined;
  const entries: [string, unknown][] = [];
  for (const [name, part] of Object.entries(field.fields ?? {})) {
    const value = await convertValue(part, fieldValue(part, input, name), environment, own(earlier, name));
    entries.push([name, value ?? part.missingValue ?? null]);
  }
  return Object.fromEntries(entries);
}

const ANY: Field = { kind: 'JSON' };

function convertJson(field: Field, input: unknown): unknown {
  if (field.holds === 'blocks' && !isObject(input)) throw wrongType('an object of blocks', input);
  if (nestsDeeperThan(input, LIMITS.jsonNesting)) {
    throw new Fault('InvalidValue', {
      value: `JSON nested over ${LIMITS.jsonNesting} deep`,
      expected: 'allowed',
    });
  }
  return input;
}

/** Plain text is escaped when it is shown. Everything else is sanitised, whatever type it claims to be. */
function convertRichText(input: unknown): RichTextValue {
  const given = typeof input === 'string' ? { data: input } : input;
  if (!isObject(given)) throw wrongType("text, or an object with 'data'", input);
  const data = toText(given.data ?? '');
  const declared = given['content-type'] ?? given.contentType ?? 'text/html';
  if (typeof declared !== 'string')
    throw new Fault('InvalidValue', { value: quote(declared), expected: 'a media type' });

  if (declared === 'text/plain') return { data, contentType: declared };
  return { data: sanitizeHtml(data), contentType: 'text/html' };
}
