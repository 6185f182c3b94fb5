import { foldText } from '../kernel/text.ts';
import type { Item } from '../store/item.ts';

export type TermValue = string | number | boolean;

/** `value` is stored, `token` crosses the wire, and `title` is shown. */
export interface Term {
  readonly value: TermValue;
  readonly token: string;
  readonly title: string;
  /** In a tree, the token of the term above. */
  readonly parent?: string;
}

export type TermInput =
  TermValue | { readonly value: TermValue; readonly token?: string; readonly title?: string };

export interface TreeNode {
  readonly value: TermValue;
  readonly token?: string;
  readonly title?: string;
  readonly children?: readonly TreeNode[];
}

export interface TermPage {
  readonly terms: readonly Term[];
  /** Over all pages. */
  readonly total: number;
}

type Maybe<T> = T | undefined | Promise<T | undefined>;

/** A set of terms, which may be too large to list whole. */
export interface Vocabulary {
  byToken(token: string): Maybe<Term>;
  byValue(value: TermValue): Maybe<Term>;
  /** The terms whose title contains `text`, ignoring case and accents. All of them where it is empty. */
  search(text: string): readonly Term[] | Promise<readonly Term[]>;
  /** A part of what `search` finds, for a vocabulary that can load a part for less. */
  page?(text: string, batch: { readonly start: number; readonly size: number }): Promise<TermPage>;
}

export interface TreeVocabulary extends Vocabulary {
  /** The terms from the top down to this one. Empty for an unknown value. */
  pathTo(value: TermValue): Term[];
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
  return vocabularyOfTerms(inputs.map(toTerm));
}

/** Any term can be chosen, at any depth. Each is listed before its children. */
export function treeVocabulary(nodes: readonly TreeNode[]): TreeVocabulary {
  const flatten = (node: TreeNode, above: readonly Term[]): Term[][] => {
    const parent = above.at(-1)?.token;
    const path = [...above, { ...toTerm(node), ...(parent !== undefined && { parent }) }];
    return [path, ...(node.children ?? []).flatMap((child) => flatten(child, path))];
  };
  const paths = nodes.flatMap((node) => flatten(node, []));
  return {
    ...vocabularyOfTerms(paths.flatMap((path) => path.slice(-1))),
    pathTo: (value) => paths.find((path) => path.at(-1)?.value === value) ?? [],
  };
}

function vocabularyOfTerms(terms: readonly Term[]): Vocabulary {
  return {
    byToken: (token) => terms.find((term) => term.token === token),
    byValue: (value) => terms.find((term) => term.value === value),
    search(text) {
      const wanted = foldText(text);
      return terms.filter((term) => foldText(term.title).includes(wanted));
    },
  };
}
