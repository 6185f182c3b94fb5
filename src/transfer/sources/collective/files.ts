import { realpath } from 'node:fs/promises';
import { PleachError } from '../../../kernel/errors.ts';
import type { JsonObject } from '../../../kernel/json.ts';
import { directoryTree, type FileTree } from '../file-tree.ts';
import { isUrl, PloneClient, withoutLogin } from '../live/client.ts';
import { pathUnder } from '../rest-values.ts';
import type { Staging } from '../source.ts';
import type { Bytes, FetchFile } from '../staged-export.ts';
import type { LongRuns } from './long-runs.ts';

type Save = (bytes: Bytes) => Promise<void>;

/** For one item: the old site's address, and where to say that a file is missing. */
export type FileFinder = (siteUrl: string | undefined, warn: (message: string) => void) => FetchFile;

/** An export holds its files inline, or names them. A name leads only into the export, or to where `blobs` says. */
export async function fileFinder(files: FileTree, runs: LongRuns, staging: Staging): Promise<FileFinder> {
  const { blobs } = staging;
  const client = blobs !== undefined && isUrl(blobs) ? new PloneClient(blobs, staging) : undefined;
  const storage = blobs !== undefined && !client ? await openBlobstorage(blobs) : undefined;

  const copy = async (path: string, save: Save): Promise<string | undefined> => {
    // Older exports give the whole path on the old server.
    const inStorage = /0x[0-9a-f]{2}[\\/].*$/i.exec(path)?.[0] ?? path;
    const bytes =
      (await storage?.read(inStorage)) ??
      (await files.read(`blobstorage/${inStorage}`)) ??
      (await files.read(inStorage));
    if (!bytes) return `${path} was not found. Name the old blobstorage directory with --source-blobs.`;
    await save(bytes);
    return undefined;
  };

  const download = async (
    url: string,
    siteUrl: string | undefined,
    save: Save,
  ): Promise<string | undefined> => {
    const path = siteUrl === undefined ? undefined : pathUnder(siteUrl, url);
    if (path === undefined) return 'its address is outside the old site.';
    if (!client) return "the export has only its address. Name the old site's URL with --source-blobs.";
    return client.download(path, save);
  };

  return (siteUrl, warn) => async (value, save) => {
    const { blob_path: path, download: url } = value;
    let fault: string | undefined;
    if (isInline(value)) await save(runs.decode(value.data));
    else if (typeof path === 'string') fault = await copy(path, save);
    else if (typeof url === 'string') fault = await download(url, siteUrl, save);
    else return false;

    if (fault === undefined) return true;
    warn(`The file '${value.filename}' is missing: ${fault}`);
    return null;
  };
}

function isInline(value: JsonObject): value is JsonObject & { data: string } {
  return value.encoding === 'base64' && typeof value.data === 'string';
}

async function openBlobstorage(path: string): Promise<FileTree> {
  const real = await realpath(path).catch(() => undefined);
  if (real === undefined)
    throw new PleachError('BadRequest', `There is no blobstorage at ${withoutLogin(path)}.`);
  return directoryTree(real);
}
