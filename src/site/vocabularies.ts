import { PleachError } from '../kernel/errors.ts';
import { extensionPoint, type Overriding } from '../kernel/registry.ts';
import {
  type Source,
  simpleVocabulary,
  type Terms,
  VOCABULARY_POINT,
  type Vocabulary,
} from '../schema/vocabulary.ts';
import type { Item } from '../store/item.ts';
import type { Scope } from './scope.ts';

export interface VocabularyDefinition extends Overriding {
  readonly name: string;
  /** Needed on the context to list the terms. View unless given. */
  readonly permission?: string;
  /** `context` is the item, or the container while an item is being added. */
  terms(scope: Scope, context: Item): Terms | Promise<Terms>;
}

export interface SourceDefinition extends Source {
  terms(scope: Scope, context: Item): Terms | Promise<Terms>;
}

export const vocabularyPoint = extensionPoint<VocabularyDefinition>(VOCABULARY_POINT, (each) => each.name);

export function defineSource(source: SourceDefinition): Source {
  return source;
}

/** Checks no permission. */
export async function openVocabulary(scope: Scope, ref: string | Source, context: Item): Promise<Vocabulary> {
  const definition = typeof ref === 'string' ? scope.site.registry.get(vocabularyPoint, ref) : ref;
  if (!definition) throw new PleachError('NotFound', `There is no vocabulary '${ref}'.`);
  const terms = await definition.terms(scope, context);
  return 'search' in terms ? terms : simpleVocabulary(terms);
}

/** For reading and checking values: where the vocabulary is gone, no choice is valid, and stored ones stay. */
export async function vocabularyOrEmpty(
  scope: Scope,
  ref: string | Source,
  context: Item,
): Promise<Vocabulary> {
  const isGone = typeof ref === 'string' && !scope.site.registry.get(vocabularyPoint, ref);
  return isGone ? simpleVocabulary([]) : openVocabulary(scope, ref, context);
}
