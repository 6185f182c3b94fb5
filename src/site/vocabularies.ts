import { PleachError } from '../kernel/errors.ts';
import { extensionPoint, type Overriding } from '../kernel/registry.ts';
import { simpleVocabulary, type TermInput, type Vocabulary } from '../schema/vocabulary.ts';
import type { Item } from '../store/item.ts';
import type { Scope } from './scope.ts';

type Terms = Vocabulary | readonly TermInput[];

export interface VocabularyDefinition extends Overriding {
  readonly name: string;
  /** Needed on the context to list the terms. View unless given. */
  readonly permission?: string;
  /** `context` is the item, or the container while an item is being added. */
  terms(scope: Scope, context: Item): Terms | Promise<Terms>;
}

export const vocabularyPoint = extensionPoint<VocabularyDefinition>('vocabulary', (each) => each.name);

export async function openVocabulary(scope: Scope, name: string, context: Item): Promise<Vocabulary> {
  const definition = scope.site.registry.get(vocabularyPoint, name);
  if (!definition) throw new PleachError('NotFound', `There is no vocabulary '${name}'.`);
  const terms = await definition.terms(scope, context);
  return 'search' in terms ? terms : simpleVocabulary(terms);
}

/** For reading and checking values: where the vocabulary is gone, no choice is valid, and stored ones stay. */
export async function vocabularyOrEmpty(scope: Scope, name: string, context: Item): Promise<Vocabulary> {
  return scope.site.registry.get(vocabularyPoint, name)
    ? openVocabulary(scope, name, context)
    : simpleVocabulary([]);
}
