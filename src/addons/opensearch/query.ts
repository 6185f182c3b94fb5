import type { SoughtText } from '../../index.ts';
import type { JsonObject } from './json.ts';

type Phrase = Extract<SoughtText, { kind: 'phrase' }>;

/** As in the catalog. */
const WEIGHTS = Object.entries({ 'pleach.title': 10, 'pleach.description': 4, 'pleach.text': 1 });
const PLAIN = WEIGHTS.map(([field, weight]) => `${field}.plain^${weight}`);
const ANALYSED = WEIGHTS.flatMap(([field, weight]) => [`${field}^${weight}`, `${field}.*^${weight}`]);
/** The analyser makes a word of each Chinese or Japanese character. */
const ONE_WORD = /^(?:(?![\p{Script=Han}\p{Script=Hiragana}])[\p{L}\p{N}\p{M}])+$/u;

/** The text is only ever a value in it, and never the server's query syntax. */
export function queryFor(sought: SoughtText): JsonObject {
  if (sought.kind === 'any') return anyOf(sought.choices.map(queryFor));
  if (sought.kind === 'all')
    return { bool: { must: sought.include.map(queryFor), must_not: sought.exclude.map(queryFor) } };
  return phraseQuery(sought);
}

function phraseQuery({ text, isExact, isPrefix }: Phrase): JsonObject {
  const match = (type: string, fields: readonly string[], more: JsonObject = {}): JsonObject => ({
    multi_match: { query: text.normalize('NFC'), type, fields, tie_breaker: 0.3, ...more },
  });
  const whole = match('phrase', isExact ? PLAIN : ANALYSED);
  if (!isPrefix) return whole;
  // Only the first of these finds every word with that start.
  const started = ONE_WORD.test(text)
    ? match('bool_prefix', PLAIN, { operator: 'and' })
    : match('phrase_prefix', PLAIN, { max_expansions: 200 });
  return anyOf([whole, started]);
}

function anyOf(should: readonly JsonObject[]): JsonObject {
  return { bool: { should, minimum_should_match: 1 } };
}
