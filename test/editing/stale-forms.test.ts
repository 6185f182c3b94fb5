import { expect, test } from 'vitest';
import { startSite } from '../harness.ts';
import { submit } from './forms.ts';

test("X12: a user's form that was left open gives back no role or group that was taken away meanwhile", async () => {
  const { admin } = await startSite({ users: { author: ['Member', 'Editor', 'Manager'] } });
  await admin.post('/@groups', { groupname: 'staff', users: ['author'] });
  const form = await admin.page('/@@user-information?userid=author');
  await admin.patch('/@users/author', { roles: { Manager: false } });
  await admin.patch('/@groups/staff', { users: { author: false } });

  await submit(admin, form, { roles: ['Member', 'Manager', 'Reviewer'] });
  expect((await admin.read('/@users/author')).roles.toSorted()).toEqual(['Member', 'Reviewer']);
  expect((await admin.read('/@groups/staff')).members.items).toEqual([]);
});

test("X12: a group's form that was left open changes only the members and roles that were touched", async () => {
  const { admin } = await startSite({ users: { first: [], second: [], third: [], fourth: [] } });
  await admin.post('/@groups', { groupname: 'staff', roles: ['Manager'], users: ['first', 'second'] });
  const form = await admin.page('/@@usergroup-groupdetails?groupname=staff');
  await admin.patch('/@groups/staff', { roles: [], users: { first: false, third: true } });

  await submit(admin, form, { members: ['user__first', 'user__fourth'] });
  const { roles, members } = await admin.read('/@groups/staff');
  expect(roles).not.toContain('Manager');
  expect(members.items.toSorted()).toEqual(['fourth', 'third']);
});

test('renaming keeps a title that someone else has changed meanwhile', async () => {
  const { admin } = await startSite();
  const { UID } = await admin.add('/page');
  const form = await admin.page('/page/object_rename');
  await admin.patch('/page', { title: 'Better' });

  await submit(admin, form, { [`id.${UID}`]: 'moved' });
  expect((await admin.read('/moved')).title).toBe('Better');
});

test("a search in the sharing form doesn't switch back the inheritance that someone else has blocked", async () => {
  const { admin } = await startSite();
  await admin.add('/page');
  const form = await admin.page('/page/@@sharing');
  await admin.post('/page/@sharing', { inherit: false });

  await submit(admin, await submit(admin, form, { _action: 'search', search: 'a' }), { _action: 'save' });
  expect((await admin.read('/page/@sharing')).inherit).toBe(false);
});
