import { factoryDefaults } from '../content/create.ts';
import { itemAdded } from '../content/events.ts';
import { checkChosenId } from '../content/ids.ts';
import { currentSecond, insertInto, newUid } from '../content/insert.ts';
import { locate, tryLocate } from '../content/locate.ts';
import { enterWorkflow, transitionItem } from '../content/transition.ts';
import { PleachError } from '../kernel/errors.ts';
import { childPath, ROOT_PATH } from '../kernel/paths.ts';
import { typeOf } from '../schema/content-type.ts';
import { emit } from '../site/events.ts';
import { asSystem, type Scope } from '../site/scope.ts';
import { availableLanguages, readSetting } from '../site/settings.ts';
import { vocabularyOrEmpty } from '../site/vocabularies.ts';
import type { Lineage } from '../store/read-items.ts';
import { workflowOf } from '../workflow/binding.ts';
import { openTransitions } from '../workflow/status.ts';
import { ASSETS_FOLDER, isLanguageRoot, LANGUAGE_ROOT, rootNameFor } from './languages.ts';
import { ensureLinked } from './translations.ts';

const LANGUAGE_NAMES = 'plone.app.vocabularies.SupportedContentLanguages';

interface NewFolder {
  readonly type: string;
  readonly name: string;
  readonly title: string;
  readonly language: string;
}

/** Makes the root folders that the site's languages lack, and links them all. As in Plone, one language gets none. */
export async function setUpLanguageRoots(scope: Scope): Promise<void> {
  const languages = new Set(readSetting(scope.site, availableLanguages));
  if (languages.size < 2) return;

  let first: Lineage | undefined;
  for (const language of languages) {
    const root = (await presentRoot(scope, language)) ?? (await addRoot(scope, language));
    first ??= root;
    await ensureLinked(scope, first, root);
  }
}

async function presentRoot(scope: Scope, language: string): Promise<Lineage | undefined> {
  const found = await tryLocate(scope, childPath(ROOT_PATH, rootNameFor(language)));
  if (!found || isLanguageRoot(found.item)) return found;
  throw new PleachError(
    'Conflict',
    `The root folder for '${language}' can't be made, since ${found.item.path} is taken. Rename that item first.`,
  );
}

async function addRoot(scope: Scope, language: string): Promise<Lineage> {
  const siteRoot = await locate(scope, ROOT_PATH);
  const names = await vocabularyOrEmpty(scope, LANGUAGE_NAMES, siteRoot.item);
  const native = (await names.byValue(language))?.title ?? language;
  const title = native.charAt(0).toUpperCase() + native.slice(1);

  const root = await addFolder(scope, siteRoot, {
    type: LANGUAGE_ROOT,
    name: rootNameFor(language),
    title,
    language,
  });
  await addFolder(scope, root, { type: ASSETS_FOLDER, name: 'assets', title: 'Assets', language });
  return root;
}

/** No container allows these types, so that nobody adds or pastes one. They are published where the workflow can. */
async function addFolder(
  caller: Scope,
  parent: Lineage,
  { type, name, title, language }: NewFolder,
): Promise<Lineage> {
  const scope = asSystem(caller);
  await checkChosenId(scope, parent.item, name);
  const defaults = factoryDefaults(caller, parent.item, typeOf(scope.site.registry, { type }));
  const now = currentSecond(scope);
  const item = await insertInto(scope, parent.item, {
    name,
    type,
    uid: newUid(),
    state: workflowOf(scope.site, { type })?.initial ?? null,
    rules: {},
    created: now,
    modified: now,
    values: { ...defaults, title, language, exclude_from_nav: true },
    properties: {},
  });
  const folder = await enterWorkflow(scope, { item, ancestors: [...parent.ancestors, parent.item] });
  await emit(scope, itemAdded, { item: folder.item, cause: 'created' });

  if (openTransitions(scope, folder).some(({ id }) => id === 'publish'))
    await transitionItem(scope, { item, transition: 'publish' });
  return locate(scope, item);
}
