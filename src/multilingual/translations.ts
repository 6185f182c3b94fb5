import { newUid } from '../content/insert.ts';
import { type ItemRef, locateWith } from '../content/locate.ts';
import { listChoices, PleachError } from '../kernel/errors.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { Item } from '../store/item.ts';
import { type Lineage, readItems } from '../store/read-items.ts';
import { leaveGroup, translationIds, writeGroup } from '../store/translations.ts';
import { isLanguageRoot, languageByPath, languageOf, MANAGE_TRANSLATIONS } from './languages.ts';

/** The item in its other languages. It checks no permission. */
export async function translationsOf({ db, site }: Scope, item: Item): Promise<Item[]> {
  const others = await readItems(db, site.id, 'id', await translationIds(db, item.id));
  return others.sort((a, b) => (a.path < b.path ? -1 : 1));
}

export async function visibleTranslations(scope: Scope, item: Item): Promise<Item[]> {
  return (await translationsOf(scope, item)).filter((other) => can(scope, VIEW, other));
}

/**
 * Makes two items, with the translations that each has, translations of each other. It needs the permission on
 * both, since an edit of a shared field then reaches both.
 */
export function linkTranslations(
  outer: Scope,
  input: { readonly item: ItemRef; readonly to: ItemRef },
): Promise<void> {
  return transact(outer, async (scope) => {
    const source = await locateWith(scope, MANAGE_TRANSLATIONS, input.item);
    const target = await locateWith(scope, MANAGE_TRANSLATIONS, input.to);
    await joinGroups(scope, source, target);
  });
}

/** Takes the translation in `language` out of the item's group. The item's own language takes the item out. */
export function unlinkTranslation(
  outer: Scope,
  input: { readonly item: ItemRef; readonly language: string },
): Promise<void> {
  return transact(outer, async (scope) => {
    const { item } = await locateWith(scope, MANAGE_TRANSLATIONS, input.item);
    if (isLanguageRoot(item)) refuse("Language root folders can't be unlinked.");

    const others = await visibleTranslations(scope, item);
    const group = others.length > 0 ? [item, ...others] : [];
    const leaving = group.find((each) => languageByPath(each) === input.language);
    if (!leaving) {
      const known = listChoices(others.map(languageByPath));
      refuse(`${item.path} is not translated into '${input.language}'. Its translations: ${known}.`);
    }
    await leaveGroup(scope.db, leaving.id);
  });
}

/** The write that every link shares. It checks no permission. */
export async function joinGroups(scope: Scope, source: Lineage, target: Lineage): Promise<void> {
  for (const side of [source, target]) {
    const { path, properties } = side.item;
    if (properties.baseline) refuse(`${path} is a working copy, and can't have translations.`);
    if (!languageOf(side)) refuse(`${path} is in no language root folder, and can't have translations.`);
  }
  if (isLanguageRoot(source.item) !== isLanguageRoot(target.item))
    refuse('A language root folder can be linked only to another.');

  const ours = [source.item, ...(await translationsOf(scope, source.item))].map(languageByPath);
  const theirs = [target.item, ...(await translationsOf(scope, target.item))].map(languageByPath);
  const taken = theirs.find((language) => ours.includes(language));
  if (taken !== undefined) {
    refuse(
      `${source.item.path} and ${target.item.path} can't be linked: ` +
        `that would give two translations into '${taken}'.`,
    );
  }

  const ids = [source.item.id, target.item.id];
  for (const { item } of [source, target]) ids.push(...(await translationIds(scope.db, item.id)));
  await writeGroup(scope.db, newUid(), ids);
}

/** As `joinGroups`, unless the two are linked already. */
export async function ensureLinked(scope: Scope, source: Lineage, target: Lineage): Promise<void> {
  const linked = [source.item.id, ...(await translationIds(scope.db, source.item.id))];
  if (!linked.includes(target.item.id)) await joinGroups(scope, source, target);
}

function refuse(message: string): never {
  throw new PleachError('BadRequest', message);
}
