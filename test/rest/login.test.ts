import { decodeJwt, SignJWT, UnsecuredJWT } from 'jose';
import { describe, expect, test } from 'vitest';
import { register } from '../../src/kernel/registry.ts';
import { createSite } from '../../src/setup/create-site.ts';
import { createUser } from '../../src/users/create-user.ts';
import { loginOptionPoint } from '../../src/users/login-options.ts';
import { ORIGIN, PASSWORD, SITE_URL, startSite, UNCACHED } from '../harness.ts';
import { bearer, logIn, tokenFor } from '../users/logins.ts';

const HOUR = 3_600_000;
const users = { member: ['Member'] };
const ownStatus = async (client) => (await client.get('/@users/member')).status;

describe('@login', () => {
  test('gives a token with the claims that Volto reads', async () => {
    const site = await startSite({ users });
    await site.admin.patch('/@users/member', { fullname: 'Mémber' });
    const token = await tokenFor(site, 'member');

    const claims = decodeJwt(token);
    expect(claims).toMatchObject({ sub: 'member', fullname: 'Mémber' });
    expect((claims.exp * 1000 - site.instance.now()) / HOUR).toBeCloseTo(12, 1);
    expect(await ownStatus(bearer(site, token))).toBe(200);
    expect(await ownStatus(site.visitor)).toBe(401);
  });

  test('answers a wrong password and an unknown name alike', async () => {
    const site = await startSite({ users });
    const wrong = await site.visitor.post('/@login', { login: 'member', password: 'not this one' });
    expect(wrong).toMatchObject({ status: 401, body: { error: { type: 'Invalid credentials' } } });
    expect(wrong.headers['set-cookie']).toBeUndefined();

    for (const login of ['nobody', 'Member', 'Administrators', '', 'a\0b']) {
      const reply = await site.visitor.post('/@login', { login, password: PASSWORD });
      expect([reply.status, reply.text]).toEqual([401, wrong.text]);
    }
  });

  test('names missing credentials', async () => {
    const site = await startSite();
    for (const body of [undefined, { login: 'admin' }, { login: ['admin'], password: PASSWORD }]) {
      const reply = await site.visitor.post('/@login', body);
      expect(reply).toMatchObject({ status: 400, body: { error: { type: 'Missing credentials' } } });
    }
  });

  test('offers the options that are registered', async () => {
    const option = { id: 'sso', plugin: 'oidc', title: 'Campus', url: (address) => `${address.url}/@@sso` };
    const site = await startSite({ registrations: register(loginOptionPoint, [option]) });
    expect(await site.visitor.read('/@login')).toEqual({
      options: [{ ...option, url: `${SITE_URL}/@@sso` }],
    });
  });
});

describe('the cookie', () => {
  const credentials = { login: 'member', password: PASSWORD };

  test('is hidden from scripts, and secure behind HTTPS', async () => {
    const site = await startSite({ users });
    const { body, headers } = await site.visitor.post('/@login', credentials);
    expect(headers['set-cookie']).toBe(`__ac=${body.token}; Path=/Plone; HttpOnly; SameSite=Lax`);
    expect(headers['cache-control']).toBe('no-store');

    const secure = await site.visitor.post('/@login', credentials, { 'x-forwarded-proto': 'https' });
    expect(secure.headers['set-cookie']).toContain('; Secure');
  });

  test("X11: isn't set for another site's form, and writes only from the site's own pages", async () => {
    const site = await startSite({ users });
    const { body, headers } = await site.visitor.post('/@login', credentials, {
      'sec-fetch-site': 'cross-site',
    });
    expect(headers['set-cookie']).toBeUndefined();

    const browser = site.withHeaders({ cookie: `__ac=${body.token}` });
    const edit = async (origin) =>
      (await browser.patch('/@users/member', { location: origin }, { origin })).status;
    expect([await edit(ORIGIN), await edit('https://example.org')]).toEqual([204, 403]);
    expect((await browser.read('/@users/member')).location).toBe(ORIGIN);
    expect((await browser.post('/@login', credentials)).status).toBe(200);
  });

  test('counts under either name, past stale ones and a header that is meant for a proxy', async () => {
    const site = await startSite({ users });
    const token = await tokenFor(site, 'member');
    for (const cookie of [`auth_token=${token}`, `__ac=${token}`, `auth_token=%E0stale; __ac=${token}`]) {
      expect(await ownStatus(site.withHeaders({ cookie }))).toBe(200);
    }
    const behindProxy = await site
      .as('proxy', 'its password')
      .get('/@users/member', { cookie: `__ac=${token}` });
    expect(behindProxy.status).toBe(200);
  });
});

describe('a token', () => {
  test('ends after twelve hours, unless it is renewed', async () => {
    const site = await startSite({ users });
    const first = await logIn(site, 'member');
    site.advanceClock(11 * HOUR);
    const renewed = bearer(site, (await first.post('/@login-renew')).body.token);
    expect(await ownStatus(first)).toBe(200);

    site.advanceClock(2 * HOUR);
    await logIn(site, 'admin');
    expect([await ownStatus(first), await ownStatus(renewed)]).toEqual([401, 200]);
    expect(await first.post('/@login-renew')).toMatchObject({
      status: 401,
      body: { error: { type: 'Invalid or expired authentication token' } },
    });
  });

  test('can be had by renewing with Basic credentials', async () => {
    const site = await startSite({ users });
    const { body } = await site.as('member').post('/@login-renew');
    expect(await ownStatus(bearer(site, body.token))).toBe(200);
  });

  test('ends at logout in every process, with its renewals, while other logins go on', async () => {
    const site = await startSite({ users });
    const other = await startSite({ storage: site.storage });
    const token = await tokenFor(site, 'member');
    const elsewhere = await logIn(site, 'member');
    site.advanceClock(HOUR);
    const renewed = bearer(site, (await bearer(site, token).post('/@login-renew')).body.token);
    expect(await ownStatus(bearer(other, token))).toBe(200);

    const reply = await renewed.post('/@logout');
    expect(reply.status).toBe(204);
    expect(reply.headers['set-cookie']).toMatch(/^__ac=; Max-Age=0; Path=\/Plone/);
    for (const client of [renewed, bearer(site, token), bearer(other, token)]) {
      expect(await ownStatus(client)).toBe(401);
    }
    expect(await ownStatus(elsewhere)).toBe(200);
    expect((await renewed.post('/@logout')).status).toBe(204);
  });

  test('is void on another site that has a user of the same id', async () => {
    const site = await startSite({ users });
    await createSite(site.instance, {
      name: 'other',
      profile: 'volto',
      rootValues: { title: 'Other' },
      populate: async (scope) => void (await createUser(scope, { id: 'member', password: PASSWORD })),
    });
    const client = await logIn(site, 'member');
    expect(await ownStatus(client)).toBe(200);
    expect((await client.get(`${ORIGIN}/other/@users/member`)).status).toBe(401);
    expect((await site.as('member').get(`${ORIGIN}/other/@users/member`)).status).toBe(200);
  });

  test("that the site didn't sign, like any malformed header, leaves a visitor", async () => {
    const site = await startSite({ users });
    const claims = decodeJwt(await tokenFor(site, 'member'));
    const otherKey = await new SignJWT(claims).setProtectedHeader({ alg: 'HS256' }).sign(new Uint8Array(32));
    const tokens = [otherKey, new UnsecuredJWT(claims).encode(), 'a.b.c', '..', ''];

    for (const authorization of [
      ...tokens.map((token) => `Bearer ${token}`),
      'Basic !',
      'Basic',
      'Digest a',
    ]) {
      const client = site.withHeaders({ authorization });
      expect([(await client.get('/')).status, await ownStatus(client)]).toEqual([200, 401]);
    }
  });
});

test('Basic credentials may be UTF-8 or Latin-1, and the password may hold colons', async () => {
  const site = await startSite({ users });
  await site.admin.patch('/@users/member', { password: 'clé:à:molette' });
  for (const encoding of ['utf8', 'latin1'] as const) {
    const authorization = `basic ${Buffer.from('member:clé:à:molette', encoding).toString('base64')}`;
    expect(await ownStatus(site.withHeaders({ authorization }))).toBe(200);
  }
});

test("a logged-in read runs no more statements than a visitor's, and never writes", async () => {
  const site = await startSite({ users, ...UNCACHED });
  const statementsOf = async (client) => {
    site.statements.length = 0;
    await client.read('/@login');
    return [...site.statements];
  };
  await site.visitor.read('/@login');
  const baseline = await statementsOf(site.visitor);

  for (const client of [site.as('admin'), await logIn(site, 'member')]) {
    expect((await statementsOf(client)).join('\n')).not.toMatch(/\b(insert|update|delete)\b/i);
    expect(await statementsOf(client)).toEqual(baseline);
  }
});
