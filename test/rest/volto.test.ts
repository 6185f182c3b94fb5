import { expect, test } from 'vitest';
import { SITE_URL, startSite } from '../harness.ts';

test("the host that Volto's server forwards does not change URLs", async () => {
  const { visitor } = await startSite();
  expect((await visitor.get('/', { 'x-forwarded-host': 'localhost' })).body['@id']).toBe(SITE_URL);
});

test("Volto's user panels get the settings and the protocol version that they wait for", async () => {
  const { admin, visitor } = await startSite();
  await admin.patch('/@controlpanels/usergroup', { many_users: true });
  expect((await admin.read('/@controlpanels/usergroup')).data).toEqual({
    many_groups: false,
    many_users: true,
  });
  expect((await visitor.get('/@controlpanels/usergroup')).status).toBe(401);
  expect(Number.parseFloat((await admin.read('/@system')).plone_restapi_version)).toBeGreaterThan(8.24);
});

test('an empty b_size is no size', async () => {
  const { admin } = await startSite();
  await admin.add('/page');
  expect((await admin.read('/?b_size=&b_start=')).items).toHaveLength(1);
});
