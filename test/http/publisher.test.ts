import { defineAddon, Reply, service } from 'pleach';
import { describe, expect, test } from 'vitest';
import { servicePoint, viewPoint } from '../../src/http/route.ts';
import { permissionPoint } from '../../src/security/permissions.ts';
import { ORIGIN, PASSWORD, SITE_URL, startSite } from '../harness.ts';

const echo = (options, answer) =>
  service({ method: 'GET', permission: 'View', handle: () => answer, ...options });

const probes = defineAddon({
  name: 'probes',
  services: [
    echo({ name: '@which' }, 'any'),
    echo({ name: '@which', for: 'plone.basic' }, 'behavior'),
    echo({ name: '@which', for: 'Folder' }, 'type'),
    echo(
      { name: '@which', accept: 'text/csv' },
      new Reply('a,b', { headers: { 'content-type': 'text/csv' } }),
    ),
    echo({ name: '@rest', segments: 2, handle: ({ request }) => request.segments }),
    echo({ name: '@boom', handle: () => Promise.reject(new Error('secret detail')) }),
    echo({ name: 'plain' }, 'service'),
  ],
});

describe('routing', () => {
  test('the most specific service wins, by context and by media type', async () => {
    const { admin } = await startSite({ addons: [probes] });
    await admin.add('/folder', { '@type': 'Folder' });
    await admin.add('/file', { '@type': 'File', file: { data: 'x' } });

    const answers = await Promise.all(['/folder', '', '/file'].map((path) => admin.read(`${path}/@which`)));
    expect(answers).toEqual(['type', 'behavior', 'any']);
    expect((await admin.get('/@which', { accept: 'text/csv' })).text).toBe('a,b');
  });

  test('a service gets as many extra segments as it declares, and a child wins over its name', async () => {
    const { admin } = await startSite({ addons: [probes] });
    expect(await admin.read('/@rest/a%20b/c%2Fd')).toEqual(['a b', 'c/d']);
    expect((await admin.get('/@rest/a/b/c')).status).toBe(404);

    expect(await admin.read('/plain')).toBe('service');
    await admin.add('/plain');
    expect((await admin.read('/plain')).id).toBe('plain');
  });

  test('Accept or ++api++ asks for JSON', async () => {
    const { visitor } = await startSite();
    const typeFor = async (path, accept) => (await visitor.get(path, { accept })).headers['content-type'];
    expect(await typeFor('/', 'application/json, text/plain, */*')).toBe('application/json');
    expect(await typeFor('/++api++', 'text/html')).toBe('application/json');
    expect(await typeFor('/', 'application/json;q=0.5, text/html')).toContain('text/html');
    expect(await typeFor('/', '*/*')).toContain('text/html');
    expect((await visitor.read('/++api++'))['@id']).toBe(SITE_URL);
  });

  test("errors have Plone's shape", async () => {
    const { visitor, admin } = await startSite();
    expect((await visitor.get('/nope')).body).toEqual({
      context: SITE_URL,
      type: 'NotFound',
      message: `Resource not found: ${SITE_URL}/nope`,
    });
    expect(await visitor.post('/', {})).toMatchObject({ status: 401, body: { type: 'Unauthorized' } });
    expect(await admin.patch('/@workflow')).toMatchObject({
      status: 405,
      headers: { allow: 'DELETE, GET, POST' },
    });
    expect((await visitor.get(`${ORIGIN}/other`)).status).toBe(404);
    expect((await visitor.get(`${ORIGIN}/`)).headers.location).toBe(SITE_URL);
  });

  test.each(['/%', '/%00', '/a/../..', '/%E0%A4%A', '/++x++/y', '/a'.repeat(500)])(
    'the path %s is a 4xx or harmless',
    async (path) => {
      const { visitor } = await startSite();
      expect((await visitor.get(path)).status).toBeLessThan(500);
    },
  );

  test('X9: an error in a handler shows no detail, and the server goes on', async () => {
    const { visitor } = await startSite({ addons: [probes], logLevel: 'silent' });
    for (const reply of [await visitor.get('/@boom'), await visitor.page('/@boom')]) {
      expect(reply.status).toBe(500);
      expect(reply.text).not.toMatch(/secret detail|\.ts:/);
    }
    expect((await visitor.get('/')).status).toBe(200);
  });

  test('X8: a body past the limit gets 413', async () => {
    const { visitor } = await startSite();
    expect((await visitor.post('/@querystring-search', { padding: 'x'.repeat(2 ** 20) })).status).toBe(413);
  });

  test('X4: every route names a permission that exists, and one that names none stops the start', async () => {
    const { registry } = (await (await startSite()).scope()).site;
    const routes = [...registry.all(servicePoint), ...registry.all(viewPoint)];
    expect(
      routes.filter(
        ({ permission }) => permission !== 'Public' && !registry.get(permissionPoint, permission),
      ),
    ).toEqual([]);

    const careless = defineAddon({
      name: 'careless',
      services: [echo({ name: '@open', permission: undefined })],
    });
    await expect(startSite({ addons: [careless] })).rejects.toThrow(/careless.*@open.*permission/s);
  });
});

describe('virtual hosts', () => {
  test.each([
    ['/VirtualHostBase/https/example.org:443/Plone/VirtualHostRoot/a/b', 'https://example.org/a/b'],
    ['/VirtualHostBase/https/example.org:443/Plone/++api++/VirtualHostRoot/a/b', 'https://example.org/a/b'],
    [
      '/VirtualHostBase/http/example.org:81/Plone/VirtualHostRoot/_vh_x/_vh_y/a/b',
      'http://example.org:81/x/y/a/b',
    ],
    ['/VirtualHostBase/http/example.org/Plone/a/VirtualHostRoot/b', 'http://example.org/b'],
    ['/VirtualHostBase/http/example.org/VirtualHostRoot/Plone/a/b', 'http://example.org/Plone/a/b'],
    ['/VirtualHostBase/http/example.org/Plone/a/b', 'http://example.org/Plone/a/b'],
  ])('%s is %s', async (path, url) => {
    const { admin } = await startSite();
    await admin.add('/a');
    await admin.add('/a/b');
    expect((await admin.read(ORIGIN + path))['@id']).toBe(url);
  });

  test('a link written under one host name works under another', async () => {
    const { admin } = await startSite({ hosts: { 'www.example.org': 'Plone' } });
    await admin.add('/target');
    const link = { '@type': 'Link', title: 'Link', remoteUrl: 'http://www.example.org/target' };
    const reply = await admin.post(`${ORIGIN}/`, link, { host: 'www.example.org' });

    expect(reply.headers.location).toBe('http://www.example.org/link');
    expect((await admin.read('/link')).remoteUrl).toBe(`${SITE_URL}/target`);
  });

  test('X10: only a trusted proxy is believed, and a host is only ever a host', async () => {
    const forwarded = { 'x-forwarded-host': 'example.org', 'x-forwarded-proto': 'https' };
    const trusting = await startSite();
    expect((await trusting.visitor.get('/', forwarded)).body['@id']).toBe('https://example.org/Plone');
    expect((await trusting.visitor.get('/', { host: 'a"><b' })).status).toBe(400);

    const { visitor } = await startSite({ trustedProxies: ['192.0.2.1'] });
    expect((await visitor.get('/', forwarded)).body['@id']).toBe(SITE_URL);
    expect(
      (await visitor.get(`${ORIGIN}/VirtualHostBase/https/example.org/Plone/VirtualHostRoot`)).status,
    ).toBe(404);
  });
});

describe('other origins', () => {
  const origin = 'https://app.example.org';
  const preflight = (client, path, from) =>
    client.send('OPTIONS', path, undefined, { origin: from, 'access-control-request-method': 'PATCH' });

  test('get nothing without a policy', async () => {
    const { visitor } = await startSite();
    expect((await preflight(visitor, '/', origin)).headers).not.toHaveProperty('access-control-allow-origin');
  });

  test('a policy answers preflights and covers errors, for its origins only', async () => {
    const { visitor } = await startSite({
      cors: { allowOrigins: [origin], allowCredentials: true, maxAge: 60 },
    });
    expect((await preflight(visitor, '/', origin)).headers).toMatchObject({
      'access-control-allow-origin': origin,
      'access-control-allow-credentials': 'true',
      'access-control-allow-methods': 'DELETE, GET, PATCH, POST, PUT',
      'access-control-max-age': '60',
    });
    expect((await visitor.get('/nope', { origin })).headers['access-control-allow-origin']).toBe(origin);
    expect((await visitor.get('/', { origin: 'https://other.example' })).headers).not.toHaveProperty(
      'access-control-allow-origin',
    );
  });

  test('a policy for a type wins over the general one', async () => {
    const open = defineAddon({
      name: 'open',
      corsPolicies: [{ for: 'Plone Site', allowOrigins: ['*'], allowMethods: ['GET'] }],
    });
    const { admin, visitor } = await startSite({ addons: [open], cors: { allowOrigins: [origin] } });
    await admin.add('/page');
    expect((await preflight(visitor, '/', origin)).headers['access-control-allow-origin']).toBe('*');
    expect((await preflight(visitor, '/page', origin)).headers['access-control-allow-origin']).toBe(origin);
  });

  test("X11: a write by cookie must come from the site's own pages", async () => {
    const site = await startSite();
    const { token } = (await site.visitor.post('/@login', { login: 'admin', password: PASSWORD })).body;
    const browser = site.withHeaders({ cookie: `auth_token=${token}` });
    const statusWith = async (client, headers) => (await client.patch('/', { title: 'New' }, headers)).status;

    expect(await statusWith(browser, { origin })).toBe(403);
    expect(await statusWith(browser, {})).toBe(403);
    expect(await statusWith(site.admin, { origin })).toBe(403);
    expect((await site.visitor.read('/')).title).not.toBe('New');
    expect(await statusWith(browser, { origin: ORIGIN })).toBe(204);
    expect(await statusWith(site.withHeaders({ authorization: `Bearer ${token}` }), { origin })).toBe(204);
  });
});
