import { type CreateInput, createItem } from '../content/create.ts';
import { findReferenced, locate, locateWith } from '../content/locate.ts';
import { PleachError } from '../kernel/errors.ts';
import { own } from '../kernel/json.ts';
import { canReadField } from '../security/check.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { Lineage } from '../store/read-items.ts';
import { languageOf, MANAGE_TRANSLATIONS } from './languages.ts';
import { copyValues, sharedFields, shareValues } from './shared-fields.ts';
import { joinGroups } from './translations.ts';

export interface TranslationInput extends CreateInput {
  /** The original's URL, path or UID. */
  readonly original: string;
  /** Where given, it must be the container's. */
  readonly language?: string;
}

/** Adds an item as a translation. Shared fields come from the original, and those that are given go to it. */
export function createTranslation(outer: Scope, input: TranslationInput): Promise<Lineage> {
  return transact(outer, async (scope) => {
    const found = await findReferenced(scope, input.original);
    if (!found) throw new PleachError('BadRequest', `There is no item '${input.original}' to translate.`);
    const original = await locateWith(scope, MANAGE_TRANSLATIONS, found);

    const created = await createItem(scope, input);
    const language = languageOf(created);
    if (language && input.language && input.language !== language) {
      throw new PleachError(
        'BadRequest',
        `A translation into '${input.language}' can't be added under the root folder of '${language}'.`,
      );
    }
    await joinGroups(scope, original, created);

    const given = Object.keys(input.values);
    const inherited = sharedFields(scope, original.item).filter(
      ([name, field]) => own(input.values, name) === undefined && canReadField(scope, field, original.item),
    );
    await copyValues(scope, inherited, original.item, created.item);
    await shareValues(scope, (await locate(scope, created.item)).item, given);
    return locate(scope, created.item);
  });
}
