import { randomUUID } from 'node:crypto';
import { messageOf } from '../kernel/errors.ts';
import type { Site } from '../site/site.ts';
import { addErrors, type LoggedError, readErrors } from '../store/errors.ts';

const KEPT = 50;

/** What a process has not yet stored, the latest first. The fault may lie in the database, so it can stay a while. */
interface Backlog {
  errors: readonly LoggedError[];
  isSaving: boolean;
}

/** Of all processes, the latest first. */
export async function recentErrors(site: Site): Promise<LoggedError[]> {
  const unsaved = backlogOf(site).errors;
  const stored = await readErrors(site.instance.database.reader, site.id);
  const byId = new Map([...unsaved, ...stored].map((error) => [error.id, error]));
  return [...byId.values()].sort((a, b) => b.time - a.time).slice(0, KEPT);
}

/** Never fails, and the reply doesn't wait for it. */
export function noteError(
  site: Site,
  request: Pick<LoggedError, 'method' | 'path' | 'userId'>,
  error: unknown,
): void {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const logged = {
    ...request,
    id: randomUUID(),
    time: site.instance.now(),
    message: messageOf(error),
    stack,
  };
  const backlog = backlogOf(site);
  backlog.errors = [logged, ...backlog.errors].slice(0, KEPT);
  if (!backlog.isSaving) void save(site, backlog);
}

/** Without the query, and without the token of a link to set a password. */
export function loggablePath(target: string): string {
  return target.replace(/\?.*/s, '').replace(/(passwordreset\/).*/s, '$1…');
}

/** One write at a time, however many requests fail. What can't be stored is tried again with the next error. */
async function save({ id, instance }: Site, backlog: Backlog): Promise<void> {
  backlog.isSaving = true;
  try {
    while (backlog.errors.length > 0) {
      const { errors } = backlog;
      await instance.database.write((db) => addErrors(db, id, errors, KEPT));
      backlog.errors = backlog.errors.filter((error) => !errors.includes(error));
    }
  } catch (error) {
    instance.log.debug({ err: error }, "Can't store an error");
  } finally {
    backlog.isSaving = false;
  }
}

function createBacklogs(): Map<number, Backlog> {
  return new Map();
}

function backlogOf({ id, instance }: Site): Backlog {
  const backlogs = instance.shared(createBacklogs);
  const backlog = backlogs.get(id) ?? { errors: [], isSaving: false };
  backlogs.set(id, backlog);
  return backlog;
}
