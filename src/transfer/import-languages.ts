import { tryLocate } from '../content/locate.ts';
import { PleachError } from '../kernel/errors.ts';
import { isMultilingual, languageByPath, MULTILINGUAL } from '../multilingual/languages.ts';
import { ensureLinked } from '../multilingual/translations.ts';
import { reconfigure } from '../setup/reconfigure.ts';
import { ADDON_KIND } from '../site/addon.ts';
import { type Scope, transact } from '../site/scope.ts';
import { availableLanguages, defaultLanguage, readSetting } from '../site/settings.ts';
import type { Lineage } from '../store/read-items.ts';
import type { SetupEntry } from '../store/sites.ts';
import type { ImportReport } from './report.ts';
import type { Survey } from './survey.ts';

/** Makes the site multilingual in the languages of the export's root folders, and returns a scope that sees it. */
export async function fitLanguages(outer: Scope, survey: Survey, report: ImportReport): Promise<Scope> {
  const exported = survey.languageRoots.map(languageByPath);
  const present = readSetting(outer.site, availableLanguages);
  const wasMultilingual = isMultilingual(outer.site);
  const isFit = wasMultilingual && exported.every((language) => present.includes(language));
  if (exported.length === 0 || isFit) return outer;

  const main = survey.languageRoots.find((root) => root.isDefault);
  // A new site's English was nobody's choice, and would have no root folder.
  const keepsPresent =
    wasMultilingual || !main || outer.site.setup.get('setting')?.has(availableLanguages.name);
  const languages = [...new Set([...(keepsPresent ? present : []), ...exported])];
  const settings: SetupEntry[] = [{ kind: 'setting', key: availableLanguages.name, value: languages }];
  if (main && !wasMultilingual)
    settings.push({ kind: 'setting', key: defaultLanguage.name, value: languageByPath(main) });

  const { site } = await transact(outer, async (scope) => {
    const changed = await reconfigure(scope, settings);
    // Last, and without its install step, which would make the folders that the export is about to bring.
    const installation = { kind: ADDON_KIND, key: MULTILINGUAL, value: { migrations: [] } };
    return wasMultilingual ? changed : reconfigure(changed, [installation]);
  });
  report.warn(
    `add-on ${MULTILINGUAL}`,
    `Set up for ${languages.join(', ')}, since the export has language root folders.`,
  );
  return { ...outer, site };
}

/** Links an exported item to its canonical one. Either is named by its UID, or by its folder in the export. */
export async function importTranslation(
  scope: Scope,
  { byKey }: Survey,
  [canonical, translation]: readonly [string, string],
): Promise<void> {
  if (!isMultilingual(scope.site))
    throw new PleachError('BadRequest', 'The export has no language root folders.');

  const find = async (key: string): Promise<Lineage> => {
    const uid = byKey.get(key)?.uid;
    const found = uid === undefined ? undefined : await tryLocate(scope, { uid });
    if (found) return found;
    throw new PleachError('NotFound', `${key} is not in the export.`);
  };
  await ensureLinked(scope, await find(canonical), await find(translation));
}
