import { setImmediate } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { foldText, isAscii, wordsOf, writtenWordsOf } from '../../kernel/text.ts';
import type { Variant } from '../../store/text-query.ts';
import { partsOf } from './compounds.ts';
import { loadStemmer, type Stemmer, stemmedAs } from './stemmers.ts';
import { hasUnspaced, pairsIn } from './unspaced.ts';

interface Language {
  readonly stem: Stemmer;
  /** What each recent word is indexed under, beside itself. */
  readonly known: LRUCache<string, readonly string[]>;
}

/** No word has this sign, so no word or prefix matches a stem or a pair. Two letters for the language follow it. */
const MARK = '¤';
const PAIR = `${MARK}${MARK}${MARK}`;
const STEMMABLE = /^[\p{L}\p{M}]{2,}$/u;
const REMEMBERED_WORDS = 20_000;
const SLICE_LENGTH = 10_000;
const SLICE = new RegExp(`.{1,${SLICE_LENGTH}}\\S{0,200}`, 'gsu');

const languages = new Map<string, Language>();

/**
 * A text's folded words in order. After them come, once each, its stems and its pairs of characters. A long text is
 * taken in slices, between which other requests get their turn.
 */
export async function indexedWords(text: string, language: string): Promise<string[]> {
  const code = stemmedAs(language);
  const slices: string[][] = [];
  const extra = new Set<string>();
  for (const slice of text.length > SLICE_LENGTH ? (text.match(SLICE) ?? []) : [text]) {
    if (slices.length > 0) await setImmediate();
    const words = wordsOf(slice);
    const written = isAscii(slice) ? words : writtenWordsOf(slice);
    if (code) for (const word of new Set(written)) for (const stem of stemsIn(word, code)) extra.add(stem);
    if (written !== words && hasUnspaced(slice)) {
      const before = slices.at(-1)?.slice(-1) ?? [];
      for (const pair of pairsIn([...before, ...words])) extra.add(PAIR + pair);
    }
    slices.push(words);
  }
  return ([] as string[]).concat(...slices, [...extra]);
}

/** What else finds an unquoted term: a word's stem in each language, or all the pairs of Chinese or Japanese. */
export function variantsOf(term: string, languageTags: readonly string[]): Variant[] {
  const [word = '', ...more] = writtenWordsOf(term);
  if (more.length > 0) {
    const words = wordsOf(term);
    return words.every(hasUnspaced) ? [pairsIn(words).map((pair) => PAIR + pair)] : [];
  }
  const codes = new Set(languageTags.flatMap((tag) => stemmedAs(tag) ?? []));
  return STEMMABLE.test(word) ? [...codes].map((code) => [markedStem(word, code)]) : [];
}

/** The stems under which the index has one written word of an item. */
export function stemsOfWord(written: string, language: string): string[] {
  const code = stemmedAs(language);
  return code ? writtenWordsOf(written).flatMap((word) => stemsIn(word, code)) : [];
}

/** A stem or a pair without its mark. */
export function lettersOf(marked: string): string {
  return marked.slice(PAIR.length);
}

function stemsIn(word: string, code: string): readonly string[] {
  const { known } = languageFor(code);
  const remembered = known.get(word);
  if (remembered) return remembered;

  // A word is a slice, which would keep its whole text in memory.
  const copy = Buffer.from(word).toString();
  const forms = STEMMABLE.test(copy) ? [copy, ...(code === 'de' ? partsOf(copy) : [])] : [];
  const stems = forms.map((form) => markedStem(form, code));
  known.set(copy, stems);
  return stems;
}

function markedStem(word: string, code: string): string {
  return `${MARK}${code}${foldText(languageFor(code).stem(word))}`;
}

function languageFor(code: string): Language {
  let language = languages.get(code);
  if (!language) {
    language = { stem: loadStemmer(code), known: new LRUCache({ max: REMEMBERED_WORDS }) };
    languages.set(code, language);
  }
  return language;
}
