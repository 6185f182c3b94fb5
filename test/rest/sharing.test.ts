import { expect, test } from 'vitest';
import { pathsOf, startSite } from '../harness.ts';

const NONE = { Contributor: false, Editor: false, Reader: false, Reviewer: false };
const DEEP = '/folder/inner/page';

async function startWithTree() {
  const site = await startSite({ users: { member: ['Member'], editor: ['Editor'], other: ['Member'] } });
  for (const path of ['/folder', '/folder/inner', DEEP]) await site.admin.add(path);
  return site;
}

const sharingAt = (path) => `${path === '/' ? '' : path}/@sharing`;

async function grant(client, path, id, roles) {
  const reply = await client.post(sharingAt(path), { entries: [{ id, type: 'user', roles }] });
  expect(reply.status, reply.text).toBe(204);
}

async function rolesOf(site, path, id) {
  return (await site.admin.read(sharingAt(path))).entries.find((entry) => entry.id === id)?.roles;
}

async function expectSeen(client, isSeen) {
  const found = pathsOf(await client.read('/@search')).includes(DEEP);
  expect([(await client.get(DEEP)).status, found]).toEqual([isSeen ? 200 : 401, isSeen]);
}

test('an item that is not shared lists only the logged-in users', async () => {
  const site = await startWithTree();
  expect(await site.admin.read('/folder/@sharing')).toEqual({
    available_roles: [
      { id: 'Contributor', title: 'Can add' },
      { id: 'Editor', title: 'Can edit' },
      { id: 'Reader', title: 'Can view' },
      { id: 'Reviewer', title: 'Can review' },
    ],
    entries: [
      {
        id: 'AuthenticatedUsers',
        type: 'group',
        title: 'Logged-in users',
        login: null,
        disabled: false,
        roles: NONE,
      },
    ],
    inherit: true,
  });
});

test.each(['/', '/folder', DEEP])(
  'T1: the next read and search obey a grant and a revocation at %s',
  async (path) => {
    const site = await startWithTree();
    await expectSeen(site.as('member'), false);

    await grant(site.admin, path, 'member', { Reader: true });
    await expectSeen(site.as('member'), true);
    await expectSeen(site.as('other'), false);

    await grant(site.admin, path, 'member', { Reader: false });
    await expectSeen(site.as('member'), false);
    expect(await rolesOf(site, path, 'member')).toBeUndefined();
  },
);

test('T1: the next read and search obey a block of inheritance, and its end', async () => {
  const site = await startWithTree();
  await grant(site.admin, '/folder', 'AuthenticatedUsers', { Reader: true });
  await expectSeen(site.as('member'), true);
  await expectSeen(site.visitor, false);

  await site.admin.post('/folder/inner/@sharing', { inherit: false });
  await grant(site.admin, '/folder/inner', 'other', { Reader: true });
  await expectSeen(site.as('member'), false);
  await expectSeen(site.as('other'), true);
  expect((await site.admin.read('/folder/inner/@sharing')).inherit).toBe(false);
  expect(await rolesOf(site, DEEP, 'AuthenticatedUsers')).toEqual(NONE);

  await site.admin.post('/folder/inner/@sharing', { inherit: true });
  await expectSeen(site.as('member'), true);
});

test('entries tell local, acquired and global roles apart, and sending them back changes nothing', async () => {
  const site = await startWithTree();
  await site.admin.patch('/@users/editor', { fullname: 'The Editor' });
  await grant(site.admin, '/folder', 'editor', { Reader: true });
  await grant(site.admin, DEEP, 'editor', { Reviewer: true });

  const sharing = await site.as('editor').read(`${DEEP}/@sharing`);
  expect(sharing.entries[1]).toEqual({
    id: 'editor',
    type: 'user',
    title: 'The Editor',
    login: 'editor',
    disabled: true,
    roles: { Editor: 'global', Reader: 'acquired', Reviewer: true },
  });

  expect((await site.admin.post(`${DEEP}/@sharing`, sharing)).status).toBe(204);
  await grant(site.admin, '/folder', 'editor', {});
  await site.admin.patch('/@users/editor', { roles: { Editor: false } });
  expect(await rolesOf(site, DEEP, 'editor')).toEqual({ ...NONE, Reviewer: true });
});

test('S2: a search adds matching groups and users once, without their email addresses', async () => {
  const site = await startWithTree();
  await site.admin.patch('/@users/member', { fullname: 'Révision', email: 'desk@example.org' });
  await site.admin.patch('/@users/other', { fullname: 'Revue' });
  await grant(site.admin, '/folder', 'other', { Reader: true });

  const { body, text } = await site.admin.get('/folder/@sharing?search=REV');
  expect(body.entries.slice(1)).toEqual([
    {
      id: 'Reviewers',
      type: 'group',
      title: 'Reviewers',
      login: null,
      roles: { ...NONE, Reviewer: 'global' },
    },
    { id: 'member', type: 'user', title: 'Révision', login: 'member', roles: NONE },
    {
      id: 'other',
      type: 'user',
      title: 'Revue',
      login: 'other',
      disabled: false,
      roles: { ...NONE, Reader: true },
    },
  ]);
  expect(text).not.toContain('desk@');
});

test("X12: an editor neither grants nor revokes a role that they can't delegate", async () => {
  const site = await startWithTree();
  const editor = site.as('editor');
  await grant(site.admin, '/folder', 'member', { Reviewer: true });
  expect((await editor.read('/folder/@sharing')).available_roles.map(({ id }) => id)).toEqual([
    'Editor',
    'Reader',
  ]);

  await grant(editor, '/folder', 'member', { ...NONE, Reader: true });
  expect(await rolesOf(site, '/folder', 'member')).toEqual({ ...NONE, Reader: true, Reviewer: true });

  for (const [role, status] of [
    ['Reviewer', 401],
    ['Manager', 400],
    ['Owner', 400],
  ] as const) {
    const reply = await editor.post('/folder/@sharing', {
      entries: [{ id: 'editor', roles: { [role]: true } }],
    });
    expect(reply.status).toBe(status);
  }
  expect(await rolesOf(site, '/folder', 'editor')).toBeUndefined();
});

test('X4: one faulty entry refuses the whole request', async () => {
  const site = await startWithTree();
  const good = { id: 'member', roles: { Reader: true } };
  for (const [entry, cause] of [
    [{ id: 'nobody', roles: { Reader: true } }, "no user or group 'nobody'"],
    [{ id: 'other', roles: { Wizard: true } }, "'Wizard'"],
    [{ id: 'other', roles: { Reader: 'yes' } }, 'entries.1.roles.Reader'],
    [{ id: 'other' }, 'entries.1.roles'],
  ] as const) {
    const reply = await site.admin.post('/folder/@sharing', { entries: [good, entry], inherit: false });
    expect([reply.status, reply.body.message]).toEqual([400, expect.stringContaining(cause)]);
  }
  await expectSeen(site.as('member'), false);
  expect((await site.admin.read('/folder/@sharing')).inherit).toBe(true);
});

test('blocking inheritance needs the right to edit, which an Editor has and the owner of a pending page lacks', async () => {
  const site = await startWithTree();
  const block = async (id, path) => (await site.as(id).post(sharingAt(path), { inherit: false })).status;
  await grant(site.admin, '/folder', 'member', { Editor: true });
  await grant(site.admin, '/folder', 'other', { Contributor: true });
  await site.as('other').add('/folder/own');
  await site.as('other').post('/folder/own/@workflow/submit');

  expect(await block('other', '/folder/own')).toBe(401);
  expect(await block('member', '/folder/inner')).toBe(204);
  await expectSeen(site.as('member'), true);
  await expectSeen(site.as('other'), false);
});
