import { foldText, WRITTEN_WORD, wordsOf } from '../kernel/text.ts';
import type { Site } from '../site/site.ts';
import type { Phrase, TextQuery } from '../store/text-query.ts';
import { languagesOfQueries } from './languages.ts';
import { parseText } from './text-parser.ts';
import { lettersOf, stemsOfWord } from './words/variants.ts';

export interface Match {
  readonly start: number;
  readonly end: number;
}

/** What is looked for, and the language of the text in which it is. */
export interface Sought {
  readonly phrases: readonly Phrase[];
  readonly language: string;
}

const NOTHING: Sought = { phrases: [], language: '' };
const SPACE = /\s+/g;
const PARAGRAPH = /[^\n]+(?:\n[^\n]+)*/g;

/** The words and phrases that a search asks for, without those that it excludes. */
export function phrasesOf(site: Site, text: string): Phrase[] {
  const query = parseText(text, 'all', languagesOfQueries(site));
  return query ? wantedBy(query) : [];
}

/** Where the catalog would find the phrases, in order and without overlaps. */
export function* matchesIn(text: string, { phrases, language }: Sought): Generator<Match, undefined> {
  if (phrases.length === 0) return;
  const words: string[] = [];
  const starts: number[] = [];
  let done = 0;

  for (const { 0: written, index } of text.matchAll(WRITTEN_WORD)) {
    for (const word of wordsOf(written)) {
      words.push(word);
      starts.push(index);
    }
    const stems = stemsOfWord(written, language);
    const phrase = phrases.find(
      (each) => endsWith(words, each) || each.variants?.some(([stem = '']) => stems.includes(stem)),
    );
    if (!phrase) continue;
    const start = Math.max(starts.at(-phrase.words.length) ?? index, done);
    done = index + written.length;
    yield { start, end: done };
  }
}

/** Where the first paragraph with a match starts. Only those that have the right letters are split into words. */
export function paragraphWithMatch(text: string, sought: Sought): number | undefined {
  const clues = sought.phrases.flatMap(({ words: [first = ''], variants = [] }) => [
    first,
    // A stem's last letter may be none of the word's, as in "happi".
    ...variants.map(([stem = '']) => lettersOf(stem).slice(0, -1)),
  ]);
  for (const { 0: paragraph, index } of text.matchAll(PARAGRAPH)) {
    const folded = foldText(paragraph);
    if (clues.some((clue) => folded.includes(clue)) && !matchesIn(paragraph, sought).next().done)
      return index;
  }
  return undefined;
}

/** About `length` characters around the first match, or else from the start, cut between words where there are any. */
export function excerptOf(whole: string, length: number, sought = NOTHING): string {
  if (length === 0) return '';
  const text = whole.replace(SPACE, ' ').trim();
  if (text.length <= length) return text;

  const match = matchesIn(text, sought).next().value ?? { start: 0, end: 0 };
  let start =
    match.end < length * 0.75 ? 0 : Math.min(match.start - Math.floor(length / 4), text.length - length);
  start = Math.max(start, 0);
  let end = Math.min(Math.max(start + length, match.end), match.start + length);

  const firstSpace = text.indexOf(' ', start - 1);
  if (start > 0 && firstSpace >= 0 && firstSpace < match.start) start = firstSpace + 1;
  const lastSpace = text.lastIndexOf(' ', end);
  if (end < text.length && lastSpace >= Math.max(match.end, start + 1)) end = lastSpace;

  const cut = text.slice(start, end).replace(/^\p{Surrogate}|\p{Surrogate}$/gu, '');
  return `${start > 0 ? '… ' : ''}${cut}${end < text.length ? ' …' : ''}`;
}

function wantedBy(query: TextQuery): Phrase[] {
  if (query.kind === 'phrase') return [query];
  return (query.kind === 'all' ? query.include : query.choices).flatMap(wantedBy);
}

function endsWith(read: readonly string[], { words, prefix }: Phrase): boolean {
  return words.every((word, index) => {
    const found = read[read.length - words.length + index];
    return prefix && index === words.length - 1 ? found?.startsWith(word) : found === word;
  });
}
