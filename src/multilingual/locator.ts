import { type ItemRef, locateWith } from '../content/locate.ts';
import { listChoices, PleachError } from '../kernel/errors.ts';
import { typeOf } from '../schema/content-type.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import type { Scope } from '../site/scope.ts';
import type { Item } from '../store/item.ts';
import { languageByPath, languageRoots, MANAGE_TRANSLATIONS } from './languages.ts';
import { visibleTranslations } from './translations.ts';

/** Where a translation belongs: in that of the nearest ancestor which has one, or else in the language's root. */
export async function placeForTranslation(scope: Scope, ref: ItemRef, language: string): Promise<Item> {
  const { item, ancestors } = await locateWith(scope, MANAGE_TRANSLATIONS, ref);
  const fits = (each: Item): boolean =>
    languageByPath(each) === language && typeOf(scope.site.registry, each).container;

  for (const ancestor of ancestors.slice(2).reverse()) {
    const place = (await visibleTranslations(scope, ancestor)).find(fits);
    if (place) return place;
  }

  const roots = (await languageRoots(scope, ancestors[0] ?? item)).filter((root) => can(scope, VIEW, root));
  const root = roots.find(fits);
  if (root) return root;
  const known = listChoices(roots.map(languageByPath));
  throw new PleachError('BadRequest', `This site has no language '${language}'. Its languages: ${known}.`);
}
