import { expect, test } from 'vitest';
import { LOGIN_LIMITS, throttled } from '../../src/users/throttle.ts';
import { PASSWORD, startSite } from '../harness.ts';
import { logIn } from './logins.ts';

const { perName, perClient, perNameAndClient, windowMs } = LOGIN_LIMITS;
const times = (count, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)));

test('X8: failed logins are limited, also in parallel, and the limit lifts by itself', async () => {
  const site = await startSite();
  const loggedIn = await logIn(site, 'admin');
  const attempt = async (password, headers = {}) =>
    (await site.visitor.post('/@login', { login: 'admin', password }, headers)).status;

  const statuses = await times(perNameAndClient + 5, (index) => attempt(`wrong ${index}`));
  expect(statuses.sort()).toEqual([...Array(perNameAndClient).fill(401), ...Array(5).fill(429)]);
  expect(await attempt(PASSWORD)).toBe(429);
  expect((await site.admin.get('/@users')).status).toBe(401);

  expect((await loggedIn.get('/@users')).status).toBe(200);
  expect(await attempt(PASSWORD, { 'x-forwarded-for': '192.0.2.1' })).toBe(200);

  site.advanceClock(windowMs / 2);
  expect(await attempt('wrong again')).toBe(429);
  site.advanceClock(windowMs / 2);
  expect(await attempt(PASSWORD)).toBe(200);
});

test('X8: wrong Basic credentials and wrong old passwords count too', async () => {
  const site = await startSite();
  const loggedIn = await logIn(site, 'admin');
  const change = (old) =>
    loggedIn.post('/@users/admin/reset-password', { old_password: old, new_password: 'a new password' });

  await times(perNameAndClient / 2, (index) => site.as('admin', `wrong ${index}`).get('/'));
  await times(perNameAndClient / 2, (index) => change(`mistaken ${index}`));
  expect(await change(PASSWORD)).toMatchObject({
    status: 429,
    body: { message: expect.stringMatching(/Try again in \d+ seconds/) },
  });
});

test('many first requests with the right password are all let in', async () => {
  const site = await startSite();
  const statuses = await times(3 * perNameAndClient, async () => (await site.admin.get('/@roles')).status);
  expect(new Set(statuses)).toEqual(new Set([200]));
});

/** A site where `admin` has logged in from `home`, and two ways to try it from a second process. */
async function startWithLogin(home) {
  const site = await startSite();
  await site.visitor.post('/@login', { login: 'admin', password: PASSWORD }, { 'x-forwarded-for': home });
  const [first, second] = [await site.scope(), await (await startSite({ storage: site.storage })).scope()];
  return {
    fail: (login, client) => throttled(first, { login, client }, async () => false),
    succeed: (login, client) => throttled(second, { login, client }, async () => true),
  };
}

test('X8: failures from many addresses close an account only to addresses that never logged in to it', async () => {
  const { fail, succeed } = await startWithLogin('192.0.2.1');
  await times(perName, (index) => fail('admin', `c${index}`));

  await expect(succeed('admin', 'new')).rejects.toThrow('Too many failed logins');
  expect(await succeed('admin', '192.0.2.1')).toBe(true);
  expect(await succeed('author', 'new')).toBe(true);
});

test('X8: failures on many accounts close an address, but not to those who have logged in from it', async () => {
  const { fail, succeed } = await startWithLogin('192.0.2.1');
  await times(perClient, (index) => fail(`a${index}`, '192.0.2.1'));

  await expect(succeed('author', '192.0.2.1')).rejects.toThrow('Too many failed logins');
  expect(await succeed('admin', '192.0.2.1')).toBe(true);
});

test('X8: a process that remembers the right password is no way to guess past the limit', async () => {
  const one = await startSite();
  const other = await startSite({ storage: one.storage });
  expect((await other.admin.get('/@users')).status).toBe(200);
  await times(perNameAndClient, (index) => one.as('admin', `wrong ${index}`).get('/'));

  await other.as('admin', 'one more guess').get('/');
  expect((await other.admin.get('/@users')).status).toBe(401);
});
