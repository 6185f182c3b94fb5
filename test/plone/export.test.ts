import { buffer } from 'node:stream/consumers';
import { expect, inject, test } from 'vitest';
import { zipStream } from '../../src/kernel/zip.ts';
import { exportSite } from '../../src/transfer/export/export-site.ts';
import { PASSWORD, paragraphs, startSite } from '../harness.ts';

const USERS = {
  reader: ['Member'],
  colleague: ['Member'],
  member: ['Member'],
  reviewer: ['Member', 'Reviewer'],
};
const PATHS = ['/open', '/open/waiting', '/office', '/office/memo', '/office/file', '/office/safe', '/event'];

async function sharedSite() {
  const site = await startSite();
  const { admin } = site;
  const change = async (reply) => expect((await reply).status).toBeLessThan(300);
  for (const [username, roles] of Object.entries(USERS))
    await change(
      admin.post('/@users', { username, roles, email: `${username}@example.org`, password: PASSWORD }),
    );
  await change(admin.post('/@groups', { groupname: 'staff', users: ['colleague'] }));

  const file = { data: btoa('minutes'), encoding: 'base64', filename: 'a.txt', 'content-type': 'text/plain' };
  const times = {
    start: '2030-03-26T00:30:00+01:00',
    end: '2030-03-26T01:30:00+01:00',
    timezone: 'Europe/Berlin',
  };
  const event = await admin.add('/event', { '@type': 'Event', ...times }, { publish: true });
  await admin.add('/open', { ...paragraphs('Welcome'), relatedItems: [event.UID] }, { publish: true });
  for (const path of ['/open/waiting', '/office', '/office/memo', '/office/safe']) await admin.add(path);
  await admin.add('/office/file', { '@type': 'File', file });
  await change(admin.post('/open/waiting/@workflow/submit'));

  const reads = (id, type) => [{ id, type, roles: { Reader: true } }];
  await change(admin.post('/office/@sharing', { entries: reads('staff', 'group') }));
  await change(admin.post('/office/safe/@sharing', { entries: reads('reader', 'user'), inherit: false }));
  return site;
}

test('Plone imports an export, and the same people see the same items there', async () => {
  const { origin, password } = inject('plone');
  const send = (login, method, path, body = undefined) =>
    fetch(origin + path, {
      method,
      body: body instanceof FormData ? body : JSON.stringify(body),
      headers: {
        accept: 'application/json',
        ...(login && { authorization: `Basic ${btoa(login)}` }),
        ...(body && !(body instanceof FormData) && { 'content-type': 'application/json' }),
      },
    });
  const asAdmin = async (...request) => {
    const response = await send(`admin:${password}`, ...request);
    const text = await response.text();
    expect(response.status, text).toBeLessThan(300);
    return text && JSON.parse(text);
  };

  const site = await sharedSite();
  const scope = await site.scope();
  const form = new FormData();
  const zip = await buffer(zipStream((write) => exportSite(scope, write)));
  form.set('file', new Blob([zip], { type: 'application/zip' }), 'export.zip');
  const answers = { title: 'Site', default_language: 'en', portal_timezone: 'UTC', setup_content: false };
  await asAdmin('POST', '/@sites/volto', { site_id: 'exported', ...answers });
  await asAdmin('POST', '/exported/@import', form);

  const seen = { plone: {}, pleach: {} };
  for (const user of ['visitor', ...Object.keys(USERS)]) {
    // Plone can't check Pleach's hashes.
    if (user !== 'visitor') await asAdmin('PATCH', `/exported/@users/${user}`, { password: PASSWORD });
    const [login, client] =
      user === 'visitor' ? [undefined, site.visitor] : [`${user}:${PASSWORD}`, site.as(user)];
    [seen.plone[user], seen.pleach[user]] = [[], []];
    for (const path of PATHS) {
      if ((await send(login, 'GET', `/exported${path}`)).ok) seen.plone[user].push(path);
      if ((await client.get(path)).status === 200) seen.pleach[user].push(path);
    }
  }
  expect(seen.plone).toEqual(seen.pleach);
  expect(seen.plone).toMatchObject({
    visitor: ['/open', '/event'],
    reader: ['/open', '/office/safe', '/event'],
    colleague: ['/open', '/office', '/office/memo', '/office/file', '/event'],
  });

  for (const path of PATHS) {
    const { UID, title, review_state, created, start = null } = await site.admin.read(path);
    const there = { start: null, ...(await asAdmin('GET', `/exported${path}`)) };
    expect(there, path).toMatchObject({ UID, title, review_state, created, start });
  }
  expect((await asAdmin('GET', '/exported/open')).relatedItems).toMatchObject([{ title: 'event' }]);
  expect(await (await send(`admin:${password}`, 'GET', '/exported/office/file/@@download/file')).text()).toBe(
    'minutes',
  );
});
