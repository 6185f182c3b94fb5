import { createRequire } from 'node:module';
import { own } from '../../kernel/json.ts';

export type Stemmer = (word: string) => string;

/** Snowball's stemmers, by language code. */
const STEMMERS: Readonly<Record<string, string>> = {
  ar: 'arabic',
  da: 'danish',
  de: 'german',
  en: 'english',
  es: 'spanish',
  fi: 'finnish',
  fr: 'french',
  ga: 'irish',
  hu: 'hungarian',
  hy: 'armenian',
  id: 'indonesian',
  it: 'italian',
  lt: 'lithuanian',
  ne: 'nepali',
  nl: 'dutch',
  no: 'norwegian',
  pt: 'portuguese',
  ro: 'romanian',
  ru: 'russian',
  sr: 'serbian',
  sv: 'swedish',
  ta: 'tamil',
  tr: 'turkish',
};
const ALIASES: Readonly<Record<string, string>> = { nb: 'no', nn: 'no' };

/** Indexing is synchronous, and so must be what it loads on first use. */
const require = createRequire(import.meta.url);

/** The two letters under which a language such as `pt-BR` has a stemmer, if it has one. */
export function stemmedAs(language: string): string | undefined {
  const [base = ''] = language.toLowerCase().split(/[-_]/);
  return own(STEMMERS, base) ? base : own(ALIASES, base);
}

/** It takes words in lower case, with their accents. */
export function loadStemmer(code: string): Stemmer {
  // The collection has Porter's first stemmer for English, which takes "news" for "new".
  if (code === 'en') return (require('porter2') as { stem: Stemmer }).stem;
  return (require(`@orama/stemmers/${STEMMERS[code]}`) as { stemmer: Stemmer }).stemmer;
}
