import { navigationRootPath } from '../catalog/path-operators.ts';
import { type CatalogQuery, findItems, search, uniqueValues } from '../catalog/search.ts';
import { addableTypes } from '../content/containment.ts';
import { findReferenced, locate } from '../content/locate.ts';
import { LIMITS } from '../kernel/limits.ts';
import { wordsOf } from '../kernel/text.ts';
import { titleOf } from '../navigation/titles.ts';
import { keywordsByRoot } from '../rest/editing-settings.ts';
import type { Term, TermValue, Vocabulary } from '../schema/vocabulary.ts';
import { MODIFY } from '../security/permissions.ts';
import type { Scope } from '../site/scope.ts';
import { readSetting } from '../site/settings.ts';
import type { VocabularyDefinition } from '../site/vocabularies.ts';
import type { Item } from '../store/item.ts';

/** Each holds only what comes from items that the actor may view. */
export const contentVocabularies: readonly VocabularyDefinition[] = [
  { name: 'plone.app.vocabularies.Catalog', terms: itemsByUid },
  {
    name: 'plone.app.vocabularies.Keywords',
    permission: MODIFY,
    terms: keywords,
  },
  {
    name: 'plone.app.content.ValidAddableTypes',
    async terms(scope, context) {
      const { item } = await locate(scope, context);
      return addableTypes(scope, item).map(({ id, title }) => ({ value: id, title: scope.t(title) }));
    },
  },
];

async function keywords(scope: Scope, context: Item): Promise<Term[]> {
  const query = readSetting(scope.site, keywordsByRoot)
    ? { path: await navigationRootPath(scope, context) }
    : {};
  return (await uniqueValues(scope, 'Subject', query)).map(keywordTerm);
}

/** Plone's tokens are ASCII: here base64 for URLs, with its padding. */
function keywordTerm(keyword: string): Term {
  const token = Buffer.from(keyword).toString('base64').replaceAll('+', '-').replaceAll('/', '_');
  return { value: keyword, token, title: keyword };
}

function itemsByUid(scope: Scope): Vocabulary {
  const termOf = (item: Item): Term => ({ value: item.uid, token: item.uid, title: titleOf(item) });
  const byValue = async (uid: TermValue): Promise<Term | undefined> => {
    const item = /^[\w-]+$/.test(String(uid)) ? await findReferenced(scope, String(uid)) : undefined;
    return item && termOf(item);
  };
  return {
    byToken: byValue,
    byValue,
    search: async (text) => (await findItems(scope, titled(text), { size: LIMITS.batchSize })).map(termOf),
    async page(text, batch) {
      const { items, total } = await search(scope, titled(text), batch);
      return { terms: items.map(termOf), total };
    },
  };
}

/** The index finds words by their beginnings. */
function titled(text: string): CatalogQuery {
  const prefixes = wordsOf(text).map((word) => `${word}*`);
  return { ...(prefixes.length > 0 && { Title: prefixes.join(' ') }), sort_on: 'sortable_title' };
}
