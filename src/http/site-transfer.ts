import { PleachError } from '../kernel/errors.ts';
import { LIMITS } from '../kernel/limits.ts';
import { zipStream } from '../kernel/zip.ts';
import { exportSite } from '../transfer/export/export-site.ts';
import { type ImportStatus, startImport } from '../transfer/sources/uploaded-import.ts';
import { isMultipart, readMultipart } from './multipart.ts';
import { Reply } from './reply.ts';
import type { Call } from './route.ts';

/** Starts the import of the form's `file`. With `dry_run`, in the form or the query, nothing is written. */
export async function importUpload({ scope, request }: Call): Promise<{ finished: Promise<ImportStatus> }> {
  if (!isMultipart(request)) {
    throw new PleachError(
      'BadRequest',
      "Send the export as multipart/form-data, in a part named 'file'. Only the command line imports from a URL.",
    );
  }
  return startImport(scope, async (save) => {
    const entries = await readMultipart(request, LIMITS.uploadBytes, async ({ name, filename, bytes }) => {
      if (name !== 'file')
        throw new PleachError('BadRequest', `Send the export in a part named 'file', not '${name}'.`);
      await save(filename, bytes);
      return filename;
    });
    // Anything but a plain no is taken as yes, which is the mistake that does no harm.
    const wishes = [...entries, ...request.query].filter(([name]) => name === 'dry_run');
    return { isDryRun: wishes.some(([, value]) => !/^(0|false|no|off)$/i.test(value)) };
  });
}

/** The ZIP is made as it is sent. */
export function sendExport({ scope }: Call): Reply {
  const zip = zipStream(async (add) => void (await exportSite(scope, add)));
  return new Reply(zip, {
    headers: {
      'content-type': 'application/zip',
      'content-disposition': 'attachment; filename="plone_export.zip"',
      'cache-control': 'no-store',
    },
  });
}
