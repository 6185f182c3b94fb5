import { expect, test } from 'vitest';
import { pathsOf, startSite } from '../harness.ts';

async function startWithPublishedFolder() {
  const site = await startSite({ users: { reviewer: ['Reviewer'], editor: ['Editor'] } });
  await site.admin.add('/folder', {}, { publish: true });
  await site.admin.add('/folder/draft');
  return site;
}

test('publishing a published folder takes its children along, and adds nothing to its history', async () => {
  const { admin, visitor } = await startWithPublishedFolder();
  const reply = await admin.post('/folder/@workflow/publish', { include_children: true });

  expect([reply.status, reply.body.review_state]).toEqual([200, 'published']);
  expect(pathsOf(await visitor.read('/folder'))).toEqual(['/folder/draft']);
  expect((await admin.read('/folder/@workflow')).history).toHaveLength(2);
});

test('it needs the guard of the step, and its dates need the right to edit', async () => {
  const site = await startWithPublishedFolder();
  const expires = '2999-01-01T00:00:00+00:00';
  const publish = async (client, body) => (await client.post('/folder/@workflow/publish', body)).status;

  expect([await publish(site.visitor), await publish(site.as('editor'))]).toEqual([400, 400]);
  expect([await publish(site.as('reviewer')), await publish(site.as('reviewer'), { expires })]).toEqual([
    200, 401,
  ]);
  expect((await site.admin.read('/folder')).expires).toBeNull();

  expect(await publish(site.admin, { expires })).toBe(200);
  expect((await site.admin.read('/folder')).expires).toBe(expires);
});
