import { defineAddon } from 'pleach';
import { expect, onTestFinished, test, vi } from 'vitest';
import { EXTRACTION_JOB } from '../../src/catalog/file-text.ts';
import { LEASE_MS, RENEW_MS } from '../../src/jobs/attempt.ts';
import { enqueue } from '../../src/jobs/outbox.ts';
import { runDueJobs, startWorker } from '../../src/jobs/worker.ts';
import { uninstallAddon } from '../../src/setup/addons.ts';
import { transact } from '../../src/site/scope.ts';
import { claimJob, nextDueJob } from '../../src/store/jobs.ts';
import { startSite } from '../harness.ts';

const DAY = 24 * 3_600_000;

/** A site whose job `note` has two attempts, and fails on the payload 'bad'. */
async function startWithJob() {
  const runs = [];
  const run = (payload) => {
    runs.push(payload);
    if (payload === 'bad') throw new Error('No');
  };
  const addon = defineAddon({ name: 'notes', jobs: [{ name: 'note', attempts: 2, run }] });
  const site = await startSite({ addons: [addon], logLevel: 'silent' });
  const left = () => site.instance.database.reader.execute('select run_at, error from jobs');
  return { site, runs, left };
}

test('a job runs once after its commit, and never after a rollback', async () => {
  const { site, runs, left } = await startWithJob();
  await enqueue(await site.scope(), 'note', 'kept');
  const undone = transact(await site.scope(), async (scope) => {
    await enqueue(scope, 'note', 'undone');
    throw new Error('Stop');
  });
  await expect(undone).rejects.toThrow('Stop');

  await Promise.all([runDueJobs(site.instance), runDueJobs(site.instance)]);
  expect([runs, await left()]).toEqual([['kept'], []]);
});

test('a failing job is tried again later, and then kept with its error', async () => {
  const { site, runs, left } = await startWithJob();
  await enqueue(await site.scope(), 'note', 'bad');
  const counts = [];
  for (const wait of [0, 0, DAY, DAY]) {
    site.advanceClock(wait);
    await runDueJobs(site.instance);
    counts.push(runs.length);
  }
  expect([counts, await left()]).toEqual([[1, 1, 2, 2], [{ run_at: null, error: 'No' }]]);
});

test('a job whose workers all died is given up too', async () => {
  const { site, runs, left } = await startWithJob();
  const { database, now } = site.instance;
  await enqueue(await site.scope(), 'note', 'fatal');
  for (let attempt = 0; attempt < 2; attempt += 1) {
    await database.write(async (db) => claimJob(db, await nextDueJob(db, now()), now()));
  }

  await runDueJobs(site.instance);
  expect([runs, await left()]).toEqual([[], [{ run_at: null, error: 'Its last attempt never ended.' }]]);
});

/** A site whose job `slow` runs until it is released, and whose job `quick` ends at once. */
async function startWithSlowJob() {
  let release = () => {};
  const released = new Promise((resolve) => {
    release = resolve;
  });
  const [slow, quick] = [vi.fn(() => released), vi.fn()];
  const jobs = Object.entries({ slow, quick }).map(([name, run]) => ({ name, run }));
  return { site: await startSite({ addons: [defineAddon({ name: 'work', jobs })] }), slow, quick, release };
}

test('slow jobs hold up only their own kind, and running jobs is no change to the site', async () => {
  const { site, slow, quick, release } = await startWithSlowJob();
  for (const name of [...Array(6).fill('slow'), 'quick']) await enqueue(await site.scope(), name, null);
  const { changes } = (await site.scope()).site;
  const worker = startWorker(site.instance);
  onTestFinished(worker.stop);

  await vi.waitFor(() => expect(quick).toHaveBeenCalled(), { timeout: 10_000 });
  expect(slow).toHaveBeenCalledTimes(1);
  release();
  await vi.waitFor(() => expect(slow).toHaveBeenCalledTimes(6), { timeout: 10_000 });
  await worker.stop();
  expect((await site.scope()).site.changes).toBe(changes);
});

test('a job stays with its worker while that renews the lease, and falls due when it stops', async () => {
  const { site, slow, release } = await startWithSlowJob();
  const { database, now } = site.instance;
  await enqueue(await site.scope(), 'slow', null);
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(vi.useRealTimers);
  const running = runDueJobs(site.instance);
  await expect.poll(() => slow.mock.calls.length).toBe(1);

  site.advanceClock(LEASE_MS - RENEW_MS);
  vi.advanceTimersByTime(RENEW_MS);
  await database.write(async () => {});
  site.advanceClock(2 * RENEW_MS);
  expect(await nextDueJob(database.reader, now())).toBeUndefined();

  site.advanceClock(LEASE_MS);
  expect(await nextDueJob(database.reader, now())).toMatchObject({ name: 'slow', attempts: 1 });
  release();
  await running;
});

test('a job that hangs counts as failed after an hour', async () => {
  const { site, slow } = await startWithSlowJob();
  await enqueue(await site.scope(), 'slow', null);
  const timers = vi.spyOn(globalThis, 'setTimeout');
  onTestFinished(() => timers.mockRestore());
  const running = runDueJobs(site.instance);
  await expect.poll(() => slow.mock.calls.length).toBe(1);

  const [expire] = timers.mock.calls.find(([, delay]) => delay === DAY / 24);
  site.instance.log.level = 'silent';
  expire();
  await running;
  expect(await site.instance.database.reader.execute("select error from jobs where name = 'slow'")).toEqual([
    { error: 'It had not ended after an hour.' },
  ]);
});

test("an add-on's jobs go with it, and the others stay", async () => {
  const { site } = await startWithJob();
  await enqueue(await site.scope(), 'note', 'later');
  await enqueue(await site.scope(), EXTRACTION_JOB, {});
  await uninstallAddon(await site.scope(), 'notes');

  expect(await site.instance.database.reader.execute('select name from jobs')).toEqual([
    { name: EXTRACTION_JOB },
  ]);
});
