import { expect, test } from 'vitest';
import { LOGIN_LIMITS, Throttle } from '../../src/users/throttle.ts';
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

test('X8: failures from many addresses close an account only to addresses that never logged in to it', async () => {
  const throttle = new Throttle(() => 0);
  throttle.trust({ account: 'admin', client: 'office' });
  await times(perName, (index) =>
    throttle.count({ account: 'admin', client: `c${index}` }, async () => false),
  );

  expect(() => throttle.admit({ account: 'admin', client: 'new' })).toThrow('Too many failed logins');
  expect(() => throttle.admit({ account: 'admin', client: 'office' })).not.toThrow();
  expect(() => throttle.admit({ account: 'author', client: 'new' })).not.toThrow();
});

test('X8: failures on many accounts close an address, but not to those who have logged in from it', async () => {
  const throttle = new Throttle(() => 0);
  throttle.trust({ account: 'admin', client: 'campus' });
  await times(perClient, (index) =>
    throttle.count({ account: `a${index}`, client: 'campus' }, async () => false),
  );

  expect(() => throttle.admit({ account: 'author', client: 'campus' })).toThrow('Too many failed logins');
  expect(() => throttle.admit({ account: 'admin', client: 'campus' })).not.toThrow();
});
