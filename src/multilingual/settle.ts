import { tryLocate } from '../content/locate.ts';
import { buildRecord } from '../content/record.ts';
import { typeOf } from '../schema/content-type.ts';
import type { Scope } from '../site/scope.ts';
import type { FullItem, Item } from '../store/item.ts';
import { readItems, walkSubtree } from '../store/read-items.ts';
import { leaveGroup, translatedWithin } from '../store/translations.ts';
import { updateRecord } from '../store/write-items.ts';
import { languageByPath, languageOf } from './languages.ts';
import { translationsOf } from './translations.ts';

/** Gives an item that was just written the language of its root, as a part of that write. */
export async function settleItem(scope: Scope, item: Item): Promise<void> {
  // An earlier subscriber may have changed, moved or deleted it.
  const current = await tryLocate(scope, item);
  const language = current && languageOf(current);
  if (current && language) await writeLanguage(scope, current.item, language, { revise: false });
}

/**
 * Gives a subtree that has just arrived the language of its root. An item leaves its translations if one of them
 * has that language, or if it is now outside the roots.
 */
export async function settleSubtree(scope: Scope, top: Item): Promise<void> {
  const { db, site } = scope;
  const current = await tryLocate(scope, top);
  if (!current) return;
  const { path } = current.item;
  const language = languageOf(current);

  if (language) {
    for await (const item of walkSubtree(db, site.id, path))
      await writeLanguage(scope, item, language, { revise: true });
  }
  for (const item of await readItems(db, site.id, 'id', await translatedWithin(db, site.id, path))) {
    const taken = (await translationsOf(scope, item)).map(languageByPath);
    if (!language || taken.includes(language)) await leaveGroup(db, item.id);
  }
}

async function writeLanguage(
  { db, site }: Scope,
  item: FullItem,
  language: string,
  { revise }: { readonly revise: boolean },
): Promise<void> {
  if (item.values.language === language || !typeOf(site.registry, item).fields.language) return;
  const record = buildRecord(site, { ...item, values: { ...item.values, language } });
  await updateRecord(db, item.id, record, revise);
}
