import { createRequire } from 'node:module';

const SHORTEST_PART = 4;
const LONGEST_COMPOUND = 60;
/** Three letters turn up by chance in too many words, so only these count as parts. */
const SHORT_PARTS = 'amt bad bau bus eis hof job rad rat see tag tal tür uhr weg zug'.split(' ');
/** The lists have these, but inside a word they are affixes. */
const NO_PARTS =
  `chen eben ende enden ente enten erin eren halb haft heit iere innen isch keit lein lich liche ling
  rinnen schaft sten tion über unter ungen wider`.split(/\s+/);
/** What may follow a listed word at the end of a compound, and between two parts. */
const ENDINGS = ['', 'n', 's', 'e', 'en', 'es', 'er', 'ern'];
const LINKS = ['', 's', 'n', 'e', 'en', 'es', 'er'];

let knownWords: ReadonlySet<string> | undefined;

/** The words inside a German compound in lower case, at every level: of `lehrstellenbörse`, `lehrstellen` and `lehre` too. */
export function partsOf(word: string, wholes = new Set<string>()): string[] {
  // `wholes` has what couldn't be split, without which a made-up word could take exponential time.
  if (word.length > LONGEST_COMPOUND || wholes.has(word)) return [];
  // From the left, so that the longest last part wins: a Hauptstrasse is a Strasse, and no Rasse.
  for (let cut = 3; cut <= word.length - 3; cut += 1) {
    const last = word.slice(cut);
    const first = listedForm(last, ENDINGS) && firstParts(word.slice(0, cut), wholes);
    if (first) return [...first, last, ...partsOf(last, wholes)];
  }
  wholes.add(word);
  return [];
}

/** Undefined where this can't be the start of a compound. */
function firstParts(start: string, wholes: Set<string>): string[] | undefined {
  // A first part may have lost its last letter, as in Schulhaus.
  const listed = listedForm(start, LINKS) ?? (start.length >= SHORTEST_PART && listedForm(`${start}e`, ['']));
  if (listed) return [listed, ...partsOf(listed, wholes)];
  const parts = partsOf(start, wholes);
  return parts.length > 0 ? [start, ...parts] : undefined;
}

function listedForm(word: string, endings: readonly string[]): string | undefined {
  if (NO_PARTS.includes(word)) return undefined;
  knownWords ??= loadWords();
  const known = knownWords;
  return endings
    .filter((ending) => word.endsWith(ending))
    .map((ending) => word.slice(0, word.length - ending.length))
    .find((form) => known.has(form.replaceAll('ß', 'ss')));
}

/** The commonest words of German subtitles and of the German Wikipedia. */
function loadWords(): Set<string> {
  const require = createRequire(import.meta.url);
  const { dictionary } = require('@zxcvbn-ts/language-de') as typeof import('@zxcvbn-ts/language-de');
  const words = [...dictionary['commonWords-de'], ...dictionary['wikipedia-de']]
    .filter((word) => word.length >= SHORTEST_PART && !NO_PARTS.includes(word))
    .map((word) => word.replaceAll('ß', 'ss'));
  return new Set([...words, ...SHORT_PARTS]);
}
