import { locateWith } from '../content/locate.ts';
import { doorbell } from '../jobs/outbox.ts';
import { PleachError } from '../kernel/errors.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { MANAGE_PORTAL } from '../security/permissions.ts';
import { type Scope, transact } from '../site/scope.ts';
import { type JobState, listJobs, settleFailedJob } from '../store/jobs.ts';

export async function waitingJobs(scope: Scope, limit: number): Promise<JobState[]> {
  await locateWith(scope, MANAGE_PORTAL, ROOT_PATH);
  return listJobs(scope.db, scope.site.id, limit);
}

/** Only one that has failed: to run a scheduled one early would lift an embargo. */
export function settleJob(
  outer: Scope,
  { id, retry }: { readonly id: number; readonly retry: boolean },
): Promise<void> {
  return transact(outer, async (scope) => {
    const { db, site } = scope;
    await locateWith(scope, MANAGE_PORTAL, ROOT_PATH);
    if (!(await settleFailedJob(db, site.id, id, retry ? site.instance.now() : null))) {
      throw new PleachError('Conflict', `No job ${id} has failed. It may have run meanwhile.`);
    }
    db.transaction?.afterCommit(() => site.instance.shared(doorbell).emit('job'));
  });
}
