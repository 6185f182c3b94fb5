import { findReferenced, locateWith } from '../../content/locate.ts';
import type { Call } from '../../http/route.ts';
import { PleachError } from '../../kernel/errors.ts';
import { isMultilingual, MANAGE_TRANSLATIONS } from '../../multilingual/languages.ts';
import { sharedFields } from '../../multilingual/shared-fields.ts';
import { visibleTranslations } from '../../multilingual/translations.ts';
import { quote } from '../../schema/fault.ts';
import { fieldValue } from '../../schema/field.ts';
import { canReadField } from '../../security/check.ts';
import type { Scope } from '../../site/scope.ts';
import type { FullItem, Item, Values } from '../../store/item.ts';

/** The item that an add form is asked to translate. */
export async function originalFor({ scope, request }: Call): Promise<FullItem | undefined> {
  const reference = request.query.get('translation_of');
  if (!reference) return undefined;
  if (!isMultilingual(scope.site)) throw new PleachError('BadRequest', 'This site keeps no translations.');
  const found = await findReferenced(scope, reference);
  if (!found) throw new PleachError('NotFound', `There is no item ${quote(reference)} to translate.`);
  return (await locateWith(scope, MANAGE_TRANSLATIONS, found)).item;
}

export function sharedValuesOf(scope: Scope, original: FullItem): Values {
  return Object.fromEntries(
    sharedFields(scope, original)
      .filter(([, field]) => canReadField(scope, field, original))
      .map(([name, field]) => [name, fieldValue(field, original.values, name)]),
  );
}

export async function otherLanguages(scope: Scope, item: Item): Promise<Item[]> {
  return isMultilingual(scope.site) ? visibleTranslations(scope, item) : [];
}
