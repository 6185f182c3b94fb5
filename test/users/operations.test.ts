import { expect, test } from 'vitest';
import { register } from '../../src/kernel/registry.ts';
import { field } from '../../src/schema/field-builders.ts';
import { subscriberPoint } from '../../src/site/events.ts';
import { transact } from '../../src/site/scope.ts';
import { raiseVersion } from '../../src/store/sites.ts';
import { actorFor } from '../../src/users/actors.ts';
import { createUser } from '../../src/users/create-user.ts';
import * as events from '../../src/users/events.ts';
import { updateUser } from '../../src/users/update-user.ts';
import { PASSWORD, startSite } from '../harness.ts';
import { logIn } from './logins.ts';

const users = { member: ['Member'] };
const promotion = { id: 'member', roles: { Manager: true } };

test("a role from a transaction that is rolled back isn't cached under the next version", async () => {
  const site = await startSite({ users });
  const rolledBack = transact(await site.scope(), async (scope) => {
    await updateUser(scope, promotion);
    const row = await raiseVersion(scope.db, scope.site.id, 'principals_version');
    expect((await actorFor({ ...scope.site, ...row }, 'member', scope.db)).roles).toContain('Manager');
    throw new Error('Undo');
  });
  await expect(rolledBack).rejects.toThrow('Undo');

  await site.addUser('first');
  await site.addUser('second');
  expect((await site.scope('member')).actor.roles).not.toContain('Manager');
});

test("what the reader saw during a transaction isn't cached under that transaction's version", async () => {
  const site = await startSite({ users });
  await transact(await site.scope(), async (scope) => {
    await updateUser(scope, promotion);
    const row = await raiseVersion(scope.db, scope.site.id, 'principals_version');
    expect((await actorFor({ ...scope.site, ...row }, 'member')).roles).not.toContain('Manager');
  });
  expect((await site.scope('member')).actor.roles).toContain('Manager');
});

test('an add-on adds properties, with their constraints and permissions', async () => {
  const fields = {
    room: field.int({ min: 1 }),
    grade: field.textLine({ readPermission: 'Manage portal', writePermission: 'Manage portal' }),
  };
  const addon = { name: 'staff', userSchemas: [{ name: 'staff', fields }] };
  const site = await startSite({ users, addons: [addon] });
  const edit = async (client, body) => (await client.patch('/@users/member', body)).status;
  const member = site.as('member');

  expect([await edit(member, { room: 12 }), await edit(member, { room: 0 })]).toEqual([204, 400]);
  expect([await edit(site.admin, { grade: 'B' }), await edit(member, { grade: 'A' })]).toEqual([204, 401]);
  expect(await site.admin.read('/@users/member')).toMatchObject({ room: 12, grade: 'B' });
  expect(await member.read('/@users/member')).not.toHaveProperty('grade');
});

test("M2: an import keeps a property that fails today's validation, and the user can still be edited", async () => {
  const site = await startSite();
  const problems = [];
  const tolerate = (problem) => problems.push(problem);
  await createUser(await site.scope(), { id: 'old', properties: { email: 'none' }, tolerate });
  expect(problems).toMatchObject([{ field: 'email', code: 'InvalidEmail' }]);

  await site.admin.patch('/@users/old', { email: 'none', location: 'Annex' });
  expect(await site.admin.read('/@users/old')).toMatchObject({ email: 'none', location: 'Annex' });
});

test('X13: every change is announced, with no password or hash', async () => {
  const seen = [];
  const subscribers = Object.values(events)
    .filter((event) => typeof event === 'object')
    .map((event) => ({
      name: event.name,
      event,
      handle: (payload) => void seen.push([event.name, payload]),
    }));
  const site = await startSite({
    registrations: register(subscriberPoint, subscribers),
  });
  seen.length = 0;

  await site.admin.post('/@users', { username: 'new', email: 'new@example.org', password: PASSWORD });
  await (await logIn(site, 'new')).post('/@logout');
  await site.admin.patch('/@users/new', { password: PASSWORD });
  await site.admin.delete('/@users/new');
  await site.admin.post('/@groups', { groupname: 'team' });
  await site.admin.patch('/@groups/team', { title: 'Team' });
  await site.admin.delete('/@groups/team');

  expect(seen.map(([name]) => name)).toEqual([
    ...['created', 'loggedIn', 'loggedOut', 'passwordChanged', 'updated', 'deleted'].map(
      (verb) => `user.${verb}`,
    ),
    ...['created', 'updated', 'deleted'].map((verb) => `group.${verb}`),
  ]);
  expect(JSON.stringify(seen)).not.toMatch(new RegExp(`argon2|${PASSWORD}`));
});
