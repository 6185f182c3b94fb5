import { join } from 'node:path';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { withSource } from '../../src/transfer/sources/open-source.ts';
import { runImport } from '../../src/transfer/sources/run-import.ts';
import { PASSWORD, paragraphs, pathsOf, startSite } from '../harness.ts';

const { origin, password } = inject('plone');
const SOURCE = `${origin}/migration`;
const USERS = {
  staffer: [],
  director: [],
  outsider: [],
  author: ['Contributor'],
  steward: ['Site Administrator'],
};
const OLD_PASSWORD = `old ${PASSWORD}`;
const PATHS = [
  '/open',
  '/open/zebra',
  '/open/draft',
  '/open/notes.txt',
  '/open/own',
  '/staff',
  '/staff/rota',
  '/staff/pay.txt',
  '/staff/notice',
  '/staff/board',
  '/staff/board/minutes',
];

async function ask(user, method, path, body = undefined, base = SOURCE) {
  const login = user === 'admin' ? `admin:${password}` : `${user}:${OLD_PASSWORD}`;
  const response = await fetch(base + path, {
    method,
    body: body && JSON.stringify(body),
    headers: {
      accept: 'application/json',
      'content-type': 'application/json',
      ...(user && { authorization: `Basic ${btoa(login)}` }),
    },
  });
  return { status: response.status, text: await response.text() };
}

async function must(...request) {
  const { status, text } = await ask(...request);
  expect(status, `${request[1]} ${request[2]}: ${text}`).toBeLessThan(300);
  return text && JSON.parse(text);
}

function add(path, values = {}, user = 'admin') {
  const [, container, id] = /^(.*)\/([^/]+)$/.exec(path);
  return must(user, 'POST', container, { '@type': 'Document', id, title: id, ...values });
}

const file = (text) => ({
  '@type': 'File',
  file: { data: btoa(text), encoding: 'base64', filename: 'a.txt', 'content-type': 'text/plain' },
});
const share = (path, id, type, inherit = true) =>
  must('admin', 'POST', `${path}/@sharing`, { inherit, entries: [{ id, type, roles: { Reader: true } }] });

beforeAll(async () => {
  const answers = { site_id: 'migration', title: 'Old', default_language: 'en', portal_timezone: 'UTC' };
  await must('admin', 'POST', '/@sites/volto', { ...answers, setup_content: false }, origin);
  await must('admin', 'POST', '/@addons/plone.app.discussion/install');
  await must('admin', 'PATCH', '/@controlpanels/discussion', {
    globally_enabled: true,
    moderation_enabled: true,
  });
  for (const [username, roles] of Object.entries(USERS)) {
    const user = { username, email: `${username}@example.org`, password: OLD_PASSWORD };
    await must('admin', 'POST', '/@users', { ...user, roles: ['Member', ...roles] });
  }
  await must('admin', 'POST', '/@groups', { groupname: 'staff', users: ['staffer', 'director'] });

  await add('/open');
  const zebra = await add('/open/was-zebra', { allow_discussion: true });
  await must('admin', 'PATCH', '/open/was-zebra', { id: 'zebra', title: 'Zebra' });
  const link = { type: 'link', data: { url: `${SOURCE}/open/zebra` }, children: [{ text: 'there' }] };
  await add('/open/draft', { relatedItems: [zebra.UID], ...paragraphs([link]) });
  await add('/open/notes.txt', file('for all'));
  await add('/open/own', {}, 'author');
  await must('admin', 'PATCH', '/@users/author', { roles: { Contributor: false } });
  for (const path of ['/staff', '/staff/rota', '/staff/notice', '/staff/board', '/staff/board/minutes'])
    await add(path);
  await add('/staff/pay.txt', file('for staff'));
  for (const path of ['/open', '/open/zebra', '/staff/notice'])
    await must('admin', 'POST', `${path}/@workflow/publish`);
  await must('admin', 'POST', '/open/zebra/@comments', { text: 'Stripes' });
  await must('outsider', 'POST', '/open/zebra/@comments', { text: 'Awaits approval' });
  await share('/staff', 'staff', 'group');
  await share('/staff/board', 'director', 'user', false);
});

async function importInto(site, via, credentials = { user: 'admin', password }) {
  const options = { workspaces: join(site.storage.data, 'imports'), via, credentials };
  return withSource(SOURCE, options, async (source) =>
    runImport(await site.scope(), source, { isDryRun: false }),
  );
}

async function seenBy(get) {
  const statuses = await Promise.all(PATHS.map(async (path) => (await get(path)).status));
  return PATHS.filter((_, index) => statuses[index] === 200);
}

describe.each(['auto', 'api'])('a site built in Plone, read with --via %s', (via) => {
  const arrived = {};
  beforeAll(async () => {
    const site = await startSite({ keep: true });
    Object.assign(arrived, { site, outcome: await importInto(site, via) });
    if (via === 'api') {
      for (const id of Object.keys(USERS)) {
        expect((await site.as(id, OLD_PASSWORD).get(`/@users/${id}`)).status).toBe(401);
        expect((await site.admin.patch(`/@users/${id}`, { password: OLD_PASSWORD })).status).toBe(204);
      }
    }
    return site.close;
  });

  test('shows the same items to the same people, who log in with their old passwords if it was exported', async () => {
    const { site } = arrived;
    const seen = {};
    for (const user of [null, ...Object.keys(USERS)]) {
      const client = user ? site.as(user, OLD_PASSWORD) : site.visitor;
      seen[user] = await seenBy((path) => client.get(path));
      expect(seen[user], String(user)).toEqual(await seenBy((path) => ask(user, 'GET', path)));
    }
    expect(seen.outsider).toEqual(['/open', '/open/zebra', '/open/notes.txt', '/staff/notice']);
    expect(seen.author).toContain('/open/own');
    expect(seen.staffer).toContain('/staff/pay.txt');
    expect(seen.staffer).not.toContain('/staff/board/minutes');
    expect(seen.director).toContain('/staff/board/minutes');
  });

  test('has its files, order, history, relations, links, comments and redirects', async () => {
    const { site, outcome } = arrived;
    const { admin } = site;
    expect(outcome.lost, JSON.stringify(outcome)).toBe(0);
    expect((await admin.page('/staff/pay.txt/@@download/file')).text).toBe('for staff');
    expect(pathsOf(await admin.read('/open'))).toEqual(PATHS.slice(1, 5));
    expect((await admin.read('/open/@workflow')).history.map((step) => step.review_state)).toEqual([
      'private',
      'published',
    ]);
    expect(pathsOf({ items: (await admin.read('/open/draft')).relatedItems })).toEqual(['/open/zebra']);
    expect((await site.visitor.read('/open/zebra/@comments')).items.map(({ text }) => text.data)).toEqual([
      expect.stringContaining('Stripes'),
    ]);
    expect((await admin.get('/open/was-zebra')).headers.location).toMatch(/\/open\/zebra$/);
    const [link] = (await admin.read('/open/draft')).blocks.p0.value[0].children;
    expect(link.data.url).toBe('http://localhost:8080/Plone/open/zebra');
  });

  test.runIf(via === 'api')('has older versions, and a report of what the API lacks', async () => {
    const { site, outcome } = arrived;
    expect((await site.admin.read('/open/zebra/@history/0')).title).toBe('was-zebra');
    expect(outcome.skipped.map(({ where }) => where)).toEqual([
      'password hashes',
      'portlets',
      'local permissions',
    ]);
  });
});

test('a Site Administrator and a wrong password are refused', async () => {
  const site = await startSite();
  for (const user of ['steward', 'admin'])
    await expect(importInto(site, 'api', { user, password: OLD_PASSWORD })).rejects.toThrow(
      'is no Manager there',
    );
});
