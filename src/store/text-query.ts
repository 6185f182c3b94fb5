/** Folded words, and after them what variants look for. `named` holds the text indexes of add-ons, by index name. */
export interface IndexedText {
  readonly title: readonly string[];
  readonly description: readonly string[];
  readonly body: readonly string[];
  readonly named: Readonly<Record<string, readonly string[]>>;
}

/** Where to look. `all` is title, description and body. */
export type TextPlace = 'all' | 'title' | 'description' | { readonly named: string };

/** Words of the index, such as a stem, that stand for a phrase where an item has them all, in any order. */
export type Variant = readonly string[];

export interface Phrase {
  readonly kind: 'phrase';
  readonly place: TextPlace;
  readonly words: readonly string[];
  /** The last word may go on. */
  readonly prefix: boolean;
  /** An item that has the phrase itself has a variant too, and so ranks higher. */
  readonly variants?: readonly Variant[];
  /** As it was typed, for a search engine that splits and folds words in its own way. */
  readonly written?: { readonly text: string; readonly isExact: boolean };
}

export type TextQuery =
  | Phrase
  | { readonly kind: 'all'; readonly include: readonly TextQuery[]; readonly exclude: readonly TextQuery[] }
  | { readonly kind: 'any'; readonly choices: readonly TextQuery[] };

/** All named indexes share one column, each word marked with its index by a sign that no word contains. */
export function markedWords({ named }: IndexedText): string[] {
  return Object.entries(named).flatMap(([name, words]) => words.map((word) => mark(name, word)));
}

export function storedWords({ place, words }: Phrase): readonly string[] {
  return typeof place === 'string' ? words : words.map((word) => mark(place.named, word));
}

export interface TextSyntax {
  readonly and: string;
  readonly or: string;
  readonly andNot: string;
  phrase(phrase: Phrase): string;
}

export function writeTextQuery(query: TextQuery, syntax: TextSyntax): string {
  const write = (parts: readonly TextQuery[]): string[] => parts.map((part) => writeTextQuery(part, syntax));
  if (query.kind === 'phrase') return writePhrase(query, syntax);
  if (query.kind === 'any') return `(${write(query.choices).join(syntax.or)})`;
  const included = `(${write(query.include).join(syntax.and)})`;
  return query.exclude.length > 0 ? `(${[included, ...write(query.exclude)].join(syntax.andNot)})` : included;
}

function writePhrase(phrase: Phrase, syntax: TextSyntax): string {
  const variants = (phrase.variants ?? []).map((words) =>
    words.map((word) => syntax.phrase({ ...phrase, words: [word], prefix: false })).join(syntax.and),
  );
  return `(${[syntax.phrase(phrase), ...variants].join(syntax.or)})`;
}

function mark(index: string, word: string): string {
  return `§${Buffer.from(index).toString('hex')}§${word}`;
}
