import { expect, inject } from 'vitest';
import { PASSWORD, SITE_URL, startSite } from '../harness.ts';

/**
 * One of Plone's sites and a new Pleach site, both over HTTP, with the same users. `users` gives their roles by id.
 * `send` asks both, and gives `{ plone, pleach }`. The user `visitor` isn't logged in. In a path,
 * `{uid:/news}` stands for that item's UID on each server.
 */
export async function startServers(ploneSite, users) {
  const { origin, password } = inject('plone');
  const site = await startSite({ keep: true });
  const ownOrigin = await site.server.listen({ host: '127.0.0.1', port: 0 });
  const [plone, pleach] = await Promise.all([
    connect(`${origin}/${ploneSite}`, password, users),
    connect(`${ownOrigin}/Plone`, PASSWORD, users),
  ]);

  const send = async (...request) => {
    const replies = await Promise.all([plone(...request), pleach(...request)]);
    return { plone: replies[0], pleach: replies[1] };
  };
  /** As `manager`, and it must succeed on both. */
  const prepare = async (...request) => {
    const replies = await send('manager', ...request);
    for (const [name, { status, text }] of Object.entries(replies))
      expect(status, `${request[0]} ${request[1]} on ${name}: ${text}`).toBeLessThan(300);
    return replies;
  };
  return { plone, pleach, send, prepare, close: site.close };
}

async function connect(siteUrl, adminPassword, users) {
  const logins = { visitor: {}, admin: { authorization: `Basic ${btoa(`admin:${adminPassword}`)}` } };
  // The servers' addresses must differ, so replies are given as if both were at one.
  const readdress = (text) => text.replaceAll(siteUrl, SITE_URL);

  const withUid = async (path) => {
    const [mark, item] = /\{uid:(.+?)\}/.exec(path) ?? [];
    return mark ? path.replace(mark, (await send('manager', 'GET', item)).body.UID) : path;
  };

  const send = async (user, method, path, body = undefined, headers = {}) => {
    const response = await fetch(siteUrl + (await withUid(path)), {
      method,
      redirect: 'manual',
      body: JSON.stringify(body),
      headers: {
        accept: 'application/json',
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...logins[user],
        ...headers,
      },
    });
    const text = readdress(await response.text());
    const isJson = text !== '' && response.headers.get('content-type')?.includes('json');
    return {
      status: response.status,
      headers: Object.fromEntries([...response.headers].map(([name, value]) => [name, readdress(value)])),
      text,
      body: isJson ? JSON.parse(text) : undefined,
    };
  };

  for (const [id, roles] of Object.entries(users)) {
    const user = { username: id, email: `${id}@example.org`, password: PASSWORD, roles };
    const added = await send('admin', 'POST', '/@users', user);
    expect(added.status, added.text).toBe(201);
    const login = await send('visitor', 'POST', '/@login', { login: id, password: PASSWORD });
    expect(login.status, login.text).toBe(200);
    logins[id] = { authorization: `Bearer ${login.body.token}` };
  }
  return send;
}
