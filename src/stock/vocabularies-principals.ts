import { foldText } from '../kernel/text.ts';
import type { Term, TermValue, Vocabulary } from '../schema/vocabulary.ts';
import { AUTHENTICATED_USERS } from '../site/actor.ts';
import type { Scope } from '../site/scope.ts';
import type { VocabularyDefinition } from '../site/vocabularies.ts';
import {
  type PrincipalKind,
  type PrincipalRow,
  readPrincipals,
  searchPrincipals,
} from '../store/principals.ts';

const KINDS_BY_NAME: Readonly<Record<string, readonly PrincipalKind[]>> = {
  'plone.app.vocabularies.Users': ['user'],
  'plone.app.vocabularies.Groups': ['group'],
  'plone.app.vocabularies.Principals': ['group', 'user'],
  'plone.app.users.group_ids': ['group'],
};

export const principalVocabularies: readonly VocabularyDefinition[] = Object.entries(KINDS_BY_NAME).map(
  ([name, kinds]) => ({
    name,
    permission: 'List portal members',
    terms: (scope) => principals(scope, kinds),
  }),
);

/** Where users and groups are mixed, a value is `user:id` and its token `user__id`. */
function principals({ db, site }: Scope, kinds: readonly PrincipalKind[]): Vocabulary {
  const isMixed = kinds.length > 1;
  const termOf = ({ id, kind, properties }: PrincipalRow): Term => ({
    value: isMixed ? `${kind}:${id}` : id,
    token: isMixed ? `${kind}__${id}` : id,
    title: String((kind === 'user' ? properties.fullname : properties.title) || id),
  });
  const isListed = ({ id, kind }: PrincipalRow): boolean =>
    kinds.includes(kind) && id !== AUTHENTICATED_USERS;

  const find = async (key: 'value' | 'token', given: TermValue): Promise<Term | undefined> => {
    const id = isMixed ? String(given).replace(/^(user|group)(:|__)/, '') : String(given);
    const rows = id.includes('\0') ? [] : await readPrincipals(db, site.id, [id]);
    return rows
      .filter(isListed)
      .map(termOf)
      .find((term) => term[key] === given);
  };
  return {
    byToken: (token) => find('token', token),
    byValue: (value) => find('value', value),
    async search(text) {
      const rows: PrincipalRow[][] = [];
      for (const kind of kinds) rows.push(await searchPrincipals(db, site.id, kind, { text }));
      // The store also matches email addresses, which the right to list members doesn't open.
      const shows = (row: PrincipalRow): boolean =>
        [row.id, termOf(row).title].some((part) => foldText(part).includes(foldText(text)));
      return rows.flat().filter(isListed).filter(shows).map(termOf);
    },
  };
}
