import { setDefaultPage } from '../content/default-page.ts';
import { locate, locateWith, tryLocate } from '../content/locate.ts';
import { addRedirect } from '../content/redirects.ts';
import { PleachError } from '../kernel/errors.ts';
import { childPath, ROOT_PATH } from '../kernel/paths.ts';
import { MANAGE_PORTAL } from '../security/permissions.ts';
import { asSystem, type Scope, transact } from '../site/scope.ts';
import { ExportDirectory } from './export-directory.ts';
import { Principals, Redirects, Translations } from './export-shapes.ts';
import { fitTypes } from './fit-types.ts';
import { enableComments, importComments } from './import-comments.ts';
import { factOf } from './import-item.ts';
import { importItems } from './import-items.ts';
import { fitLanguages, importTranslation } from './import-languages.ts';
import { importPrincipals, noteUnknownGrants } from './import-principals.ts';
import { importFreeRelations } from './import-relations.ts';
import { linkImporter, type OldRedirect, oldRedirects } from './old-addresses.ts';
import { ImportReport } from './report.ts';
import { readSideFacts, type SideFacts } from './side-facts.ts';
import { type Survey, surveyExport } from './survey.ts';

/** An export whose index and side files have been read and found sound. Nothing has been written yet. */
export interface OpenExport {
  readonly directory: ExportDirectory;
  readonly survey: Survey;
  readonly facts: SideFacts;
  readonly principals: Principals | undefined;
  readonly redirects: readonly OldRedirect[];
  readonly translations: Translations;
  readonly report: ImportReport;
}

export async function openExport(path: string): Promise<OpenExport> {
  const directory = await ExportDirectory.open(path);
  const report = new ImportReport();
  const survey = await surveyExport(directory, report);
  return {
    directory,
    survey,
    report,
    facts: await readSideFacts(directory, survey, report),
    principals: await directory.json('principals.json', Principals),
    redirects: oldRedirects(survey, (await directory.json('redirects.json', Redirects)) ?? {}),
    translations: (await directory.json('translations.json', Translations)) ?? [],
  };
}

/** Brings an export into the site. An item with a fault is reported and the rest goes on; running it again is safe. */
export async function importSite(
  manager: Scope,
  opened: OpenExport,
  onProgress?: (done: number, total: number) => void,
): Promise<ImportReport> {
  const { directory, survey, facts, report, principals } = opened;
  const { item: root } = await locateWith(manager, MANAGE_PORTAL, ROOT_PATH);
  const scope = await fitTypes(await fitLanguages(asSystem(manager), survey, report), survey, report);
  if (principals) await transact(scope, (inner) => importPrincipals(inner, principals, report));
  await noteUnknownGrants(scope, survey.metadata, report);

  const importLink = linkImporter(survey, opened.redirects);
  await importItems({ scope, root, directory, survey, facts, importLink }, report, onProgress);

  await transact(scope, async (inner) => {
    await importDefaultPages(inner, opened);
    await importRedirects(inner, opened);
    await importTranslations(inner, opened);
    await importFreeRelations(inner, facts, report);
    await importConversations(inner, opened);
  });
  return report;
}

async function importDefaultPages(scope: Scope, { survey, report }: OpenExport): Promise<void> {
  for (const listed of survey.items) {
    const { default_page_uuid: uid, default_page: id } = factOf(survey.metadata.default_page, listed) ?? {};
    const page = uid ?? survey.byPath.get(childPath(listed.path, id ?? 'index_html'))?.uid;
    if (!page && id) report.skip(`default page of ${listed.path}`, `'${id}' is not in the export.`);
    if (!page) continue;
    await report.orSkip(`default page of ${listed.path}`, () =>
      setDefaultPage(scope, { container: listed, page: { uid: page } }),
    );
  }
}

async function importRedirects(scope: Scope, { redirects, survey, report }: OpenExport): Promise<void> {
  for (const { path, to } of redirects) {
    await report.orSkip(`redirect from ${path}`, async () => {
      const uid = survey.byPath.get(to)?.uid;
      const target = await tryLocate(scope, uid ? { uid } : to);
      if (!target) throw new PleachError('NotFound', `Its target ${to} is not in the export.`);
      await addRedirect(scope, { path, to: target.item });
      report.counts.redirects += 1;
    });
  }
}

async function importTranslations(scope: Scope, { translations, survey, report }: OpenExport): Promise<void> {
  for (const { canonical, translations: others } of translations) {
    for (const other of Object.values(others)) {
      await report.orSkip(`translation ${other} of ${canonical}`, async () => {
        await importTranslation(scope, survey, [canonical, other]);
        report.counts.translations += 1;
      });
    }
  }
}

async function importConversations(scope: Scope, { facts, report }: OpenExport): Promise<void> {
  for (const [{ path, uid }, { comments }] of facts.conversations) {
    await report.orSkip(`comments on ${path}`, async () =>
      importComments(scope, (await locate(scope, { uid })).item, comments, report),
    );
  }
  if (report.counts.comments > 0) await enableComments(scope, report);
}
