import { expect, test } from 'vitest';
import { defineAddon } from '../../src/api/addon.ts';
import { field } from '../../src/schema/field-builders.ts';
import { PASSWORD, startSite } from '../harness.ts';
import { startSiteWithMail } from '../mail/mailbox.ts';

const author = { username: 'author', email: 'author@example.org' };
const RESET = '/@users/author/reset-password';
const NEW = 'another horse';
const OPEN = { 'plone.enable_self_reg': true, 'plone.enable_user_pwd_choice': true };

const tokenIn = ({ text }) =>
  /https:\/\/www\.example\.org\/passwordreset\/(\w+)\?userid=author/.exec(text)[1];
const redeem = (site, token, password = NEW, path = RESET) =>
  site.visitor.post(path, { reset_token: token, new_password: password });
const logIn = (site, login, password) => site.visitor.post('/@login', { login, password });

async function siteWithToken() {
  const site = await startSiteWithMail();
  await site.admin.post('/@users', { ...author, password: PASSWORD });
  await site.visitor.post(RESET, undefined, { host: 'elsewhere.example' });
  const queued = await site.rows('jobs');
  const [mail] = await site.collect();
  return { site, queued, mail, token: tokenIn(mail) };
}

test('X10, X12: a mailed link sets the password once, under the policy, and ends the logins', async () => {
  const { site, queued, mail, token } = await siteWithToken();
  expect(mail.to).toEqual([author.email]);
  expect(JSON.stringify([queued, await site.rows('jobs'), await site.rows('password_resets')])).not.toContain(
    token,
  );
  const { body } = await logIn(site, 'author', PASSWORD);
  const earlier = site.withHeaders({ authorization: `Bearer ${body.token}` });
  expect((await earlier.get('/@users/author')).status).toBe(200);

  expect((await redeem(site, token, 'short')).status).toBe(400);
  expect((await redeem(site, token, NEW, '/@users/admin/reset-password')).status).toBe(403);
  const both = await Promise.all([redeem(site, token), redeem(site, token)]);
  expect(both.map(({ status }) => status).sort()).toEqual([200, 403]);
  expect((await earlier.get('/@users/author')).status).toBe(401);
  expect((await logIn(site, 'author', NEW)).status).toBe(200);
});

test.each([
  ['a week', (site) => site.advanceClock(7 * 86_400_000 + 1), 'Expired Token'],
  [
    'a new password',
    (site) => site.admin.patch('/@users/author', { password: 'third horse' }),
    'Unknown Token',
  ],
  [
    'a new address',
    (site) => site.admin.patch('/@users/author', { email: 'new@example.org' }),
    'Unknown Token',
  ],
])('a token is void after %s', async (_what, change, type) => {
  const { site, token } = await siteWithToken();
  await change(site);
  expect((await redeem(site, token)).body.error.type).toBe(type);
});

test('replies are the same for a user who does not exist, up to the limit', async () => {
  const site = await startSiteWithMail();
  await site.admin.post('/@users', { ...author, password: PASSWORD });
  for (const name of ['author', 'nobody']) {
    const path = `/@users/${name}/reset-password`;
    const statuses = [];
    for (let count = 0; count < 6; count++) statuses.push((await site.visitor.post(path)).status);
    expect(statuses).toEqual([200, 200, 200, 200, 200, 429]);
    expect((await redeem(site, 'guess', NEW, path)).body.error.type).toBe('Unknown Token');
  }
  expect(await site.collect()).toHaveLength(5);
});

test('without a public URL, no user is added who would need a link', async () => {
  const site = await startSiteWithMail({ 'pleach.public_url': null });
  const reply = await site.admin.post('/@users', { ...author, sendPasswordReset: true });
  expect(reply.body.error.message).toContain('pleach.public_url');
  expect((await site.admin.get('/@users/author')).status).toBe(404);
});

test('registration is off on a new site', async () => {
  const site = await startSite();
  expect((await site.visitor.post('/@users', { ...author, password: NEW })).status).toBe(403);
});

test('a visitor registers as a Member, and sets the password by mail', async () => {
  const site = await startSiteWithMail({ 'plone.enable_self_reg': true });
  for (const extra of [{ password: NEW }, { roles: ['Manager'] }, { groups: ['Administrators'] }]) {
    expect((await site.visitor.post('/@users', { ...author, ...extra })).status).toBe(400);
  }
  expect((await site.visitor.post('/@users', author)).body.roles).toEqual(['Member']);
  await redeem(site, tokenIn((await site.collect())[0]));
  expect((await logIn(site, 'author', NEW)).status).toBe(200);
});

test('a registrant is neither shown a protected property nor can set it', async () => {
  const fields = { grade: field.int({ writePermission: 'Manage portal' }) };
  const site = await startSite({
    settings: OPEN,
    addons: [defineAddon({ name: 'staff', userSchemas: [{ name: 'staff', fields }] })],
  });
  expect((await site.visitor.post('/@users', { ...author, password: NEW, grade: 1 })).status).toBe(401);
  expect((await site.visitor.read('/@userschema')).properties).not.toHaveProperty('grade');
  expect((await site.admin.read('/@userschema')).properties).toHaveProperty('grade');
});

test('the email address can be the login name, which then follows it', async () => {
  const site = await startSite({ settings: { ...OPEN, 'plone.use_email_as_login': true } });
  expect((await site.visitor.read('/@userschema/registration')).required).not.toContain('username');
  await site.visitor.post('/@users', { email: author.email, password: NEW });
  const change = await site
    .as(author.email, NEW)
    .patch(`/@users/${author.email}`, { email: 'new@example.org' });
  expect(change.status).toBe(204);
  expect((await logIn(site, 'new@example.org', NEW)).status).toBe(200);
  expect((await logIn(site, author.email, NEW)).status).toBe(401);
});
