import { messageOf } from '../kernel/errors.ts';
import type { Instance } from '../site/instance.ts';
import type { Site } from '../site/site.ts';

/** A request that failed through a fault of the server. It has no query, header or body, which may hold secrets. */
export interface LoggedError {
  readonly time: number;
  readonly method: string;
  readonly path: string;
  readonly userId: string | null;
  readonly message: string;
  readonly stack: string;
}

const KEPT = 50;

/** In memory, since the fault may lie in the database. So each process has its own. */
const bySite = (_instance: Instance): Map<number, LoggedError[]> => new Map();

/** The latest first. */
export function recentErrors({ instance, id }: Site): readonly LoggedError[] {
  return instance.shared(bySite).get(id) ?? [];
}

export function noteError(
  site: Site,
  request: Pick<LoggedError, 'method' | 'path' | 'userId'>,
  error: unknown,
): void {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const logged = { ...request, time: site.instance.now(), message: messageOf(error), stack };
  site.instance.shared(bySite).set(site.id, [logged, ...recentErrors(site)].slice(0, KEPT));
}

/** Without the query, and without the token of a link to set a password. */
export function loggablePath(target: string): string {
  return target.replace(/\?.*/s, '').replace(/(passwordreset\/).*/s, '$1…');
}
