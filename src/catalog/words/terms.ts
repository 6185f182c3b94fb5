import { foldText, writtenWordsOf } from '../../kernel/text.ts';
import { loadStemmer, stemmedAs } from './stemmers.ts';
import { hasUnspaced, pairsIn } from './unspaced.ts';

/**
 * A text's words for an index of one's own: without case and accents, and stemmed where the language has a stemmer.
 * Chinese and Japanese give their characters, and each two that follow each other.
 */
export function termsOf(text: string, language: string): string[] {
  const code = stemmedAs(language);
  const words = writtenWordsOf(text);
  const stem = code === undefined ? undefined : loadStemmer(code);
  const terms = words.map((word) => foldText(stem ? stem(word) : word));
  return hasUnspaced(text) ? [...terms, ...pairsIn(terms)] : terms;
}
