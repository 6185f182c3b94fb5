import type { Call, Service } from '../http/route.ts';
import { importUpload, sendExport } from '../http/site-transfer.ts';
import { PleachError } from '../kernel/errors.ts';
import type { JsonObject } from '../kernel/json.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import { MANAGE_PORTAL } from '../security/permissions.ts';
import { type Outcome, summaryOf } from '../transfer/sources/run-import.ts';
import { importStatus } from '../transfer/sources/uploaded-import.ts';

const MANAGERS = { for: ROOT_TYPE, permission: MANAGE_PORTAL };

export const transferServices: readonly Service[] = [
  { ...MANAGERS, name: '@export', method: 'POST', handle: sendExport },
  { ...MANAGERS, name: '@import', method: 'POST', handle: importAndWait },
  { ...MANAGERS, name: '@import', method: 'GET', handle: lastImport },
];

async function importAndWait(call: Call): Promise<JsonObject> {
  const { outcome, error } = await (await importUpload(call)).finished;
  if (outcome) return serialize(outcome);
  throw error === undefined ? new Error('The import failed.') : new PleachError('BadRequest', error);
}

/** For a client whose connection didn't last as long as the import. */
async function lastImport({ scope }: Call): Promise<JsonObject> {
  const status = await importStatus(scope);
  if (!status) throw new PleachError('NotFound', 'No export has been uploaded to this site.');
  const { state, file, isDryRun, done, total, error, outcome } = status;
  return {
    file,
    ...(outcome ? serialize(outcome) : { status: state, dry_run: isDryRun, done, total, error }),
  };
}

/** `status` and `report` are plone.exportimport's. */
function serialize(outcome: Outcome): JsonObject {
  const { isDryRun, ...details } = outcome;
  const notes = [...outcome.warnings, ...outcome.skipped].map(({ where, message }) => `${where}: ${message}`);
  return { status: 'success', report: [summaryOf(outcome), ...notes], dry_run: isDryRun, ...details };
}
