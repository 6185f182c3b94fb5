import { randomUUID } from 'node:crypto';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { locateWith } from '../../content/locate.ts';
import { PleachError } from '../../kernel/errors.ts';
import { ROOT_PATH } from '../../kernel/paths.ts';
import { MANAGE_PORTAL } from '../../security/permissions.ts';
import type { Scope } from '../../site/scope.ts';
import { readImport, writeImport } from '../../store/imports.ts';
import { withFileSource } from './open-source.ts';
import { Outcome, runImport } from './run-import.ts';
import type { Bytes } from './staged-export.ts';

const HEARTBEAT_MS = 1000;
/** Silent for this long, an import has ended with its process. */
const SILENCE_MS = 120_000;

const Status = z.object({
  state: z.enum(['running', 'done', 'failed', 'interrupted']),
  file: z.string(),
  isDryRun: z.boolean(),
  done: z.int(),
  total: z.int().optional(),
  outcome: Outcome.optional(),
  error: z.string().optional(),
});
export type ImportStatus = z.infer<typeof Status>;

/** Hands the uploaded file to `save`, and then tells how to import it. */
export type Receive = (save: (name: string, bytes: Bytes) => Promise<void>) => Promise<{ isDryRun: boolean }>;

/**
 * Stores an upload, and starts to import it. The import goes on whether or not anyone awaits `finished`, which never
 * rejects. Its status is kept in the database, where every node sees it. A site runs one at a time.
 */
export async function startImport(
  scope: Scope,
  receive: Receive,
): Promise<{ finished: Promise<ImportStatus> }> {
  await locateWith(scope, MANAGE_PORTAL, ROOT_PATH);
  const { log, cacheDirectory } = scope.site.instance;
  const run = randomUUID();
  const status: ImportStatus = { state: 'running', file: '', isDryRun: false, done: 0 };
  if (!(await writeStatus(scope, run, status)))
    throw new PleachError('Conflict', 'Another import is running on this site. Wait until it has ended.');

  const workspace = join(cacheDirectory, 'imports', String(scope.site.id));
  let saving = Promise.resolve();
  const save = (): Promise<void> => {
    saving = saving
      .then(async () => void (await writeStatus(scope, run, status)))
      .catch((error: unknown) => log.warn({ err: error }, "Can't note an import's progress"));
    return saving;
  };
  const timer = setInterval(save, HEARTBEAT_MS).unref();
  const end = async (result: Partial<ImportStatus>): Promise<ImportStatus> => {
    clearInterval(timer);
    await rm(workspace, { recursive: true, force: true }).catch((error: unknown) =>
      log.warn({ err: error }, "Can't remove an uploaded export"),
    );
    Object.assign(status, result);
    await save();
    return status;
  };
  const fail = (error: unknown): Promise<ImportStatus> => {
    if (!(error instanceof PleachError)) log.error({ err: error }, 'An import failed');
    return end({ state: 'failed', error: error instanceof PleachError ? error.message : undefined });
  };

  // In a folder of its own, since a JSON file is imported with what lies beside it.
  const upload = join(workspace, 'upload', 'export.json');
  try {
    // An import that ended with its process has left its files.
    await rm(workspace, { recursive: true, force: true });
    await mkdir(dirname(upload), { recursive: true, mode: 0o700 });
    const { isDryRun } = await receive(async (name, bytes) => {
      if (status.file !== '') throw new PleachError('BadRequest', 'Send one file only.');
      status.file = name;
      await writeFile(upload, bytes);
    });
    if (status.file === '') throw new PleachError('BadRequest', "Send the export in a part named 'file'.");
    status.isDryRun = isDryRun;
    await save();
  } catch (error) {
    await fail(error);
    throw error;
  }

  const onProgress = (done: number, total: number): void => void Object.assign(status, { done, total });
  const finished = withFileSource(upload, { workspaces: workspace, name: status.file }, (source) =>
    runImport(scope, source, { isDryRun: status.isDryRun, onProgress }),
  ).then((outcome) => end({ state: 'done', outcome }), fail);
  return { finished };
}

/** Of the site's running or last upload. */
export async function importStatus(scope: Scope): Promise<ImportStatus | undefined> {
  await locateWith(scope, MANAGE_PORTAL, ROOT_PATH);
  const last = await readImport(scope.db, scope.site.id);
  const { data: status } = Status.safeParse(last?.status);
  const isSilent = status?.state === 'running' && (last?.heldUntil ?? 0) <= scope.site.instance.now();
  return isSilent ? { ...status, state: 'interrupted' } : status;
}

/** False while another run has the turn. */
function writeStatus({ site }: Scope, run: string, status: ImportStatus): Promise<boolean> {
  const { database, now } = site.instance;
  return database.write((db) => {
    const heldUntil = status.state === 'running' ? now() + SILENCE_MS : 0;
    return writeImport(db, site.id, { run, heldUntil, status }, now());
  });
}
