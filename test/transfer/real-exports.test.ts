import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkInstance } from '../../src/maintenance/check.ts';
import { importSite, openExport } from '../../src/transfer/import-site.ts';
import { fittingProfile } from '../../src/transfer/survey.ts';
import { FIXTURES, startSite } from '../harness.ts';
import { exportOf, filesIn, notesOf } from './exports.ts';

const INDEX = '/content/__metadata__.json';
const names = FIXTURES
  ? readdirSync(join(FIXTURES, 'sources'), { recursive: true })
      .filter((path) => path.endsWith(INDEX))
      .map((path) => path.slice(0, -INDEX.length))
  : [];

async function imported(directory) {
  const opened = await openExport(directory);
  const site = await startSite({ profile: fittingProfile(opened.survey) });
  return { site, survey: opened.survey, report: await importSite(await site.scope(), opened) };
}

describe.skipIf(!FIXTURES)('real exports (skipped without PLONE_FIXTURES)', { timeout: 120_000 }, () => {
  test('there are some', () => expect(names.length).toBeGreaterThan(0));

  test.each(names)('%s arrives whole and sound, and every item renders', async (name) => {
    const { site, survey, report } = await imported(join(FIXTURES, 'sources', name));
    expect(report.added + report.updated).toBe(survey.metadata._data_files_.length);
    expect(notesOf(report.skipped).filter((note) => !note.includes('not in the export'))).toEqual([]);
    expect((await checkInstance(site.instance)).findings).toEqual([]);

    for (const { path, uid } of survey.items) {
      const url = encodeURI(path);
      expect((await site.admin.read(url)).UID).toBe(uid);
      expect((await site.admin.page(url)).status, path).toBeLessThan(500);
      expect((await site.visitor.page(url)).status, path).toBeLessThan(500);
      expect((await site.admin.page(join(url, '@@edit'))).status, path).toBe(200);
    }
  });

  test.each(names)('%s gives the same files after a second import and export', async (name) => {
    const first = await exportOf((await imported(join(FIXTURES, 'sources', name))).site);
    const second = await exportOf((await imported(first)).site);
    expect(await filesIn(second)).toEqual(await filesIn(first));
  });
});
