import { expect, test } from 'vitest';
import { readCredentials } from '../../src/store/logins.ts';
import { createUser } from '../../src/users/create-user.ts';
import { updateUser } from '../../src/users/update-user.ts';
import { PASSWORD, startSite } from '../harness.ts';
import { logIn } from './logins.ts';

/**
 * Of 'alté', which is too short for today's policy. Zope's AuthEncoding made them, the second from UTF-8 and the
 * others from Latin-1, but for the last, which libxcrypt made.
 */
const PLONE_HASHES = [
  '{SSHA}GOr+FChX7edNVYNUxZ8CvYDbjf8NZ+ni3xeJ',
  '{SSHA}T4x+91gwazXBxsqwfvOmqm3yxi1MbZXILdzZ',
  '{SHA}fbPwBsiClm4qrML00Xeu9ywmLLk=',
  '{SHA256}18ecce1c6d9f0f38910d0e7160147c73d11e328d5b9e19d1cb55e369fd5fdddf',
  '{BCRYPT}$2b$04$h.zBxapsK7zgPCaaEqT.O.dyxwVACKQAip.KOQyu6XlRr87ro7qI.',
];

const users = { member: ['Member'] };
const ownStatus = async (client) => (await client.get('/@users/member')).status;
const change = (client, old_password, new_password) =>
  client.post('/@users/member/reset-password', { old_password, new_password });

test.each(PLONE_HASHES)('%s verifies, and the next @login replaces it', async (passwordHash) => {
  const site = await startSite();
  const scope = await site.scope();
  await createUser(scope, { id: 'member', passwordHash });
  const stored = async () => (await readCredentials(scope.db, scope.site.id, 'member')).passwordHash;

  // The low byte of 'ǩ' is that of 'é'.
  expect(await ownStatus(site.as('member', 'altǩ'))).toBe(401);
  expect(await ownStatus(site.as('member', passwordHash))).toBe(401);
  expect(await ownStatus(site.as('member', 'alté'))).toBe(200);
  expect(await stored()).toBe(passwordHash);

  const clients = await Promise.all([logIn(site, 'member', 'alté'), logIn(site, 'member', 'alté')]);
  expect(await stored()).toMatch(/^\$argon2id\$/);
  for (const client of [...clients, site.as('member', 'alté')]) expect(await ownStatus(client)).toBe(200);
});

test('only the system sets a hash, and only one that can be verified', async () => {
  const site = await startSite();
  const create = async (actor, passwordHash) =>
    createUser(await site.scope(actor), { id: 'new', passwordHash });

  await expect(create('admin', PLONE_HASHES[0])).rejects.toMatchObject({ code: 'Forbidden' });
  for (const hash of ['{CRYPT}ToDbOZXxyWsok', '{SSHA}c2hvcnQ=', '$argon2id$broken', 'plain text', '']) {
    await expect(create(undefined, hash)).rejects.toThrow('no known form');
  }
});

test("a user without a password can't log in", async () => {
  const site = await startSite();
  await createUser(await site.scope(), { id: 'member' });
  expect(await ownStatus(site.as('member', ''))).toBe(401);
  expect((await site.visitor.post('/@login', { login: 'member', password: '' })).status).toBe(401);
});

test('a password matches in any Unicode normal form', async () => {
  const site = await startSite({ users });
  await site.admin.patch('/@users/member', { password: 'crème brûlée'.normalize('NFD') });
  expect(await ownStatus(site.as('member', 'crème brûlée'.normalize('NFC')))).toBe(200);
});

test.each([
  ['at least 8', 'seven 7'],
  ['at most 1024', 'x'.repeat(1025)],
])('X12: one policy holds on every path: %s', async (limit, password) => {
  const site = await startSite({ users });
  const replies = [
    await site.admin.post('/@users', { username: 'new', email: 'new@example.org', password }),
    await site.admin.patch('/@users/member', { password }),
    await change(site.as('member'), PASSWORD, password),
  ];
  for (const { status, text } of replies) {
    expect([status, text]).toEqual([400, expect.stringContaining(limit)]);
    expect(text).not.toContain(password);
  }
  await expect(createUser(await site.scope(), { id: 'new', password })).rejects.toThrow(limit);
  await expect(updateUser(await site.scope(), { id: 'member', password })).rejects.toThrow(limit);

  expect((await site.admin.get('/@users/new')).status).toBe(404);
  expect(await ownStatus(site.as('member'))).toBe(200);
});

test('X12: changing your password ends your other logins and the old password, in every process', async () => {
  const site = await startSite({ users });
  const other = await startSite({ storage: site.storage });
  const here = await logIn(site, 'member');
  const ended = [await logIn(other, 'member'), site.as('member'), other.as('member')];
  for (const client of ended) expect(await ownStatus(client)).toBe(200);

  expect((await change(here, PASSWORD, 'a new password')).status).toBe(200);
  for (const client of ended) expect(await ownStatus(client)).toBe(401);
  for (const client of [here, other.as('member', 'a new password')])
    expect(await ownStatus(client)).toBe(200);
});

test("X12: a password set by a Manager ends all of that user's logins, and none of the Manager's", async () => {
  const site = await startSite({ users });
  const [admin, member] = [await logIn(site, 'admin'), await logIn(site, 'member')];
  await admin.patch('/@users/member', { password: 'a new password' });
  expect([await ownStatus(member), await ownStatus(admin)]).toEqual([401, 200]);
});

test('X12: users change only their own password, and only with the old one', async () => {
  const site = await startSite({ users: { ...users, other: ['Member'] } });
  const member = site.as('member');
  const refusalOf = ({ status, body }) => [status, body.error.type];

  expect(refusalOf(await change(member, 'not this one', 'a new password'))).toEqual([403, 'Wrong password']);
  for (const client of [site.as('other'), site.admin, site.visitor]) {
    expect(refusalOf(await change(client, PASSWORD, 'a new password'))).toEqual([403, 'Wrong user']);
  }
  expect(refusalOf(await member.patch('/@users/member', { password: 'a new password' }))).toEqual([
    403,
    'Forbidden',
  ]);
  expect([await ownStatus(member), await ownStatus(site.as('member', 'a new password'))]).toEqual([200, 401]);
});
