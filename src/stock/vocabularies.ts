import type { VocabularyDefinition } from '../site/vocabularies.ts';
import { contentVocabularies } from './vocabularies-content.ts';
import { localeVocabularies } from './vocabularies-locale.ts';
import { principalVocabularies } from './vocabularies-principals.ts';
import { setupVocabularies } from './vocabularies-setup.ts';

/** Plone's, under Plone's names. */
export const vocabularies: readonly VocabularyDefinition[] = [
  ...contentVocabularies,
  ...localeVocabularies,
  ...principalVocabularies,
  ...setupVocabularies,
];
