import { isObject, nestsDeeperThan, own, toList } from '../kernel/json.ts';
import { LIMITS } from '../kernel/limits.ts';
import { SCALAR_CONVERTERS, toText } from './convert-scalar.ts';
import { Fault, inPart, quote, wrongType } from './fault.ts';
import { type Field, isListKind, type RichTextValue } from './field.ts';
import { sanitizeHtml, textToHtml, textToQuotedHtml } from './html.ts';
import { type Source, simpleVocabulary, type Vocabulary } from './vocabulary.ts';

/** What converting and checking need from the site. */
export interface FieldEnvironment {
  readonly timeZone: string;
  /** By its name, or a field's own source. */
  vocabulary(ref: string | Source): Promise<Vocabulary>;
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
      return convertChoice(field, input, environment, previous);
    case 'Dict':
      return convertDict(field, input, environment, previous);
    case 'Object':
      return convertObject(field, input, environment, previous);
    case 'JSON':
      return environment.storeLinks(field, convertJson(field, input));
    case 'RichText':
      return environment.storeLinks(field, convertRichText(input, previous));
    default:
      return environment.convertReference(field, input, previous);
  }
}

export async function vocabularyOf(
  field: Field,
  environment: Pick<FieldEnvironment, 'vocabulary'>,
): Promise<Vocabulary> {
  const ref = typeof field.source === 'object' ? field.source : field.vocabulary;
  return ref ? environment.vocabulary(ref) : simpleVocabulary(field.choices ?? []);
}

/** Takes a token, a value, or `{token}` as replies give it. Whether it is a valid choice is a constraint. */
async function convertChoice(
  field: Field,
  input: unknown,
  environment: FieldEnvironment,
  previous: unknown,
): Promise<unknown> {
  const given = isObject(input) ? input.token : input;
  if (given === null) return null;
  if (typeof given !== 'string' && typeof given !== 'number' && typeof given !== 'boolean') {
    throw wrongType('a token', input);
  }
  const vocabulary = await vocabularyOf(field, environment);
  const isKept = given === previous;
  if (typeof given !== 'string' && (isKept || (await vocabulary.byValue(given)))) return given;

  const term = await vocabulary.byToken(isKept ? String(given) : toText(String(given)));
  return term?.value ?? (given === '' ? null : given);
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
    const value = await inPlace(
      `Entry ${index + 1}`,
      convertValue(valueType, member, environment, earlier[index]),
    );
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
    const converted = convertValue(field.valueType ?? ANY, value, environment, own(earlier, key));
    const member = await inPlace(quote(key), converted);
    entries.push([await inPlace(`Key ${quote(key)}`, convertKey(field, key, environment)), member]);
  }
  return Object.fromEntries(entries);
}

/** A key must be a value of its field too, and is stored as text. */
async function convertKey({ keyType }: Field, key: string, environment: FieldEnvironment): Promise<string> {
  if (!keyType || !SCALAR_CONVERTERS[keyType.kind]) return key;
  const value = await convertValue(keyType, key, environment);
  // Trimming could make two keys one.
  return typeof value === 'number' ? String(value) : key;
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
    const given = Object.hasOwn(input, name) ? input[name] : part.default;
    const value = await inPlace(name, convertValue(part, given, environment, own(earlier, name)));
    entries.push([name, value ?? part.missingValue ?? null]);
  }
  // Parts that the schema no longer has stay stored.
  return { ...earlier, ...Object.fromEntries(entries) };
}

async function inPlace<T>(place: string, conversion: Promise<T>): Promise<T> {
  try {
    return await conversion;
  } catch (error) {
    if (error instanceof Fault) error.problem = inPart(place, error.problem);
    throw error;
  }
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
function convertRichText(input: unknown, previous: unknown): RichTextValue {
  const given = typeof input === 'string' ? { data: input } : input;
  if (!isObject(given)) throw wrongType("text, or an object with 'data'", input);
  const data = toText(given.data ?? '');
  const declared = given['content-type'] ?? given.contentType ?? 'text/html';
  if (typeof declared !== 'string')
    throw new Fault('InvalidValue', { value: quote(declared), expected: 'a media type' });

  // Replies give plain text as HTML. Sent back untouched, it is no change.
  const plain =
    isObject(previous) && previous.contentType === 'text/plain' ? String(previous.data) : undefined;
  if (plain !== undefined && [textToHtml(plain), textToQuotedHtml(plain)].includes(data))
    return { data: plain, contentType: 'text/plain' };
  if (declared === 'text/plain') return { data, contentType: declared };
  return { data: sanitizeHtml(data), contentType: 'text/html' };
}
