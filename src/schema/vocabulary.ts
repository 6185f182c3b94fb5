import { foldText } from '../kernel/text.ts';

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
