import { parseText } from '../../catalog/text-parser.ts';
import { wordsOf } from '../../kernel/text.ts';
import type { Phrase, TextQuery } from '../../store/text-query.ts';
import { withOpenEnd } from './wish.ts';

export interface Match {
  readonly start: number;
  readonly end: number;
}

const UNSPACED = '\\p{Script=Han}\\p{Script=Hiragana}\\p{Script=Katakana}';
/** A word as it is written. Folding changes lengths, so the text is split first and folded word by word. */
const WRITTEN_WORD = new RegExp(
  `[${UNSPACED}]\\p{M}*|(?:(?![${UNSPACED}])[\\p{L}\\p{N}\\p{M}\\u00ad])+`,
  'gu',
);
const SPACE = /\s+/g;

/** The words and phrases that a search asks for, without those that it excludes. */
export function phrasesOf(text: string): Phrase[] {
  const query = parseText(withOpenEnd(text), 'all');
  return query ? wantedBy(query) : [];
}

/** Where the catalog would find the phrases, in order and without overlaps. */
export function* matchesIn(text: string, phrases: readonly Phrase[]): Generator<Match, undefined> {
  if (phrases.length === 0) return;
  const words: string[] = [];
  const starts: number[] = [];
  let done = 0;

  for (const { 0: written, index } of text.matchAll(WRITTEN_WORD)) {
    for (const word of wordsOf(written)) {
      words.push(word);
      starts.push(index);
    }
    const phrase = phrases.find((each) => endsWith(words, each));
    if (!phrase) continue;
    const start = Math.max(starts.at(-phrase.words.length) ?? index, done);
    done = index + written.length;
    yield { start, end: done };
  }
}

export function hasMatch(text: string, phrases: readonly Phrase[]): boolean {
  return !matchesIn(text, phrases).next().done;
}

/** About `length` characters around the first match, or else from the start, cut between words where there are any. */
export function excerptOf(whole: string, phrases: readonly Phrase[], length: number): string {
  if (length === 0) return '';
  const text = whole.replace(SPACE, ' ').trim();
  if (text.length <= length) return text;

  const match = matchesIn(text, phrases).next().value ?? { start: 0, end: 0 };
  let start =
    match.end < length * 0.75 ? 0 : Math.min(match.start - Math.floor(length / 4), text.length - length);
  start = Math.max(start, 0);
  let end = Math.max(start + length, match.end);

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
