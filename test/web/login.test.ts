import { expect, test } from 'vitest';
import { ORIGIN, PASSWORD, SITE_URL, startSite } from '../harness.ts';
import { wordsOf } from './html.ts';

const FORM = { accept: 'text/html', 'content-type': 'application/x-www-form-urlencoded', origin: ORIGIN };

function logIn({ visitor }, fields = {}, headers = {}) {
  const body = new URLSearchParams({ __ac_name: 'admin', __ac_password: PASSWORD, ...fields });
  return visitor.post('/login', body.toString(), { ...FORM, ...headers });
}

const browserAfter = (site, reply) => site.withHeaders({ cookie: reply.headers['set-cookie'].split(';')[0] });

test('the form on a closed page logs in and leads back to it', async () => {
  const site = await startSite();
  await site.admin.add('/draft');
  const { text } = await site.visitor.page('/draft?tab=1');
  const reply = await logIn(site, { came_from: /name="came_from" value="([^"]+)"/.exec(text)[1] });

  expect([reply.status, reply.headers.location]).toEqual([303, `${SITE_URL}/draft?tab=1`]);
  expect((await browserAfter(site, reply).page('/draft')).text).toContain('id="user-name">admin<');

  const overRest = await site.visitor.post('/@login', { login: 'admin', password: PASSWORD });
  const withoutToken = ({ headers }) => headers['set-cookie'].replace(/=[^;]+/, '');
  expect(withoutToken(reply)).toBe(withoutToken(overRest));
});

test('X13: a wrong password gives the form again, with the name and without the password', async () => {
  const reply = await logIn(await startSite(), { __ac_password: 'not this one' });
  expect([reply.status, reply.headers['set-cookie']]).toEqual([401, undefined]);
  expect(wordsOf(reply)).toContain('is wrong');
  expect(reply.text).toContain('value="admin"');
  expect(reply.text).not.toContain('not this one');
});

test('X10: came_from stays on the site', async () => {
  const site = await startSite();
  const targetOf = async (url) => (await logIn(site, { came_from: url })).headers.location;
  for (const url of [
    'https://elsewhere.example/Plone',
    '//elsewhere.example',
    '/\\elsewhere.example',
    'javascript:alert(1)',
    `${SITE_URL}x`,
    `${SITE_URL}/../other`,
    `${ORIGIN}@elsewhere.example/Plone/`,
    `${SITE_URL}/logout`,
    'http://[',
  ]) {
    expect(await targetOf(url), url).toBe(SITE_URL);
  }
  expect(await targetOf('/Plone/ä b')).toBe(`${SITE_URL}/%C3%A4%20b`);
});

test("X11: another site's form can't log anyone in or out, and GET changes nothing", async () => {
  const site = await startSite();
  const foreign = { origin: 'https://elsewhere.example' };
  const refused = await logIn(site, {}, foreign);
  expect([refused.status, refused.headers['set-cookie']]).toEqual([403, undefined]);

  await site.admin.add('/draft');
  const browser = browserAfter(site, await logIn(site));
  expect(wordsOf(await browser.page('/logout'))).toContain('You are logged in as admin');
  expect((await browser.post('/logout', '', { ...FORM, ...foreign })).status).toBe(403);
  expect((await browser.page('/draft')).status).toBe(200);

  const out = await browser.post('/logout', '', FORM);
  expect([out.status, out.headers['set-cookie']]).toEqual([303, expect.stringContaining('Max-Age=0')]);
  expect((await browser.page('/draft')).status).toBe(401);
});

test('X10: after a refused form, logging in leads to the page that had it, if that is on the site', async () => {
  const { admin, visitor } = await startSite();
  await admin.add('/draft');
  const wayBack = async (referer) => {
    const { text } = await visitor.post('/draft/@@comment', 'text=Hello', { ...FORM, referer });
    return /name="came_from" value="([^"]+)"/.exec(text)[1];
  };
  expect(await wayBack(`${SITE_URL}/draft`)).toBe(`${SITE_URL}/draft`);
  expect(await wayBack('https://example.org/')).toBe(SITE_URL);
});
