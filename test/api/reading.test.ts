import { defineAddon, view } from 'pleach';
import { expect, test } from 'vitest';
import { writableSite } from '../../src/api/site.ts';
import { openScope } from '../../src/site/scope.ts';
import { SITE_URL, startSite } from '../harness.ts';

test('a listing has parents and metadata, and follows `place`', async () => {
  const { admin, scope } = await startSite();
  await admin.add('/a', { subjects: ['Trees'] }, { publish: true });
  for (const path of ['/b', '/a/c']) await admin.add(path);
  const site = writableSite(await scope());
  const query = { path: { query: '/', depth: 1 }, sort_on: 'getObjPositionInParent' };

  await site.content.place('/b', 'before', '/a');
  expect((await site.content.list(query)).map(({ path }) => path)).toEqual(['/b', '/a']);
  expect(await site.as(null).content.list(query)).toMatchObject([
    { parent: '/', metadata: { Subject: ['Trees'] } },
  ]);
  await expect(site.content.place('/b', 'after', '/a/c')).rejects.toThrow('not two items of one container');
  await expect(site.as(null).content.place('/a', 'before', '/b')).rejects.toMatchObject({
    code: 'Unauthorized',
  });
});

test("a job's site fetches its own URLs with a user's rights, once it has an address", async () => {
  const teapot = view({
    name: 'teapot',
    permission: 'View',
    render: ({ framed }) => framed('Short and stout', { status: 418, headers: { refresh: '5' } }),
  });
  const { admin, scope } = await startSite({ addons: [defineAddon({ name: 'test', views: [teapot] })] });
  await admin.add('/secret');
  const { site: stored, actor, address } = await scope();
  const bare = writableSite(openScope(stored, actor));
  await expect(bare.fetch(`${SITE_URL}/secret`)).rejects.toThrow('no address');

  const site = bare.at(address);
  const reply = await site.as(await site.users.get('admin')).fetch(`${SITE_URL}/secret/@@teapot`);
  expect([reply.status, reply.headers.get('refresh')]).toEqual([418, '5']);
  expect(await reply.text()).toContain('Short and stout');
  expect((await site.as(null).fetch(`${SITE_URL}/secret`)).ok).toBe(false);
  expect(await site.fetch('http://localhost:8080/Other')).toBeUndefined();
  expect([site.isInstalled('test'), site.isInstalled('pleach.books')]).toEqual([true, false]);
});
