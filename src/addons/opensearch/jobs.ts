import { defineStore, job, type Site } from '../../index.ts';
import { changeState, readState } from './state.ts';

/** Instants, by which the jobs of all processes take turns. */
export const clockStore = defineStore<number>('pleach.opensearch.clock');

const WATCH_MS = 60_000;
/** Far longer than a turn. It runs out only where a process has died. */
const LEASE_MS = 5 * 60_000;

export const syncJob = job<null>({
  name: 'update search index',
  async run(_payload, site) {
    await site.transaction(async (inner) => {
      await inner.store(clockStore).delete('queued');
      await keepWatching(inner);
    });
    await takeTurn(site, false);
  },
});

/** Runs every minute for as long as the add-on is installed, so the index catches up after an outage of any length. */
export const watchJob = job<number>({
  name: 'watch search index',
  async run(due, site) {
    const isCurrent = await site.transaction(async (inner) => {
      if ((await inner.store(clockStore).get('watch')) !== due) return false;
      await watchLater(inner);
      return true;
    });
    if (isCurrent) await takeTurn(site, true);
  },
});

/** One job serves all the changes that are made before it starts. */
export async function syncSoon(site: Site): Promise<void> {
  const clock = site.store(clockStore);
  if ((await clock.get('queued')) !== undefined) return;
  const now = site.now().getTime();
  await clock.set('queued', now, { expires: new Date(now + WATCH_MS) });
  await site.jobs.enqueue(syncJob, null);
}

export async function startRebuild(site: Site): Promise<void> {
  await changeState(site, { wantsRebuild: true });
  await syncSoon(site);
}

/** One process at a time writes to the index, or an older copy of an item could overtake a newer one. */
async function takeTurn(site: Site, audits: boolean): Promise<void> {
  const { work } = await import('./work.ts');
  const lease = await takeLease(site);
  if (lease === undefined) return;

  const outcome = await work(site, audits);
  await site.transaction(async (inner) => {
    const clock = inner.store(clockStore);
    if ((await clock.get('lease')) === lease) await clock.delete('lease');
    // The job of a change that came just now may have found the lease taken.
    const { behindSince, wantsRebuild } = await readState(inner);
    const hasNews = outcome === 'done' && (behindSince !== undefined || wantsRebuild);
    if (outcome === 'more' || hasNews) await syncSoon(inner);
  });
}

function takeLease(outer: Site): Promise<number | undefined> {
  return outer.transaction(async (site) => {
    const clock = site.store(clockStore);
    if ((await clock.get('lease')) !== undefined) return undefined;
    const end = site.now().getTime() + LEASE_MS;
    await clock.set('lease', end, { expires: new Date(end) });
    return end;
  });
}

/** Starts the watch, also where its job has been lost. */
async function keepWatching(site: Site): Promise<void> {
  const due = await site.store(clockStore).get('watch');
  if (due === undefined || due + LEASE_MS < site.now().getTime()) await watchLater(site);
}

async function watchLater(site: Site): Promise<void> {
  const due = site.now().getTime() + WATCH_MS;
  await site.store(clockStore).set('watch', due);
  await site.jobs.enqueue(watchJob, due, new Date(due));
}
