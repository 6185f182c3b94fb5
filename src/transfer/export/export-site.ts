import { locateWith } from '../../content/locate.ts';
import { canonicalJson } from '../../kernel/json.ts';
import { ROOT_PATH } from '../../kernel/paths.ts';
import type { AddToZip } from '../../kernel/zip.ts';
import { MANAGE_PORTAL } from '../../security/permissions.ts';
import type { Scope } from '../../site/scope.ts';
import { walkSubtree } from '../../store/read-items.ts';
import { ImportReport, type Note } from '../report.ts';
import { exportItem, keyOf } from './export-item.ts';
import { exportPrincipals } from './export-principals.ts';
import { SideFiles } from './side-files.ts';

export interface ExportReport {
  readonly items: number;
  readonly warnings: readonly Note[];
}

/**
 * Hands each file of a plone.exportimport export to `write`, from one moment of the site. It holds every field and
 * every password hash, so it is for Managers alone. The index comes last: without it, no importer takes a part for the whole.
 */
export async function exportSite(
  manager: Scope,
  write: AddToZip,
  onProgress?: (done: number) => void,
): Promise<ExportReport> {
  await locateWith(manager, MANAGE_PORTAL, ROOT_PATH);
  const { database, blobs } = manager.site.instance;
  const report = new ImportReport();

  return database.snapshot(async (db) => {
    const scope = { ...manager, db };
    const side = new SideFiles(scope);
    let items = 0;
    for await (const item of walkSubtree(db, scope.site.id, ROOT_PATH)) {
      const { data, files } = await exportItem(scope, item);
      await write(`content/${keyOf(item)}/data.json`, [jsonFile(data)]);
      const written: string[] = [];
      for (const [path, hash] of files) {
        if (await blobs.has(hash)) {
          await write(`content/${path}`, await blobs.read(hash), { compress: false });
          written.push(path);
        } else report.warn(item.path, `Its file ${path} is missing from the data directory.`);
      }
      if (item.properties.baseline) report.warn(item.path, 'This working copy becomes an item of its own.');
      await side.note(item, written);
      items += 1;
      onProgress?.(items);
    }

    await write('principals.json', [jsonFile(await exportPrincipals(scope, report))]);
    for (const [path, content] of Object.entries(await side.files())) await write(path, [jsonFile(content)]);
    return { items, warnings: report.warnings };
  });
}

/** As Plone writes it, with sorted keys and in ASCII, so that two exports can be compared. */
function jsonFile(value: unknown): string {
  const text = JSON.stringify(JSON.parse(canonicalJson(value)), null, 2);
  return `${text.replace(/[\u007f-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;
}
