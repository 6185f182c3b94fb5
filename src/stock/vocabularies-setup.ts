import type { Registry } from '../kernel/registry.ts';
import { msg, type Translator } from '../kernel/translator.ts';
import { siteScales } from '../media/settings.ts';
import { actionPoint } from '../navigation/actions.ts';
import { allColumns } from '../rest/metadata.ts';
import { allTypes, ROOT_TYPE } from '../schema/content-type.ts';
import { behaviorPoint } from '../schema/definitions.ts';
import { type Term, type TermInput, toTerm } from '../schema/vocabulary.ts';
import { permissionPoint, rolePoint } from '../security/permissions.ts';
import type { Scope } from '../site/scope.ts';
import { type VocabularyDefinition, vocabularyPoint } from '../site/vocabularies.ts';
import { workflowPoint } from '../workflow/definition.ts';

const STOCK = 'plone.app.vocabularies';
const RICH_TEXT_TYPES = ['text/html', 'text/plain'];

/** Comments are no items here, but settings, rules and queries from Plone name their type. */
const COMMENT = { id: 'Discussion Item', title: msg('Comment') };

const COLUMN_TITLES: Readonly<Record<string, string>> = {
  CreationDate: msg('Created on'),
  EffectiveDate: msg('Publication date'),
  ExpirationDate: msg('Expiration date'),
  ModificationDate: msg('Last modified'),
};

/** What a site is made of: its types, workflows, roles and the like. */
export const setupVocabularies: readonly VocabularyDefinition[] = [
  sorted(`${STOCK}.PortalTypes`, types),
  sorted(`${STOCK}.UserFriendlyTypes`, types),
  sorted(`${STOCK}.ReallyUserFriendlyTypes`, (registry, t) =>
    types(registry, t).filter(({ value }) => value !== ROOT_TYPE),
  ),
  sorted('Behaviors', (registry, t) => titled(registry.all(behaviorPoint), t)),

  sorted(`${STOCK}.Workflows`, (registry, t) => titled(registry.all(workflowPoint), t)),
  sorted(`${STOCK}.WorkflowStates`, (registry, t) => workflowParts(registry, t, 'states')),
  sorted(`${STOCK}.WorkflowTransitions`, (registry, t) => workflowParts(registry, t, 'transitions')),

  sorted(`${STOCK}.Roles`, (registry) => [
    ...new Set(['Anonymous', 'Authenticated', ...registry.all(rolePoint).map(({ id }) => id)]),
  ]),
  sorted(`${STOCK}.Permissions`, (registry) => registry.all(permissionPoint).map(({ name }) => name)),

  sorted(`${STOCK}.Actions`, actionCategories),
  sorted(`${STOCK}.PortalActionCategories`, actionCategories),
  sorted('plone.schemaeditor.VocabulariesVocabulary', (registry) =>
    registry.all(vocabularyPoint).map(({ name }) => name),
  ),

  { name: `${STOCK}.AllowedContentTypes`, terms: () => RICH_TEXT_TYPES },
  { name: `${STOCK}.AllowableContentTypes`, terms: () => RICH_TEXT_TYPES },
  { name: `${STOCK}.ImagesScales`, terms: scales },
  { name: `${STOCK}.MetadataFields`, terms: columns },
  { name: 'plone.app.contenttypes.metadatafields', terms: columns },
];

function sorted(
  name: string,
  list: (registry: Registry, t: Translator) => readonly TermInput[],
): VocabularyDefinition {
  const noLanguagesYet = (): Map<string, Term[]> => new Map();
  return {
    name,
    terms({ site, t }) {
      const byLanguage = site.registry.derive(noLanguagesYet);
      const terms =
        byLanguage.get(t.language) ??
        list(site.registry, t)
          .map(toTerm)
          .sort((a, b) => a.title.localeCompare(b.title, t.locale));
      byLanguage.set(t.language, terms);
      return terms;
    },
  };
}

function types(registry: Registry, t: Translator): { value: string; title: string }[] {
  return titled([...allTypes(registry), COMMENT], t);
}

function titled(
  all: readonly { id: string; title?: string }[],
  t: Translator,
): { value: string; title: string }[] {
  return all.map(({ id, title = id }) => ({ value: id, title: t(title) }));
}

/** Workflows share ids such as `private`, and may title them differently. */
function workflowParts(registry: Registry, t: Translator, part: 'states' | 'transitions'): TermInput[] {
  const titles = new Map<string, string>();
  for (const workflow of registry.all(workflowPoint)) {
    for (const [id, { title }] of Object.entries(workflow[part])) {
      if (!titles.has(id)) titles.set(id, title);
    }
  }
  return [...titles].map(([id, title]) => ({ value: id, title: `${t(title)} [${id}]` }));
}

function actionCategories(registry: Registry): string[] {
  return [...new Set(registry.all(actionPoint).map(({ category }) => category))];
}

function scales({ site }: Scope): TermInput[] {
  return siteScales(site)
    .toSorted((a, b) => a.width - b.width)
    .map(({ name, width, height }) => ({ value: name, title: `${name} ${width}x${height}` }));
}

function columns(scope: Scope): TermInput[] {
  return allColumns(scope)
    .sort()
    .map((name) => ({ value: name, title: scope.t(COLUMN_TITLES[name] ?? name) }));
}
