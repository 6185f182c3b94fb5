import { expect, test } from 'vitest';
import { runDueJobs } from '../../src/jobs/worker.ts';
import { startSite } from '../harness.ts';

const HOUR = 3_600_000;

async function embargoedPage() {
  const site = await startSite({
    now: () => Date.parse('2035-01-01T00:00:00Z'),
    users: { reviewer: ['Reviewer'], author: ['Contributor'] },
  });
  await site.as('author').add('/news');
  await site.as('author').post('/news/@workflow/submit');
  const schedule = (user, time) =>
    site.as(user).post('/news/@workflow/publish', { scheduled: time, comment: 'Embargo' });
  expect((await schedule('reviewer', '2035-01-01T02:00')).status).toBe(202);

  const visitorGetsAfter = async (milliseconds) => {
    site.advanceClock(milliseconds);
    await runDueJobs(site.instance);
    return (await site.visitor.get('/news')).status;
  };
  return { ...site, schedule, visitorGetsAfter };
}

test('an embargoed page is private until its time, and then published by who scheduled it', async () => {
  const { admin, visitorGetsAfter } = await embargoedPage();
  expect((await admin.read('/news/@workflow')).scheduled).toMatchObject({
    action: 'publish',
    time: '2035-01-01T02:00:00+00:00',
  });
  expect([await visitorGetsAfter(HOUR), await visitorGetsAfter(HOUR)]).toEqual([401, 200]);

  const workflow = await admin.read('/news/@workflow');
  expect(workflow.history.at(-1)).toMatchObject({
    action: 'publish',
    actor: 'reviewer',
    comments: 'Embargo',
  });
  expect(workflow).not.toHaveProperty('scheduled');
});

test('a later schedule replaces an earlier one, and needs the right and a time to come', async () => {
  const { schedule, visitorGetsAfter } = await embargoedPage();
  expect([
    (await schedule('author', '2035-01-01T01:00')).status,
    (await schedule('reviewer', '2001-01-01')).status,
  ]).toEqual([400, 400]);
  await schedule('reviewer', '2035-01-01T04:00');
  expect([await visitorGetsAfter(3 * HOUR), await visitorGetsAfter(HOUR)]).toEqual([401, 200]);
});

test('cancelling it, or retracting and submitting other text, ends the schedule', async () => {
  const cancelled = await embargoedPage();
  expect((await cancelled.as('reviewer').delete('/news/@workflow')).status).toBe(204);
  expect(await cancelled.visitorGetsAfter(3 * HOUR)).toBe(401);

  const changed = await embargoedPage();
  for (const step of ['retract', 'submit']) await changed.as('author').post(`/news/@workflow/${step}`);
  expect(await changed.visitorGetsAfter(3 * HOUR)).toBe(401);
});

test('someone who has lost the right publishes nothing, and the item says why', async () => {
  const { admin, visitorGetsAfter } = await embargoedPage();
  await admin.patch('/@users/reviewer', { roles: { Reviewer: false } });
  expect(await visitorGetsAfter(3 * HOUR)).toBe(401);
  expect((await admin.read('/news/@workflow')).scheduled.failure).toContain('not authorized');
});

test('a schedule outlasts a stay in the trash, and says so where its time passed there', async () => {
  const { admin, visitorGetsAfter } = await embargoedPage();
  const restore = async () => admin.post((await admin.read('/@trash')).items[0]['@id']);
  await admin.add('/news/part');
  await admin.post('/news/part/@workflow/publish', { scheduled: '2035-01-01T00:30' });
  await admin.delete('/news');
  await visitorGetsAfter(HOUR);
  await restore();

  expect((await admin.read('/news/part/@workflow')).scheduled.failure).toContain('trash');
  expect(await visitorGetsAfter(HOUR)).toBe(200);
  expect((await admin.read('/news/part')).review_state).toBe('private');
});

test('T4: a schedule does not pass to a new user with the same id', async () => {
  const { admin, addUser, visitorGetsAfter } = await embargoedPage();
  await admin.delete('/@users/reviewer');
  await addUser('reviewer', ['Reviewer']);

  expect(await visitorGetsAfter(2 * HOUR)).toBe(401);
  expect((await admin.read('/news/@workflow')).scheduled.failure).toContain('deleted');
});
