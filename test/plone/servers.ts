import { expect, inject } from 'vitest';
import { runDueJobs } from '../../src/jobs/worker.ts';
import { PASSWORD, SITE_URL, startSite } from '../harness.ts';
import { choices } from './choices.ts';
import { startSmtp } from './smtp.ts';

/**
 * One of Plone's sites and a new Pleach site, both over HTTP, with the same users. `users` gives their roles by id.
 * `send` asks both, and gives `{ plone, pleach }`. The user `visitor` isn't logged in. Each reply has the `mail`
 * that its request sent. Where the servers make up their own values, `{/news#UID}` in a path or body stands for that
 * key of what a GET gives, and the path `{location}` for the last Location header.
 */
export async function startServers(ploneSite, users) {
  const { origin, password } = inject('plone');
  const site = await startSite({ keep: true, addons: [choices] });
  const ownOrigin = await site.server.listen({ host: '127.0.0.1', port: 0 });
  const smtp = { plone: await startSmtp(), pleach: await startSmtp() };
  const [plone, pleach] = await Promise.all([
    connect(`${origin}/${ploneSite}`, password, users, smtp.plone),
    connect(`${ownOrigin}/Plone`, PASSWORD, users, smtp.pleach),
  ]);

  const send = async (...request) => {
    const replies = await Promise.all([plone(...request), pleach(...request)]);
    await runDueJobs(site.instance);
    return {
      plone: { ...replies[0], mail: smtp.plone.take() },
      pleach: { ...replies[1], mail: smtp.pleach.take() },
    };
  };
  /** As `manager`, and it must succeed on both. */
  const prepare = async (...request) => {
    const replies = await send('manager', ...request);
    for (const [name, { status, text }] of Object.entries(replies))
      expect(status, `${request[0]} ${request[1]} on ${name}: ${text}`).toBeLessThan(300);
    return replies;
  };
  const close = () => Promise.all([site.close(), smtp.plone.close(), smtp.pleach.close()]);
  return { plone, pleach, send, prepare, close, instance: site.instance };
}

async function connect(siteUrl, adminPassword, users, smtp) {
  const logins = { visitor: {}, admin: { authorization: `Basic ${btoa(`admin:${adminPassword}`)}` } };
  // The servers' addresses must differ, so replies are given as if both were at one.
  const readdress = (text) => text.replaceAll(siteUrl, SITE_URL);

  let location = '';
  const filled = async (text) => {
    const [mark, path, keys] = /\{(\/[^#}]*)#([\w.]+)\}/.exec(text) ?? [];
    if (!mark) return text.replace('{location}', location);
    const { body } = await send('manager', 'GET', path);
    const value = keys.split('.').reduce((part, key) => part[key], body);
    return text.replace(mark, JSON.stringify(value).slice(1, -1));
  };

  const send = async (user, method, path, body = undefined, headers = {}) => {
    const response = await fetch(siteUrl + (await filled(path)), {
      method,
      redirect: 'manual',
      body: typeof body === 'object' ? await filled(JSON.stringify(body)) : body,
      headers: {
        accept: 'application/json',
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...logins[user],
        ...headers,
      },
    });
    const text = readdress(await response.text());
    location = response.headers.get('location')?.replace(siteUrl, '') ?? location;
    const isJson = text !== '' && response.headers.get('content-type')?.includes('json');
    return {
      status: response.status,
      headers: Object.fromEntries([...response.headers].map(([name, value]) => [name, readdress(value)])),
      text,
      body: isJson ? JSON.parse(text) : undefined,
    };
  };

  const mail = await send('admin', 'PATCH', '/@controlpanels/mail', {
    smtp_host: '127.0.0.1',
    smtp_port: smtp.port,
    email_from_name: 'Site',
    email_from_address: 'site@example.org',
  });
  expect(mail.status, mail.text).toBe(204);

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
