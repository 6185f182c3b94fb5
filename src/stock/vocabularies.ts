import { allColumns } from '../rest/metadata.ts';
import type { Term } from '../schema/vocabulary.ts';
import { availableLanguages, readSetting } from '../site/settings.ts';
import type { VocabularyDefinition } from '../site/vocabularies.ts';

const COLUMN_TITLES: Readonly<Record<string, string>> = { ModificationDate: 'Last modified' };
const languageTerms = new Map<string, Term>();

export const vocabularies: readonly VocabularyDefinition[] = [
  {
    name: 'plone.app.vocabularies.SupportedContentLanguages',
    terms: ({ site }) => readSetting(site, availableLanguages).map(languageTerm),
  },
  {
    name: 'plone.app.vocabularies.MetadataFields',
    terms: (scope) => allColumns(scope).map((name) => ({ value: name, title: COLUMN_TITLES[name] ?? name })),
  },
];

/** A language under its own name. `Intl` is slow to ask, and a page view asks each time. */
function languageTerm(code: string): Term {
  let term = languageTerms.get(code);
  if (!term) {
    term = { value: code, token: code, title: nativeName(code) };
    languageTerms.set(code, term);
  }
  return term;
}

function nativeName(code: string): string {
  try {
    return new Intl.DisplayNames([code], { type: 'language' }).of(code) ?? code;
  } catch {
    return code;
  }
}
