import type { Registry } from '../kernel/registry.ts';
import { siteScales } from '../media/settings.ts';
import { actionPoint } from '../navigation/actions.ts';
import { allColumns } from '../rest/metadata.ts';
import { allTypes, ROOT_TYPE } from '../schema/content-type.ts';
import { behaviorPoint } from '../schema/definitions.ts';
import { type TermInput, toTerm } from '../schema/vocabulary.ts';
import { permissionPoint, rolePoint } from '../security/permissions.ts';
import type { Scope } from '../site/scope.ts';
import { type VocabularyDefinition, vocabularyPoint } from '../site/vocabularies.ts';
import { workflowPoint } from '../workflow/definition.ts';

const STOCK = 'plone.app.vocabularies';
const RICH_TEXT_TYPES = ['text/html', 'text/plain'];

/** Comments are no items here, but settings, rules and queries from Plone name their type. */
const COMMENT = { id: 'Discussion Item', title: 'Comment' };

const COLUMN_TITLES: Readonly<Record<string, string>> = {
  CreationDate: 'Created on',
  EffectiveDate: 'Publication date',
  ExpirationDate: 'Expiration date',
  ModificationDate: 'Last modified',
};

/** What a site is made of: its types, workflows, roles and the like. */
export const setupVocabularies: readonly VocabularyDefinition[] = [
  sorted(`${STOCK}.PortalTypes`, types),
  sorted(`${STOCK}.UserFriendlyTypes`, types),
  sorted(`${STOCK}.ReallyUserFriendlyTypes`, (registry) =>
    types(registry).filter(({ value }) => value !== ROOT_TYPE),
  ),
  sorted('Behaviors', (registry) =>
    registry.all(behaviorPoint).map(({ id, title }) => ({ value: id, title })),
  ),

  sorted(`${STOCK}.Workflows`, (registry) =>
    registry.all(workflowPoint).map(({ id, title }) => ({ value: id, title })),
  ),
  sorted(`${STOCK}.WorkflowStates`, (registry) => workflowParts(registry, 'states')),
  sorted(`${STOCK}.WorkflowTransitions`, (registry) => workflowParts(registry, 'transitions')),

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

function sorted(name: string, list: (registry: Registry) => readonly TermInput[]): VocabularyDefinition {
  const build = (registry: Registry): TermInput[] =>
    list(registry)
      .map(toTerm)
      .sort((a, b) => a.title.localeCompare(b.title, 'en'));
  return { name, terms: ({ site }) => site.registry.derive(build) };
}

function types(registry: Registry): { value: string; title: string }[] {
  return [...allTypes(registry), COMMENT].map(({ id, title }) => ({ value: id, title }));
}

/** Workflows share ids such as `private`, and may title them differently. */
function workflowParts(registry: Registry, part: 'states' | 'transitions'): TermInput[] {
  const titles = new Map<string, string>();
  for (const workflow of registry.all(workflowPoint)) {
    for (const [id, { title }] of Object.entries(workflow[part])) {
      if (!titles.has(id)) titles.set(id, title);
    }
  }
  return [...titles].map(([id, title]) => ({ value: id, title: `${title} [${id}]` }));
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
    .map((name) => ({ value: name, title: COLUMN_TITLES[name] ?? name }));
}
