import { LIMITS } from '../kernel/limits.ts';
import { wordsOf } from '../kernel/text.ts';
import type { Phrase, TextPlace, TextQuery } from '../store/text-query.ts';
import { hasUnspaced, wordsInRun } from './words/unspaced.ts';
import { variantsOf } from './words/variants.ts';

/** A term is one phrase, or several where it was typed without spaces. */
type Token = Phrase[] | '(' | ')' | '-' | 'and' | 'or' | 'not';

/** Terms that must all be present, and terms that must not. */
interface Clause {
  readonly include: TextQuery[];
  readonly exclude: TextQuery[];
}

interface Piece {
  readonly text: string;
  readonly prefix: boolean;
  readonly isExact: boolean;
}

/** A minus that starts a term, a parenthesis, a phrase that may lack its closing quote, or a bare term. */
const TOKEN = /(?<minus>(?<=^|[\s(])-(?=[^\s-]))|[()]|"[^"]*(?:"\*?)?|[^\s()"]+/g;
const PHRASE_OR_WORD = /"[^"]*"|[^\s"()*?+-]+/g;
const CURLY_QUOTES = /[“”„]/g;
/** What comes before the first wildcard that follows something else. */
const BEFORE_WILDCARD = /^[*?]*([^*?]+)[*?]/;
/** SQLite's parser of text queries has a small stack. */
const DEEPEST_GROUP = 5;
/** Far more than the limit on words leaves of a term. */
const LONGEST_RUN = 1000;

/**
 * Reads words, "phrases", prefixes*, `and`, `or`, `not`, `-` and parentheses. Any text is a valid query: what makes
 * no sense is skipped, as are words past the limit. Undefined means that nothing is left to look for. Words outside
 * quotes also find their other forms in each of `languages`.
 */
export function parseText(
  text: string,
  place: TextPlace,
  languages: readonly string[],
): TextQuery | undefined {
  return toQuery(parseGroup(tokenize(text, place, languages).values(), place));
}

/** The text as a query in which every word outside quotes is a prefix, and nothing is an operator. */
export function asPrefixes(text: string): string {
  const terms = text.replace(CURLY_QUOTES, '"').match(PHRASE_OR_WORD) ?? [''];
  return terms.map((term) => (term.startsWith('"') ? term : `${term}*`)).join(' ');
}

function tokenize(text: string, place: TextPlace, languages: readonly string[]): Token[] {
  const tokens: Token[] = [];
  let wordsLeft: number = LIMITS.searchTerms;
  let depth = 0;

  for (const { 0: term, groups } of text.replace(CURLY_QUOTES, '"').matchAll(TOKEN)) {
    const sign = term.toLowerCase();
    if (sign === '(') {
      depth += 1;
      if (depth <= DEEPEST_GROUP) tokens.push(sign);
    } else if (sign === ')') {
      if (depth > 0 && depth <= DEEPEST_GROUP) tokens.push(sign);
      depth = Math.max(depth - 1, 0);
    } else if (sign === 'and' || sign === 'or' || sign === 'not') {
      tokens.push(sign);
      wordsLeft -= 1;
    } else if (groups?.minus) {
      tokens.push('-');
    } else {
      const phrases: Phrase[] = [];
      for (const piece of piecesOf(term)) {
        const words = wordsOf(piece.text);
        const kept = words.slice(0, wordsLeft);
        const variants = piece.isExact || kept.length < words.length ? [] : variantsOf(piece.text, languages);
        const written = kept.length < words.length ? undefined : piece;
        if (kept.length > 0)
          phrases.push({ kind: 'phrase', place, words: kept, prefix: piece.prefix, variants, written });
        wordsLeft -= kept.length;
      }
      if (phrases.length > 0) tokens.push(phrases);
      else if (tokens.at(-1) === '-') tokens.pop();
    }
    if (wordsLeft <= 0) break;
  }
  return tokens;
}

/** Neither database can match inside a word, so a term counts up to its first wildcard, as a prefix. */
function piecesOf(term: string): Piece[] {
  if (term.startsWith('"')) return [{ text: term, prefix: /\*"?$/.test(term), isExact: true }];
  const start = BEFORE_WILDCARD.exec(term)?.[1];
  const text = start ?? term;
  const texts = hasUnspaced(text) ? wordsInRun(text.slice(0, LONGEST_RUN).normalize('NFKC')) : [text];
  return texts.map((each, place) => ({
    text: each,
    prefix: start !== undefined && place === texts.length - 1,
    isExact: false,
  }));
}

/** Reads up to the parenthesis that closes this group. `and` binds more tightly than `or`. */
function parseGroup(tokens: Iterator<Token>, place: TextPlace): Clause {
  let clause: Clause = { include: [], exclude: [] };
  const choices = [clause];
  let negated = false;

  for (let next = tokens.next(); !next.done && next.value !== ')'; next = tokens.next()) {
    const token = next.value;
    if (token === '(') {
      add(clause, parseGroup(tokens, place), negated);
    } else if (typeof token !== 'string') {
      add(clause, { include: token, exclude: [] }, negated);
    } else if (token !== '-' && clause.include.length + clause.exclude.length === 0) {
      // With nothing on its left, as in "Not Found", an operator is a word.
      clause.include.push({ kind: 'phrase', place, words: [token], prefix: false });
    } else if (token === 'or') {
      clause = { include: [], exclude: [] };
      choices.push(clause);
    } else {
      negated = token !== 'and';
      continue;
    }
    negated = false;
  }

  if (choices.length === 1) return clause;
  const queries = choices.flatMap((choice) => toQuery(choice) ?? []);
  return { include: queries.length > 1 ? [{ kind: 'any', choices: queries }] : queries, exclude: [] };
}

function add(clause: Clause, part: Clause, negated: boolean): void {
  if (negated) {
    const query = toQuery(part);
    if (query) clause.exclude.push(query);
  } else {
    clause.include.push(...part.include);
    clause.exclude.push(...part.exclude);
  }
}

/** Exclusions alone find nothing. */
function toQuery({ include, exclude }: Clause): TextQuery | undefined {
  if (include.length === 0) return undefined;
  return include.length === 1 && exclude.length === 0 ? include[0] : { kind: 'all', include, exclude };
}
