import { foldText } from '../kernel/text.ts';
import type { Item } from '../store/item.ts';

export type TermValue = string | number | boolean;

/** `value` is stored, `token` crosses the wire, and `title` is shown. */
export interface Term {
  readonly value: TermValue;
  readonly token: string;
  readonly title: string;
}

export type TermInput =
  TermValue | { readonly value: TermValue; readonly token?: string; readonly title?: string };

type Maybe<T> = T | undefined | Promise<T | undefined>;

/** A set of terms, which may be too large to list whole. */
export interface Vocabulary {
  byToken(token: string): Maybe<Term>;
  byValue(value: TermValue): Maybe<Term>;
  /** The terms whose title contains `text`, ignoring case and accents. All of them where it is empty. */
  search(text: string): readonly Term[] | Promise<readonly Term[]>;
}

export type Terms = Vocabulary | readonly TermInput[];

/** The terms of one field. `defineSource` makes one, and gives `scope` its type. */
export interface Source {
  /** Too large to list: clients must search it. */
  readonly queryOnly?: boolean;
  /** Needed on the context to list or search the terms. */
  readonly permission?: string;
  terms(scope: unknown, context: Item): Terms | Promise<Terms>;
}

/** Named vocabularies need a site, so their extension point is declared a floor above. */
export const VOCABULARY_POINT = 'vocabulary';

export function toTerm(input: TermInput): Term {
  const {
    value,
    token = String(value),
    title = token,
  } = typeof input === 'object' ? input : { value: input };
  return { value, token, title };
}

export function simpleVocabulary(inputs: readonly TermInput[]): Vocabulary {
  const terms = inputs.map(toTerm);
  return {
    byToken: (token) => terms.find((term) => term.token === token),
    byValue: (value) => terms.find((term) => term.value === value),
    search(text) {
      const wanted = foldText(text);
      return terms.filter((term) => foldText(term.title).includes(wanted));
    },
  };
}
