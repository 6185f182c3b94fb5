import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createGroup } from '../../src/users/create-group.ts';
import { createUser } from '../../src/users/create-user.ts';
import { PASSWORD, SITE_URL, startSite } from '../harness.ts';
import { logIn } from '../users/logins.ts';

const newUser = { username: 'author', email: 'author@example.org', password: PASSWORD };

test("a Manager adds a user, who can log in and read their account in Plone's form", async () => {
  const site = await startSite();
  const added = await site.admin.post('/@users', {
    ...newUser,
    fullname: 'Author',
    home_page: 'example.org/a',
  });
  expect([added.status, added.headers.location]).toEqual([201, `${SITE_URL}/@users/author`]);

  expect(await site.as('author').read('/@users/author')).toEqual({
    '@id': `${SITE_URL}/@users/author`,
    id: 'author',
    username: 'author',
    fullname: 'Author',
    email: 'author@example.org',
    home_page: 'example.org/a',
    description: null,
    location: null,
    portrait: null,
    roles: ['Member'],
    groups: {
      '@id': `${SITE_URL}/@users/author`,
      items: [{ id: 'AuthenticatedUsers', title: 'AuthenticatedUsers' }],
      items_total: 1,
    },
  });
});

test('PATCH changes what it names: properties, roles and the login name', async () => {
  const site = await startSite();
  await site.admin.post('/@users', { ...newUser, location: 'Annex', roles: ['Member', 'Reader'] });
  const change = { username: 'writer', location: null, roles: { Reader: false, Editor: true }, password: '' };
  expect((await site.admin.patch('/@users/author', change)).status).toBe(204);

  expect(await site.as('writer').read('/@users/author')).toMatchObject({
    username: 'writer',
    email: newUser.email,
    location: null,
    roles: ['Editor', 'Member'],
  });
  expect((await site.as('author').get('/@users/author')).status).toBe(401);
  expect((await site.admin.patch('/@users/author', { username: 'admin' })).text).toContain('already in use');
});

test("sending back what GET gave doesn't make a group's roles the user's own", async () => {
  const site = await startSite();
  await site.addUser('reviewer', ['Member'], ['Reviewers']);
  for (const client of [site.admin, site.as('reviewer')]) {
    const user = await client.read('/@users/reviewer');
    expect(user.roles).toEqual(['Member', 'Reviewer']);
    expect((await client.patch('/@users/reviewer', user)).status).toBe(204);
  }
  await site.admin.patch('/@groups/Reviewers', { users: { reviewer: false } });
  expect((await site.admin.read('/@users/reviewer')).roles).toEqual(['Member']);
});

test('X12: self-service touches only the properties of the caller', async () => {
  const site = await startSite({ users: { member: ['Member'], other: ['Member'] } });
  const member = site.as('member');
  expect((await member.patch('/@users/member', { fullname: 'Mine' })).status).toBe(204);
  const before = await site.admin.read('/@users');
  expect(before.items.map((user) => user.fullname)).toContain('Mine');

  for (const [id, body] of [
    ['other', { fullname: 'Theirs' }],
    ['nobody', {}],
    ['member', { fullname: 'Too', roles: { 'Site Administrator': true } }],
    ['member', { roles: ['Manager'] }],
    ['member', { username: 'boss' }],
  ] as const) {
    expect((await member.patch(`/@users/${id}`, body)).status).toBe(403);
  }
  expect((await site.visitor.patch('/@users/member', { fullname: 'Nobody' })).status).toBe(401);
  expect(await site.admin.read('/@users')).toEqual(before);
});

test('T4: a new user with the id of a deleted one inherits nothing', async () => {
  const site = await startSite({ users: { author: ['Contributor'] } });
  const oldLogin = await logIn(site, 'author');
  await oldLogin.add('/own');
  await site.admin.add('/shared');
  await site.admin.post('/shared/@sharing', { entries: [{ id: 'author', roles: { Reader: true } }] });
  await site.admin.patch('/@groups/Reviewers', { users: { author: true } });

  expect((await site.admin.delete('/@users/author?delete_localroles=0')).status).toBe(204);
  expect((await site.admin.delete('/@users/author')).status).toBe(404);
  expect((await site.as('author').get('/@users/author')).status).toBe(401);

  expect((await site.admin.post('/@users', newUser)).body.roles).toEqual(['Member']);
  for (const path of ['/own', '/shared']) expect((await site.as('author').get(path)).status).toBe(401);
  expect((await site.as('author').read('/')).items).toEqual([]);
  expect((await oldLogin.get('/@users/author')).status).toBe(401);
});

test('T4: deleting a user runs no more statements on a larger site', async () => {
  const site = await startSite({ users: { first: ['Member'], second: ['Member'] } });
  await site.admin.add('/shared');
  const costOfDeleting = async (id) => {
    await site.admin.post('/shared/@sharing', { entries: [{ id, roles: { Reader: true } }] });
    site.statements.length = 0;
    expect((await site.admin.delete(`/@users/${id}`)).status).toBe(204);
    return site.statements.length;
  };
  const small = await costOfDeleting('first');
  for (let index = 0; index < 10; index++) await site.admin.add(`/page-${index}`);
  expect(await costOfDeleting('second')).toBeLessThanOrEqual(small);
});

test('of two requests for one id at once, one wins', async () => {
  const site = await startSite();
  const replies = await Promise.all([
    site.admin.post('/@users', newUser),
    site.admin.post('/@users', newUser),
  ]);
  expect(replies.map((reply) => reply.status).sort()).toEqual([201, 400]);
});

describe('on a site with several users', () => {
  let site: Awaited<ReturnType<typeof startSite>>;
  const idsOf = async (query) => (await site.admin.read(`/@users${query}`)).items.map((user) => user.id);

  beforeAll(async () => {
    site = await startSite({ users: { member: ['Member'] }, keep: true });
    const scope = await site.scope();
    await createGroup(scope, { id: 'desk', groups: ['Reviewers'] });
    const add = (id, fullname, more = {}) => createUser(scope, { id, properties: { fullname }, ...more });
    await add('rédaction', 'Éditeur en chef', { groups: ['desk'] });
    await add('street_desk', 'Straßenredaktion 100%', { groups: ['Site Administrators'] });
    await createUser(scope, {
      id: 'post box',
      login: 'mailroom',
      properties: { email: 'Letters@example.org' },
    });
  });
  afterAll(() => site.close());

  test('the list is in the order of names, and each URL in it works', async () => {
    const { items, items_total } = await site.admin.read('/@users');
    expect(items.map((user) => user.id)).toEqual(['admin', 'rédaction', 'post box', 'member', 'street_desk']);
    expect(items_total).toBe(5);
    for (const user of items) expect((await site.admin.read(user['@id'])).id).toBe(user.id);
    expect((await site.admin.get('/@users/desk')).status).toBe(404);
  });

  test.each([
    ['search', 'EDITEUR', ['rédaction']],
    ['search', 'éditeur'.normalize('NFD'), ['rédaction']],
    ['search', 'strassen', ['street_desk']],
    ['search', 'letters@', ['post box']],
    ['search', 'mailroom', ['post box']],
    ['search', '%', ['street_desk']],
    ['search', '_', ['street_desk']],
    ['search', "!\\'", []],
    ['search', '\0', []],
    ['query', 'REDAC', ['rédaction']],
    ['query', 'chef', []],
  ])('S2: %s=%j finds %j', async (name, text, ids) => {
    expect(await idsOf(`?${name}=${encodeURIComponent(text)}`)).toEqual(ids);
  });

  test('the list can be cut to groups at any depth, and to a limit', async () => {
    const filter = '?groups-filter:list=Reviewers&groups-filter%3Alist=Site+Administrators';
    expect(await idsOf(filter)).toEqual(['rédaction', 'street_desk']);
    expect(await idsOf(`${filter}&limit=1`)).toEqual(['rédaction']);
    expect(await idsOf(`${filter}&search=stra`)).toEqual(['street_desk']);
    expect(await idsOf('?groups-filter:list=AuthenticatedUsers')).toHaveLength(5);
    expect((await site.admin.get('/@users?limit=many')).status).toBe(400);
  });

  test.each([
    ['GET', '/@users', 401],
    ['GET', '/@users?search=e', 401],
    ['GET', '/@users/post%20box', 401],
    ['GET', '/@users/nobody', 401],
    ['POST', '/@users', 403],
    ['DELETE', '/@users/member', 401],
    ['GET', '/@groups', 401],
    ['GET', '/@groups/desk', 401],
    ['POST', '/@groups', 401],
    ['PATCH', '/@groups/desk', 401],
    ['DELETE', '/@groups/desk', 401],
    ['GET', '/@roles', 401],
    ['GET', '/@sharing?search=e', 403],
    ['POST', '/@sharing', 403],
  ])('X4, X13: %s %s gives members and visitors %i, and no names', async (method, path, status) => {
    for (const client of [site.as('member'), site.visitor]) {
      const reply = await client.send(method, path, method === 'POST' ? newUser : undefined);
      expect(reply.status).toBe(status);
      expect(reply.text).not.toMatch(/daction|Letters|Reviewer/);
    }
  });

  test('X13: no reply holds a password or its hash', async () => {
    for (const path of ['/@users', '/@users/admin', '/@sharing?search=admin']) {
      expect(JSON.stringify(await site.admin.read(path))).not.toMatch(/argon2|password/i);
    }
  });

  test.each([
    [{ username: undefined }, 'username: Required'],
    [{ email: undefined }, 'email: Required'],
    [{ password: undefined }, 'password: Give a password'],
    [{ username: 7 }, "'username'"],
    [{ username: 'member' }, 'already a user'],
    [{ username: 'Reviewers' }, 'already a group'],
    [{ username: 'AuthenticatedUsers' }, 'already a group'],
    [{ username: 'mailroom' }, 'already in use'],
    [{ username: 'a/b' }, 'slash'],
    [{ username: 'a:b' }, 'colon'],
    [{ username: 'member ' }, 'space'],
    [{ username: 'a\nb' }, 'control character'],
    [{ username: '..' }, 'reserved'],
    [{ username: 'x'.repeat(256) }, 'more than 255'],
    [{ email: 'nowhere' }, 'not an email address'],
    [{ fullname: ['A'] }, 'Expected text'],
    [{ home_page: 'javascript:go()' }, 'home_page'],
    [{ roles: ['Wizard'] }, "no role 'Wizard'. Roles: Contributor"],
    [{ groups: ['member'] }, "no group 'member'"],
    [{ sendPasswordReset: true }, 'plone.smtp_host'],
    [{ portrait: { data: '' } }, "PATCH 'portrait'"],
  ])('adding with %j is refused, and names the cause', async (fault, cause) => {
    const reply = await site.admin.post('/@users', { ...newUser, ...fault });
    expect([reply.status, reply.body.error.message]).toEqual([400, expect.stringContaining(cause)]);
    expect(await idsOf('')).toHaveLength(5);
  });
});
