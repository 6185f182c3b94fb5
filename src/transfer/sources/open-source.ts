import { mkdir, mkdtemp, realpath, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { z } from 'zod';
import { PleachError } from '../../kernel/errors.ts';
import { readJson } from '../export-directory.ts';
import { type OpenExport, openExport } from '../import-site.ts';
import { ImportReport } from '../report.ts';
import { sideFileKind } from './collective/side-files.ts';
import { stageCollective } from './collective/stage.ts';
import { directoryTree, type FileTree, isZip, openFileTree } from './file-tree.ts';
import { isUrl, PloneClient, withoutLogin } from './live/client.ts';
import { stageLiveSite } from './live/stage.ts';
import type { OperatorOptions, Staging } from './source.ts';
import { digestOf } from './staged-export.ts';

export interface SourceOptions extends OperatorOptions {
  /** Holds what has to be fetched or converted first. */
  readonly workspaces: string;
  /** What to call the source in errors, where its path would say nothing. */
  readonly name?: string;
  onProgress?(done: number, total?: number): void;
}

export interface Source {
  readonly opened: OpenExport;
  /** Items that the source has, and that never reached the importer. */
  readonly lost: number;
}

/** Runs `work` on the site at a path or a URL. What a URL gave is kept until `work` has once succeeded. */
export async function withSource<T>(
  source: string,
  options: SourceOptions,
  work: (source: Source) => Promise<T>,
): Promise<T> {
  if (!isUrl(source)) return withFileSource(source, options, work);

  const client = new PloneClient(source.trim(), options);
  const workspace = join(options.workspaces, digestOf(client.url));
  const result = await staged({ ...options, workspace }, (staging) => stageLiveSite(client, staging), work);
  await rm(workspace, { recursive: true, force: true });
  return result;
}

/** For a directory, a ZIP or a JSON file. Unless `options.blobs` says so, it fetches nothing, whatever the files name. */
export async function withFileSource<T>(
  path: string,
  options: SourceOptions,
  work: (source: Source) => Promise<T>,
): Promise<T> {
  const name = options.name ?? path;
  const { files, names } = await filesOf(path, name);
  let workspace: string | undefined;
  try {
    if (!names && (await isBackup(files))) {
      throw new PleachError(
        'BadRequest',
        `${name} is a Pleach backup, not a Plone export. Use: pleach restore`,
      );
    }
    if (!names && (await isNative(files))) return await using(await openExport(path), 0, work);

    await mkdir(options.workspaces, { recursive: true, mode: 0o700 });
    workspace = await mkdtemp(join(options.workspaces, 'convert-'));
    const json = names ?? (await files.list()).filter((each) => /\.json$/i.test(each));
    const stage = async (staging: Staging): Promise<string> =>
      (await stageCollective(files, json, staging)) ?? Promise.reject(unknownSource(name));
    return await staged({ ...options, workspace }, stage, work);
  } finally {
    await files.close();
    if (workspace) await rm(workspace, { recursive: true, force: true });
  }
}

async function staged<T>(
  options: SourceOptions & { workspace: string },
  stage: (staging: Staging) => Promise<string>,
  work: (source: Source) => Promise<T>,
): Promise<T> {
  const notes = new ImportReport();
  let lost = 0;
  const path = await stage({
    ...options,
    notes,
    lose(where, message) {
      lost += 1;
      notes.skip(where, message);
    },
    progress: (done, total) => options.onProgress?.(done, total),
  });
  const opened = await openExport(path);
  for (const { where, message } of notes.warnings) opened.report.warn(where, message);
  for (const { where, message } of notes.skipped) opened.report.skip(where, message);
  return using(opened, lost, work);
}

function using<T>(opened: OpenExport, lost: number, work: (source: Source) => Promise<T>): Promise<T> {
  return work({ opened, lost }).finally(() => opened.directory.close());
}

/** One JSON file comes with the side files that lie beside it, and then `names` lists them. */
async function filesOf(path: string, name: string): Promise<{ files: FileTree; names?: string[] }> {
  const real = await realpath(path).catch(() => undefined);
  if (real === undefined) throw new PleachError('BadRequest', `There is nothing at ${withoutLogin(name)}.`);
  if ((await stat(real)).isDirectory()) return { files: await openFileTree(real) };
  if (await isZip(real)) {
    const renamed = (error: unknown): never => {
      throw error instanceof PleachError
        ? new PleachError(error.code, error.message.replace(path, name))
        : error;
    };
    return { files: await openFileTree(path).catch(renamed) };
  }

  const files = directoryTree(dirname(real));
  if (!(await startsAsJson(files, basename(real)))) throw unknownSource(name);
  const beside = (await files.list()).filter((each) => /^export_[^/]*$/i.test(each) && sideFileKind(each));
  return { files, names: [...new Set([basename(real), ...beside])] };
}

async function startsAsJson(files: FileTree, name: string): Promise<boolean> {
  for await (const chunk of (await files.read(name)) ?? []) {
    // Past a byte-order mark, and the zeros of UTF-16.
    return /^[\xef\xbb\xbf\xfe\xff\0\s]*[[{]/.test(Buffer.from(chunk).toString('latin1'));
  }
  return false;
}

/** collective.exportimport's side files can have the same bare names, but then items lie beside them. */
async function isNative(files: FileTree): Promise<boolean> {
  if ((await files.has('content/__metadata__.json')) || (await files.has('principals.json'))) return true;
  const names = (await files.list()).filter((name) => /\.json$/i.test(name));
  return names.length > 0 && names.every((name) => /^(redirects|relations|portlets)\.json$/.test(name));
}

async function isBackup(files: FileTree): Promise<boolean> {
  const manifest = await readJson(files, 'manifest.json', z.object({ pleachBackup: z.int() })).catch(
    () => undefined,
  );
  return manifest !== undefined;
}

function unknownSource(name: string): PleachError {
  return new PleachError(
    'BadRequest',
    `${name} is no Plone export. Pleach reads those of plone.exportimport and collective.exportimport, ` +
      'as a directory, a ZIP or one JSON file. Unpack any other archive first.',
  );
}
