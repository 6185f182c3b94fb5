import { afterAll, beforeAll, expect, test } from 'vitest';
import { share } from '../../src/content/share.ts';
import { createGroup } from '../../src/users/create-group.ts';
import { createUser } from '../../src/users/create-user.ts';
import { updateUser } from '../../src/users/update-user.ts';
import { PASSWORD, startSite } from '../harness.ts';

const addon = {
  name: 'roles',
  roles: [{ id: 'Operator' }, { id: 'Auditor', sharing: { title: 'Audits', permission: 'Appoint' } }],
  permissions: [
    { name: 'Manage portal', roles: ['Manager', 'Operator'], overrides: true },
    { name: 'Appoint', roles: ['Manager'] },
  ],
};
const newUser = { username: 'new', email: 'new@example.org', password: PASSWORD };

let site: Awaited<ReturnType<typeof startSite>>;
const everyone = async () => [await site.admin.read('/@users'), await site.admin.read('/@groups')];

beforeAll(async () => {
  const users = { siteadmin: ['Site Administrator'], member: ['Member'], local: ['Member'] };
  site = await startSite({ users, addons: [addon], keep: true });
  const scope = await site.scope();
  await createGroup(scope, { id: 'inner', groups: ['Administrators'] });
  await createGroup(scope, { id: 'plain', members: ['siteadmin'] });
  await createGroup(scope, { id: 'auditors', roles: ['Auditor'] });
  await site.addUser('indirect', ['Member'], ['inner']);
  await share(scope, { item: '/', entries: [{ id: 'local', roles: { Manager: true } }] });
});
afterAll(() => site.close());

test.each([
  ['add a Manager', 'POST', '/@users', { ...newUser, roles: ['Manager'] }, 403],
  ['add a user to a group of Managers', 'POST', '/@users', { ...newUser, groups: ['inner'] }, 403],
  ['become a Manager', 'PATCH', '/@users/siteadmin', { roles: { Manager: true } }, 403],
  ['make a Manager by a list', 'PATCH', '/@users/member', { roles: ['Manager'] }, 403],
  ["give a role with a Manager's rights", 'PATCH', '/@users/member', { roles: { Operator: true } }, 403],
  ['give a role that others delegate', 'PATCH', '/@users/member', { roles: { Auditor: true } }, 403],
  ['give that role through a group', 'PATCH', '/@groups/auditors', { users: { member: true } }, 400],
  ['demote a Manager', 'PATCH', '/@users/admin', { roles: { Manager: false } }, 403],
  ["set a Manager's password", 'PATCH', '/@users/admin', { password: 'a new password' }, 403],
  ["set a Manager's email address", 'PATCH', '/@users/admin', { email: 'mine@example.org' }, 403],
  ["set a Manager's login name", 'PATCH', '/@users/admin', { username: 'lost' }, 403],
  ['edit a Manager by nested groups', 'PATCH', '/@users/indirect', { email: 'mine@example.org' }, 403],
  ['edit a local Manager of the root', 'PATCH', '/@users/local', { email: 'mine@example.org' }, 403],
  ['delete a Manager', 'DELETE', '/@users/indirect', undefined, 400],
  ['add a group of Managers', 'POST', '/@groups', { groupname: 'new', roles: ['Manager'] }, 400],
  ['make their group Managers', 'PATCH', '/@groups/plain', { roles: ['Manager'] }, 400],
  ['make everyone a Manager', 'PATCH', '/@groups/AuthenticatedUsers', { roles: ['Manager'] }, 400],
  ['put their group among Managers', 'PATCH', '/@groups/plain', { groups: ['inner'] }, 400],
  ['join Managers', 'PATCH', '/@groups/inner', { users: { siteadmin: true } }, 400],
  ['remove Managers', 'PATCH', '/@groups/Administrators', { users: { inner: false } }, 400],
  ['delete a group of Managers', 'DELETE', '/@groups/inner', undefined, 400],
])("X12: a Site Administrator can't %s", async (_what, method, path, body, status) => {
  const before = await everyone();
  const reply = await site.as('siteadmin').send(method, path, body);
  expect([reply.status, reply.text]).toEqual([
    status,
    expect.stringMatching(/Only a Manager|can't give or take/),
  ]);
  expect(await everyone()).toEqual(before);
});

test('a Site Administrator manages everyone else, and a Manager manages Managers', async () => {
  const siteAdmin = site.as('siteadmin');
  const added = await siteAdmin.post('/@users', {
    ...newUser,
    roles: ['Site Administrator'],
    groups: ['Reviewers'],
  });
  expect(added.body.roles).toEqual(['Reviewer', 'Site Administrator']);
  expect((await siteAdmin.patch('/@users/new', { password: 'a new password' })).status).toBe(204);

  expect((await site.as('indirect').patch('/@users/new', { roles: { Manager: true } })).status).toBe(204);
  expect((await siteAdmin.delete('/@users/new')).status).toBe(400);
  expect((await site.admin.delete('/@users/new')).status).toBe(204);
});

test('X4: the operations check permissions themselves', async () => {
  const member = await site.scope('member');
  await expect(createUser(member, { id: 'new' })).rejects.toMatchObject({ code: 'Unauthorized' });
  await expect(createGroup(member, { id: 'new' })).rejects.toMatchObject({ code: 'Unauthorized' });
  await expect(updateUser(member, { id: 'member', groups: ['Reviewers'] })).rejects.toMatchObject({
    code: 'Forbidden',
  });
});
