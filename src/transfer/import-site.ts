import { z } from 'zod';
import { setDefaultPage } from '../content/default-page.ts';
import { REFERENCE } from '../content/links.ts';
import { locateWith, tryLocate } from '../content/locate.ts';
import { addRedirect } from '../content/redirects.ts';
import { type Restoration, restoreItem } from '../content/restore.ts';
import { PleachError } from '../kernel/errors.ts';
import { childPath, ROOT_PATH } from '../kernel/paths.ts';
import { MANAGE_PORTAL } from '../security/permissions.ts';
import { asSystem, type Scope, transact } from '../site/scope.ts';
import type { Item } from '../store/item.ts';
import { ExportDirectory } from './export-directory.ts';
import { Principals, Redirects, Relations, Translations } from './export-shapes.ts';
import { fitTypes } from './fit-types.ts';
import { factOf, type ItemSource, prepareItem } from './import-item.ts';
import { fitLanguages, importTranslation } from './import-languages.ts';
import { importPrincipals, noteUnknownGrants } from './import-principals.ts';
import { linkImporter, type OldRedirect, oldRedirects } from './old-addresses.ts';
import { ImportReport } from './report.ts';
import { isFilled, type Survey, surveyExport } from './survey.ts';

/** Items per transaction. Other writers get their turn in between. */
const BATCH_SIZE = 200;
const NOT_IMPORTED = ['discussions.json', 'portlets.json'];

/** An export whose index and side files have been read and found sound. Nothing has been written yet. */
export interface OpenExport {
  readonly directory: ExportDirectory;
  readonly survey: Survey;
  readonly principals: Principals | undefined;
  readonly redirects: readonly OldRedirect[];
  readonly relations: Relations;
  readonly translations: Translations;
  readonly report: ImportReport;
}

export async function openExport(path: string): Promise<OpenExport> {
  const directory = await ExportDirectory.open(path);
  const report = new ImportReport();
  for (const file of NOT_IMPORTED) {
    if (isFilled(await directory.json(file, z.unknown())))
      report.skip(file, "Pleach doesn't import this file.");
  }
  const survey = await surveyExport(directory, report);
  return {
    directory,
    survey,
    report,
    principals: await directory.json('principals.json', Principals),
    redirects: oldRedirects(survey, (await directory.json('redirects.json', Redirects)) ?? {}),
    relations: (await directory.json('relations.json', Relations)) ?? [],
    translations: (await directory.json('translations.json', Translations)) ?? [],
  };
}

/** Brings an export into the site. An item with a fault is reported and the rest goes on; running it again is safe. */
export async function importSite(
  manager: Scope,
  opened: OpenExport,
  onProgress?: (done: number, total: number) => void,
): Promise<ImportReport> {
  const { directory, survey, report, principals } = opened;
  const { item: root } = await locateWith(manager, MANAGE_PORTAL, ROOT_PATH);
  const scope = await fitTypes(await fitLanguages(asSystem(manager), survey, report), survey, report);
  if (principals) await transact(scope, (inner) => importPrincipals(inner, principals, report));
  await noteUnknownGrants(scope, survey.metadata, report);

  const importLink = linkImporter(survey, opened.redirects);
  const source = { scope, root, directory, survey, report, importLink, relations: relationsBySource(opened) };
  for (let start = 0; start < survey.items.length; start += BATCH_SIZE) {
    const batch = survey.items.slice(start, start + BATCH_SIZE);
    await importBatch(source, batch);
    onProgress?.(start + batch.length, survey.items.length);
  }

  await transact(scope, async (inner) => {
    await importDefaultPages(inner, opened);
    await importRedirects(inner, opened);
    await importTranslations(inner, opened);
  });
  return report;
}

async function importBatch(source: ItemSource, batch: Survey['items']): Promise<void> {
  const { report } = source;
  const prepared: [string, Restoration][] = [];
  for (const listed of batch) {
    await orSkip(
      report,
      listed.path,
      async () => void prepared.push([listed.path, await prepareItem(source, listed)]),
    );
  }
  await transact(source.scope, async (scope) => {
    for (const [path, restoration] of prepared) {
      await orSkip(report, path, async () => {
        noteRestored(report, path, restoration, await restoreItem(scope, restoration));
      });
    }
  });
}

function noteRestored(report: ImportReport, path: string, { uid }: Restoration, previous?: Item): void {
  report[previous ? 'updated' : 'added'] += 1;
  if (!previous || path === ROOT_PATH) return;
  if (previous.uid !== uid) {
    report.warn(
      path,
      `It replaced another item that was here: "${previous.summary.title}", with the UID ${previous.uid}.`,
    );
  } else if (previous.path !== path) {
    report.warn(path, `This site has it at ${previous.path}, where it was updated.`);
  }
}

/** Links in text are left out, since they are derived from the text again. */
function relationsBySource({ relations, survey, report }: OpenExport): Map<string, Record<string, string[]>> {
  const uids = uidsByKey(survey);
  const bySource = new Map<string, Record<string, string[]>>();
  for (const { from_uuid: from, from_attribute: field, to_uuid: to } of relations) {
    if (field === REFERENCE) continue;
    const [source, target] = [uids.get(from), uids.get(to)];
    if (!source || !target) {
      report.skip(`relation ${field} from ${from} to ${to}`, 'One of its ends is not in the export.');
      continue;
    }
    const fields = bySource.get(source) ?? Object.create(null);
    fields[field] = [...(fields[field] ?? []), target];
    bySource.set(source, fields);
    report.counts.relations += 1;
  }
  return bySource;
}

async function importDefaultPages(scope: Scope, { survey, report }: OpenExport): Promise<void> {
  for (const listed of survey.items) {
    const { default_page_uuid: uid, default_page: id } = factOf(survey.metadata.default_page, listed) ?? {};
    const page = uid ?? survey.uidsByPath.get(childPath(listed.path, id ?? 'index_html'));
    if (!page && id) report.skip(`default page of ${listed.path}`, `'${id}' is not in the export.`);
    if (!page) continue;
    await orSkip(report, `default page of ${listed.path}`, () =>
      setDefaultPage(scope, { container: listed, page: { uid: page } }),
    );
  }
}

async function importRedirects(scope: Scope, { redirects, survey, report }: OpenExport): Promise<void> {
  for (const { path, to } of redirects) {
    await orSkip(report, `redirect from ${path}`, async () => {
      const uid = survey.uidsByPath.get(to);
      const target = await tryLocate(scope, uid ? { uid } : to);
      if (!target) throw new PleachError('NotFound', `Its target ${to} is not in the export.`);
      await addRedirect(scope, { path, to: target.item });
      report.counts.redirects += 1;
    });
  }
}

async function importTranslations(scope: Scope, { translations, survey, report }: OpenExport): Promise<void> {
  const uids = uidsByKey(survey);
  for (const { canonical, translations: others } of translations) {
    for (const other of Object.values(others)) {
      await orSkip(report, `translation ${other} of ${canonical}`, async () => {
        await importTranslation(scope, uids, [canonical, other]);
        report.counts.translations += 1;
      });
    }
  }
}

/** Side files name an item by its UID, or by its folder in the export. */
function uidsByKey({ items }: Survey): Map<string, string> {
  return new Map(items.flatMap(({ uid, key }) => [[uid, uid] as const, [key, uid] as const]));
}

async function orSkip(report: ImportReport, where: string, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof PleachError) || error.code === 'Unavailable') throw error;
    report.skip(where, error.message);
  }
}
