import { checkoutOf } from '../content/checkout.ts';
import { locate } from '../content/locate.ts';
import { buildRecord } from '../content/record.ts';
import { saveChanges } from '../content/save.ts';
import { canonicalJson, own } from '../kernel/json.ts';
import { typeOf } from '../schema/content-type.ts';
import { type Field, fieldValue } from '../schema/field.ts';
import type { Scope } from '../site/scope.ts';
import type { FullItem, Item, Values } from '../store/item.ts';
import { readFullItems } from '../store/read-items.ts';
import { translationIds } from '../store/translations.ts';
import { trashedAmong } from '../store/trash.ts';
import { updateRecord } from '../store/write-items.ts';
import { translationsOf } from './translations.ts';

export function sharedFields({ site }: Scope, item: Item): [string, Field][] {
  return Object.entries(typeOf(site.registry, item).fields).filter(
    ([, field]) => field.languageIndependent && !field.transient,
  );
}

/** Gives all translations the item's values of those among `names` that are language-independent. */
export async function shareValues(scope: Scope, item: FullItem, names: readonly string[]): Promise<void> {
  const fields = sharedFields(scope, item).filter(([name]) => names.includes(name));
  if (fields.length === 0) return;

  for (const translation of await translationsOf(scope, item)) {
    // Read late, since saving one translation passes the values on to the next.
    const { item: current } = await locate(scope, translation);
    await copyValues(scope, fields, item, current);

    // Checking in would otherwise bring the old values back, in every language.
    const checkout = await checkoutOf(scope, current);
    if (checkout) await copyValues(scope, fields, item, checkout.copy);
  }
  await shareWithTrashed(scope, fields, item);
}

export async function copyValues(
  scope: Scope,
  fields: readonly [string, Field][],
  from: FullItem,
  to: FullItem,
): Promise<void> {
  const changes = differences(scope, fields, from, to);
  if (Object.keys(changes).length > 0) await saveChanges(scope, to, changes);
}

/** So that a restore brings no old values back. An item in the trash gets no version and fires no event. */
async function shareWithTrashed(
  scope: Scope,
  fields: readonly [string, Field][],
  from: FullItem,
): Promise<void> {
  const { db, site } = scope;
  for (const { id, siteId } of await trashedAmong(db, await translationIds(db, from.id))) {
    for (const to of await readFullItems(db, siteId, 'id', [id])) {
      const values = { ...to.values, ...differences(scope, fields, from, to) };
      await updateRecord(db, id, buildRecord(site, { ...to, values }));
    }
  }
}

/** Only where the other item's type shares a field of that name and kind too. */
function differences(scope: Scope, fields: readonly [string, Field][], from: FullItem, to: FullItem): Values {
  const accepted = Object.fromEntries(sharedFields(scope, to));
  const changes = fields.flatMap(([name, field]) => {
    const counterpart = own(accepted, name);
    if (counterpart?.kind !== field.kind) return [];
    const value = fieldValue(field, from.values, name) ?? null;
    const present = fieldValue(counterpart, to.values, name) ?? null;
    return canonicalJson(value) === canonicalJson(present) ? [] : [[name, value]];
  });
  return Object.fromEntries(changes);
}
