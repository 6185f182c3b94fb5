import { existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf, PleachError } from '../../../kernel/errors.ts';
import { ZipReader } from '../../../kernel/zip.ts';
import { isZip } from '../file-tree.ts';
import type { Staging } from '../source.ts';
import { StagedExport } from '../staged-export.ts';
import { type PloneClient, Refusal } from './client.ts';
import { withCommentStates } from './comment-states.ts';
import { connect } from './connect.ts';
import { crawl } from './crawl.ts';
import { unpublishedComments } from './listing.ts';

const DOWNLOAD = 'download.zip';
const ZIP = 'export.zip';
/** Plone sends nothing until it has packed the whole site. */
const PACKING_MS = 6 * 3600_000;
const NO_SUCH_ENDPOINT = [404, 405, 501];

/** Fetches a running site into the workspace, and gives the path of a plone.exportimport export. */
export async function stageLiveSite(given: PloneClient, staging: Staging): Promise<string> {
  const { via = 'auto', workspace, notes } = staging;
  const site = await connect(given, staging);
  if (via === 'api') return crawl(site, staging);

  const zip = join(workspace, ZIP);
  if (existsSync(zip)) {
    notes.warn(
      given.url,
      'This is the export that an earlier, unfinished run fetched. Run again for a new one.',
    );
    return zip;
  }
  try {
    await fetchExport(site.client, staging);
    return zip;
  } catch (error) {
    if (!(error instanceof PleachError)) throw error;
    if (via === 'auto' && error instanceof Refusal && NO_SUCH_ENDPOINT.includes(error.status))
      return crawl(site, staging);
    throw new PleachError(
      error.code,
      `@export failed. ${messageOf(error)} --via api reads the site item by item instead.`,
    );
  }
}

async function fetchExport(client: PloneClient, { workspace, patience }: Staging): Promise<void> {
  const files = new StagedExport(workspace);
  await client.stream('/@export', (bytes) => files.write(DOWNLOAD, bytes), {
    method: 'POST',
    silenceMs: patience?.silenceMs ?? PACKING_MS,
  });
  const download = join(workspace, DOWNLOAD);
  if (!(await isZip(download))) throw new PleachError('BadRequest', 'The answer is no ZIP file.');
  // One that was cut short must not be kept for the next run.
  (await ZipReader.open(download)).close();

  const states = await unpublishedComments(client);
  if (states.size === 0) return rename(download, join(workspace, ZIP));
  await files.write(ZIP, withCommentStates(download, states));
  await rm(download);
}
