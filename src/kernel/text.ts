const ASCII = /^[\x20-\x7e\s]*$/;
const ACCENTS = /[\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\u0591-\u05c7\u064b-\u065f\u00ad]/g;

/** Letters that carry their accent inside, where Unicode has no decomposition. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ς: 'σ',
};
const SPECIAL_LETTER = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g');

/** Scripts without spaces are split into characters, which a phrase query joins again. */
export const UNSPACED = '\\p{Script=Han}\\p{Script=Hiragana}\\p{Script=Katakana}\\u30fc';
const WORD = new RegExp(`[${UNSPACED}]\\p{M}*|(?:(?![${UNSPACED}])[\\p{L}\\p{N}\\p{M}])+`, 'gu');
/** A word where it stands. Folding changes lengths, so text is split by this first where places matter. */
export const WRITTEN_WORD = new RegExp(
  `[${UNSPACED}]\\p{M}*|(?:(?![${UNSPACED}])[\\p{L}\\p{N}\\p{M}\\u00ad])+`,
  'gu',
);
const ASCII_WORD = /[a-z0-9]+/g;
const LONGEST_WORD = 100;

/** Text without its case, accents and Unicode normal form, for comparing and searching. */
export function foldText(text: string): string {
  if (ASCII.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(ACCENTS, '')
    .replace(SPECIAL_LETTER, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .normalize('NFC');
}

/** The folded words of a text. Indexes and queries share this, so both databases find the same. */
export function wordsOf(text: string): string[] {
  return split(foldText(text));
}

/** The words in lower case with their accents, which a stemmer needs. */
export function writtenWordsOf(text: string): string[] {
  return split(text.normalize('NFKC').toLowerCase().replaceAll('\u00ad', ''));
}

/** Such text needs no folding beyond its case, which saves most of the work. */
export function isAscii(text: string): boolean {
  return ASCII.test(text);
}

function split(text: string): string[] {
  const words = text.match(ASCII.test(text) ? ASCII_WORD : WORD) ?? [];
  return words.map((word) => (word.length > LONGEST_WORD ? [...word].slice(0, LONGEST_WORD).join('') : word));
}
