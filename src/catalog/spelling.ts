import { foldText, WRITTEN_WORD } from '../kernel/text.ts';
import type { Scope } from '../site/scope.ts';
import type { Condition } from '../store/conditions.ts';
import { type Hit, searchHits } from '../store/search.ts';
import type { Phrase, TextQuery } from '../store/text-query.ts';
import { type ParsedQuery, parseConditions } from './query.ts';
import { toSearch } from './search.ts';
import { textsOf } from './snippets.ts';

/** A word that isn't quoted, excluded or a part of something longer. */
const FREE_WORD = /"[^"]*"?|(?<=^|[\s(])(?<word>[\p{L}\p{M}]{4,25})(?<star>\*?)(?=$|[\s)])/gu;
const ALPHABETS = [
  'abcdefghijklmnopqrstuvwxyz',
  'абвгдежзиклмнопрстуфхцчшщъыьэюяієђјљњћџ',
  'αβγδεζηθικλμνξοπρστυφχψω',
];
const MOST_WORDS = 5;
const SAMPLED_ITEMS = 10;
/** Shorter starts of words lead to words that have nothing to do with the one that was meant. */
const SHORTEST_START = 6;

/**
 * The text with its unknown words mended, if that finds something. `others` is the rest of the query. There is no
 * dictionary: a word is proposed only after it has been read in an item that the actor may view.
 */
export async function suggestSpelling(
  scope: Scope,
  text: string,
  others: ParsedQuery,
): Promise<string | undefined> {
  const finds = async (SearchableText: string): Promise<boolean> =>
    (await sample(scope, others, parseConditions(scope, { SearchableText }), 1)).length > 0;
  const terms = [...text.matchAll(FREE_WORD)].filter(({ groups }) => groups?.word);
  if (terms.length > MOST_WORDS) return undefined;

  let mended = text;
  for (const { 0: term, index, groups: { word = '' } = {} } of terms.toReversed()) {
    const meant = (await finds(term)) ? undefined : await nearestWord(scope, others, foldText(word));
    if (meant) mended = mended.slice(0, index) + meant + mended.slice(index + word.length);
  }
  return mended !== text && (await finds(mended)) ? mended : undefined;
}

/** Whole words come first, and then longer ones, such as a plural. */
async function nearestWord(scope: Scope, others: ParsedQuery, word: string): Promise<string | undefined> {
  const near = oneSlipFrom(word);
  const lengths = [word.length - 1, word.length, word.length + 1];
  for (const prefix of word.length >= SHORTEST_START ? [false, true] : [false]) {
    const choices = [...near].map(
      (each): Phrase => ({ kind: 'phrase', place: 'all', words: [each], prefix }),
    );
    const query: TextQuery = { kind: 'any', choices };
    const hits = await sample(scope, others, [{ kind: 'text', query }], SAMPLED_ITEMS);
    const found = await commonestWord(scope, hits, (folded) =>
      prefix ? lengths.some((length) => near.has(folded.slice(0, length))) : near.has(folded),
    );
    if (found) return found;
  }
  return undefined;
}

/** With a letter missing, added or wrong, or with two swapped. */
function oneSlipFrom(word: string): Set<string> {
  const letters = [...word];
  const alphabet = ALPHABETS.find((each) => each.includes(letters[0] ?? '')) ?? '';
  const near = new Set<string>();
  for (let place = 0; place <= letters.length; place += 1) {
    const [before, here = '', next = ''] = [
      letters.slice(0, place).join(''),
      letters[place],
      letters[place + 1],
    ];
    const after = letters.slice(place + 2).join('');
    near.add(before + next + after).add(before + next + here + after);
    for (const letter of alphabet)
      near.add(before + letter + next + after).add(before + letter + here + next + after);
  }
  near.delete(word);
  return near;
}

/** Text that stands inside another condition isn't ranked, which saves most of the work. */
function sample(
  scope: Scope,
  others: ParsedQuery,
  conditions: readonly Condition[],
  size: number,
): Promise<Hit[]> {
  const search = toSearch(scope, { conditions: others.conditions, sort: [] }, { size });
  return searchHits(scope.db, { ...search, conditions: [...search.conditions, { kind: 'all', conditions }] });
}

/** As it is written most often. */
async function commonestWord(
  scope: Scope,
  hits: readonly Hit[],
  isWanted: (folded: string) => boolean,
): Promise<string | undefined> {
  const counts = new Map<string, number>();
  for (const { title, description, body, files } of (await textsOf(scope, hits)).values()) {
    const text = [title, description, body, ...files.map((file) => file.text)].join('\n');
    for (const written of new Set(text.match(WRITTEN_WORD))) {
      if (isWanted(foldText(written))) counts.set(written, (counts.get(written) ?? 0) + 1);
    }
  }
  return [...counts].sort(
    ([a, inA], [b, inB]) => inB - inA || a.length - b.length || a.localeCompare(b),
  )[0]?.[0];
}
