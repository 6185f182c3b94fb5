import { expect, test } from 'vitest';
import { pathsOf, startSite } from '../harness.ts';

test('@worklists gives each reviewer what waits for them, and others nothing', async () => {
  const site = await startSite({ users: { reviewer: ['Reviewer'], local: ['Member'], reader: ['Reader'] } });
  const { admin, visitor, as } = site;
  for (const path of ['/a', '/b', '/c']) await admin.add(path);
  for (const path of ['/a', '/b']) await admin.post(`${path}/@workflow/submit`);
  await admin.post('/b/@sharing', { entries: [{ id: 'local', type: 'user', roles: { Reviewer: true } }] });
  const waitingFor = async (client) => (await client.read('/@worklists')).worklists.map(pathsOf);

  expect(await waitingFor(as('reviewer'))).toEqual([['/a', '/b']]);
  expect(await waitingFor(as('local'))).toEqual([['/b']]);
  expect([await waitingFor(as('reader')), await waitingFor(visitor)]).toEqual([[], []]);
  expect((await admin.read('/@worklists?b_size=1&b_start=1')).worklists).toMatchObject([
    {
      workflow: 'simple_publication_workflow',
      id: 'reviewer_queue',
      items: [{ title: 'b' }],
      items_total: 2,
    },
  ]);
});
