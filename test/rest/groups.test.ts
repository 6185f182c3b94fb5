import { expect, test } from 'vitest';
import { SITE_URL, startSite } from '../harness.ts';
import { logIn } from '../users/logins.ts';

const users = { member: ['Member'] };

test("a new site has Plone's groups and roles", async () => {
  const { admin } = await startSite();
  expect((await admin.read('/@groups')).map(({ id, roles }) => [id, roles])).toEqual([
    ['Administrators', ['Manager', 'Authenticated']],
    ['Reviewers', ['Reviewer', 'Authenticated']],
    ['Site Administrators', ['Site Administrator', 'Authenticated']],
    ['AuthenticatedUsers', []],
  ]);

  const roles = await admin.read('/@roles');
  expect(roles.map((role) => role.id).join()).toBe(
    'Contributor,Editor,Member,Reader,Reviewer,Site Administrator,Manager',
  );
  expect(roles[1]).toEqual({
    '@id': `${SITE_URL}/@roles/Editor`,
    '@type': 'role',
    id: 'Editor',
    title: 'Editor',
  });
});

test('a group is added, changed and deleted', async () => {
  const { admin } = await startSite({ users });
  const team = { groupname: 'team', title: 'Team', email: 'team@example.org', roles: ['Editor'] };
  const added = await admin.post('/@groups', { ...team, users: ['member'], groups: ['Reviewers'] });
  expect([added.status, added.headers.location]).toEqual([201, `${SITE_URL}/@groups/team`]);
  expect(added.body).toEqual({
    ...team,
    '@id': `${SITE_URL}/@groups/team`,
    id: 'team',
    description: null,
    roles: ['Editor', 'Authenticated'],
    members: { '@id': `${SITE_URL}/@groups`, items: ['Reviewers', 'member'], items_total: 2 },
  });

  const change = {
    description: 'Edits',
    roles: ['Authenticated', 'Reader'],
    users: { member: false, admin: true },
  };
  expect((await admin.patch('/@groups/team', { ...change, groups: ['Site Administrators'] })).status).toBe(
    204,
  );
  expect(await admin.read('/@groups/team?b_size=1&b_start=1')).toMatchObject({
    title: 'Team',
    description: 'Edits',
    roles: ['Reader', 'Site Administrator', 'Authenticated'],
    members: { items: ['admin'], items_total: 2, batching: { prev: expect.stringContaining('b_start=0') } },
  });

  expect((await admin.delete('/@groups/team')).status).toBe(204);
  expect((await admin.get('/@groups/team')).status).toBe(404);
  expect((await admin.read('/@groups/Site%20Administrators')).members.items).toEqual([]);
});

test('S2: a search for groups ignores case and accents, and gives summaries', async () => {
  const { admin } = await startSite();
  await admin.post('/@groups', { groupname: 'Équipe' });
  const idsOf = async (query) => (await admin.read(`/@groups?${query}`)).map((group) => group.id);

  expect(await idsOf('query=equi')).toEqual(['Équipe']);
  expect(await idsOf('query=AUTH')).toEqual(['AuthenticatedUsers']);
  expect(await idsOf('query=admin&limit=1')).toEqual(['Administrators']);
  expect((await admin.read('/@groups?query=equi'))[0]).not.toHaveProperty('members');
});

test('T1: the very next request obeys a change to nested groups, in another process too', async () => {
  const site = await startSite({ users });
  const other = await startSite({ storage: site.storage });
  const { admin } = site;
  const clients = [site.as('member'), other.as('member'), await logIn(other, 'member')];
  const expectSeen = async (isSeen) => {
    for (const client of clients) {
      const seen = [(await client.get('/plan')).status, (await client.read('/')).items_total];
      expect(seen).toEqual(isSeen ? [200, 1] : [401, 0]);
    }
  };
  await admin.add('/plan');
  await admin.post('/@groups', { groupname: 'inner', users: ['member'] });
  await admin.post('/@groups', { groupname: 'middle', groups: ['inner'] });
  await admin.post('/@groups', { groupname: 'outer', roles: ['Reader'] });
  await expectSeen(false);

  await admin.patch('/@groups/outer', { users: { middle: true } });
  await expectSeen(true);
  await admin.patch('/@groups/outer', { roles: [] });
  await expectSeen(false);
  await admin.post('/plan/@sharing', { entries: [{ id: 'outer', roles: { Reader: true } }] });
  await expectSeen(true);
  await admin.patch('/@groups/inner', { users: { member: false } });
  await expectSeen(false);
  await admin.patch('/@groups/inner', { users: { member: true } });
  await expectSeen(true);
  await admin.delete('/@groups/middle');
  await expectSeen(false);
});

test('T4: a new group with the id of a deleted one inherits nothing', async () => {
  const site = await startSite({ users });
  const team = { groupname: 'team', users: ['member'] };
  await site.admin.add('/plan');
  await site.admin.post('/@groups', team);
  await site.admin.post('/plan/@sharing', { entries: [{ id: 'team', roles: { Reader: true } }] });
  expect((await site.as('member').get('/plan')).status).toBe(200);

  await site.admin.delete('/@groups/team');
  expect((await site.admin.post('/@groups', team)).status).toBe(201);
  expect((await site.as('member').get('/plan')).status).toBe(401);
});

test('a role of AuthenticatedUsers is held by all who are logged in, and by no visitor', async () => {
  const site = await startSite({ users });
  await site.admin.add('/plan');
  await site.admin.patch('/@groups/AuthenticatedUsers', { roles: ['Reader'] });

  expect([(await site.as('member').get('/plan')).status, (await site.visitor.get('/plan')).status]).toEqual([
    200, 401,
  ]);
  expect((await site.admin.read('/@groups')).slice(3)).toMatchObject([
    { id: 'AuthenticatedUsers', roles: ['Reader'] },
  ]);
});

test('X4: a faulty change names its cause and changes nothing', async () => {
  const { admin } = await startSite({ users });
  await admin.post('/@groups', { groupname: 'inner' });
  await admin.post('/@groups', { groupname: 'middle', groups: ['inner'] });
  await admin.post('/@groups', { groupname: 'outer', groups: ['middle'] });
  const before = await admin.read('/@groups');

  for (const [method, path, body, cause] of [
    ['PATCH', '/inner', { title: 'Kept?', users: { member: true, outer: true } }, 'member of itself'],
    ['PATCH', '/outer', { groups: ['inner'] }, 'member of itself'],
    ['PATCH', '/inner', { users: { inner: true } }, 'member of itself'],
    ['PATCH', '/inner', { users: { member: true, nobody: true } }, "no user or group 'nobody'"],
    ['PATCH', '/inner', { users: ['member'] }, "'users'"],
    ['PATCH', '/inner', { roles: ['Wizard'] }, "no role 'Wizard'"],
    ['PATCH', '/inner', { email: 'nowhere' }, 'not an email address'],
    ['PATCH', '/inner', { users: { AuthenticatedUsers: true } }, 'joins no group'],
    ['PATCH', '/AuthenticatedUsers', { users: { member: true } }, 'takes no members'],
    ['PATCH', '/member', {}, "no group 'member'"],
    ['PATCH', '', {}, 'needs an id'],
    ['DELETE', '/AuthenticatedUsers', undefined, "can't be deleted"],
    ['POST', '', {}, "'groupname'"],
    ['POST', '', { groupname: 'member' }, 'already a user'],
    ['POST', '', { groupname: 'new', users: ['new'] }, 'member of itself'],
  ] as const) {
    const reply = await admin.send(method, `/@groups${path}`, body);
    expect([reply.status, reply.body.message]).toEqual([400, expect.stringContaining(cause)]);
  }
  expect(await admin.read('/@groups')).toEqual(before);
});

test("two processes can't close a cycle between them", async () => {
  const site = await startSite();
  const other = await startSite({ storage: site.storage });
  for (const groupname of ['a', 'b']) await site.admin.post('/@groups', { groupname });
  await other.admin.read('/@groups');

  const replies = await Promise.all([
    site.admin.patch('/@groups/a', { users: { b: true } }),
    other.admin.patch('/@groups/b', { users: { a: true } }),
  ]);
  expect(replies.map((reply) => reply.status).sort()).toEqual([204, 400]);
});
