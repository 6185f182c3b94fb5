import { termsOf } from '../../../index.ts';

/** A term is kept as 28 bits of its hash, above 4 bits that count its uses. So the index needs no dictionary. */
const COUNT_BITS = 4;
const MOST_USES = 2 ** COUNT_BITS - 1;

/** One word of a question, as it would be found in a passage and in its title. */
export interface Term {
  readonly inText: number;
  readonly inTitle: number;
  readonly letters: number;
}

/** Sorted, for `usesOf`. `length` counts the text's words. */
export function packTerms(
  title: string,
  text: string,
  language: string,
): { terms: Uint32Array; length: number } {
  const words = termsOf(text, language);
  const uses = new Map<number, number>();
  for (const hash of [...words.map(hashOf), ...termsOf(title, language).map(titleHashOf)])
    uses.set(hash, Math.min((uses.get(hash) ?? 0) + 1, MOST_USES));
  const terms = Uint32Array.from(uses, ([hash, count]) => (hash << COUNT_BITS) | count).sort();
  return { terms, length: words.length };
}

export function questionTerms(question: string, language: string): Term[] {
  const words = new Set(termsOf(question, language));
  return [...words].map((word) => ({
    inText: hashOf(word),
    inTitle: titleHashOf(word),
    letters: word.length,
  }));
}

export function usesOf(terms: Uint32Array, hash: number): number {
  let low = 0;
  let high = terms.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const packed = terms[middle] ?? 0;
    const found = packed >>> COUNT_BITS;
    if (found === hash) return packed & MOST_USES;
    if (found < hash) low = middle + 1;
    else high = middle;
  }
  return 0;
}

function titleHashOf(word: string): number {
  return hashOf(`title ${word}`);
}

/** FNV-1a, folded to fit. */
function hashOf(word: string): number {
  let hash = 0x811c9dc5;
  for (let place = 0; place < word.length; place++)
    hash = Math.imul(hash ^ word.charCodeAt(place), 0x01000193);
  return ((hash >>> 28) ^ hash) & 0x0fffffff;
}
