import { EventEmitter } from 'node:events';
import { listChoices, PleachError } from '../kernel/errors.ts';
import { extensionPoint, type Overriding } from '../kernel/registry.ts';
import type { Instance } from '../site/instance.ts';
import { type Scope, transactBriefly } from '../site/scope.ts';
import { insertJob } from '../store/jobs.ts';

/** An effect on the outside world. It runs at least once after the commit, so it must bear repeating. */
export interface JobDefinition<Payload = unknown> extends Overriding {
  readonly name: string;
  /** How often it is tried before it is given up. 8 unless given. */
  readonly attempts?: number;
  /** Runs as the system, outside any transaction. */
  run(payload: Payload, scope: Scope): void | Promise<void>;
}

export const jobPoint = extensionPoint<JobDefinition>('job', (job) => job.name);

/** Tells this process's worker of new jobs, so that it need not wait for its next look at the table. */
export const doorbell = (_instance: Instance): EventEmitter<{ job: [] }> => new EventEmitter();

/** Adds a job in the caller's transaction: if that is rolled back, the job never runs. The payload is JSON. */
export function enqueue(outer: Scope, name: string, payload: unknown, runAt?: number): Promise<void> {
  return transactBriefly(outer, async ({ db, site }) => {
    if (!site.registry.get(jobPoint, name)) {
      const known = listChoices(site.registry.all(jobPoint).map((job) => job.name));
      throw new PleachError('Misconfigured', `There is no job '${name}' on this site. Its jobs: ${known}.`);
    }
    await insertJob(db, { siteId: site.id, name, payload, runAt: runAt ?? site.instance.now() });
    db.transaction?.afterCommit(() => site.instance.shared(doorbell).emit('job'));
  });
}
