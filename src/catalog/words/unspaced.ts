import { UNSPACED } from '../../kernel/text.ts';

const HAS_UNSPACED = new RegExp(`[${UNSPACED}]`, 'u');
const ONE_CHARACTER = new RegExp(`^[${UNSPACED}]\\p{M}*$`, 'u');
const PARTICLE = /^\p{Script=Hiragana}$/u;

let segmenter: Intl.Segmenter | undefined;

/** Whether the text has Chinese or Japanese characters. */
export function hasUnspaced(text: string): boolean {
  return HAS_UNSPACED.test(text);
}

/** Each two characters that follow each other among folded words. */
export function pairsIn(words: readonly string[]): string[] {
  return words.flatMap((word, place) => {
    const next = words[place + 1] ?? '';
    return hasUnspaced(word) && hasUnspaced(next) ? [word + next] : [];
  });
}

/**
 * The words of a term that was typed without spaces, less Japanese particles. Only queries are split so: the index
 * holds characters, and doesn't depend on the dictionary of one version of Node.
 */
export function wordsInRun(term: string): string[] {
  segmenter ??= new Intl.Segmenter('ja', { granularity: 'word' });
  const words: string[] = [];
  let followsSingle = false;
  for (const { segment } of segmenter.segment(term)) {
    // A name that the dictionary lacks comes as single characters.
    const isSingle = ONE_CHARACTER.test(segment);
    words.push(isSingle && followsSingle ? words.pop() + segment : segment);
    followsSingle = isSingle;
  }
  const meaningful = words.filter((word) => !PARTICLE.test(word));
  return meaningful.some(hasUnspaced) ? meaningful : words;
}
