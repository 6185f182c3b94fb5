import { defineAddon } from 'pleach';
import { expect, test } from 'vitest';
import { enqueue } from '../../src/jobs/outbox.ts';
import { runDueJobs } from '../../src/jobs/worker.ts';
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
