import { expect, test } from 'vitest';
import { PASSWORD, startSite } from '../harness.ts';

test('a write that was made is not reported as refused for a fault in the query', async () => {
  const { admin } = await startSite();
  const added = await admin.post('/?expand=navigation&expand.navigation.depth=x', {
    '@type': 'Document',
    title: 'Page',
  });
  expect([added.status, added.body.id]).toEqual([201, 'page']);

  const changed = await admin.patch('/?b_size=x', { title: 'Home' }, { prefer: 'return=representation' });
  expect([changed.status, changed.body.title]).toEqual([200, 'Home']);
});

test.each([
  ['@users', { username: 'added', email: 'added@example.org', password: PASSWORD }],
  ['@groups', { groupname: 'added' }],
])('POST %s with a bad batch adds nothing', async (service, body) => {
  const { admin } = await startSite();
  expect((await admin.post(`/${service}?b_size=x`, body)).status).toBe(400);
  expect((await admin.get(`/${service}/added`)).status).toBe(404);
});
