import { defineAddon, job, view } from 'pleach';
import { expect, test } from 'vitest';
import { enqueue } from '../../src/jobs/outbox.ts';
import { runDueJobs } from '../../src/jobs/worker.ts';
import { ORIGIN, PASSWORD, startSite } from '../harness.ts';
import { startSiteWithMail } from '../mail/mailbox.ts';
import { wordsOf } from '../web/html.ts';
import { submit } from './forms.ts';

const press = (client, view, form = {}) =>
  client.post(`/@@${view}`, String(new URLSearchParams(form)), { accept: 'text/html', origin: ORIGIN });
const said = ({ headers }) =>
  Buffer.from(/statusmessages=([^;]*)/.exec(headers['set-cookie'])[1], 'base64url').toString();
const logsIn = async ({ visitor }, login, password) =>
  (await visitor.post('/@login', { login, password })).status === 200;

async function upload(client, view, text) {
  const data = new FormData();
  data.append('file', new File([text], 'given.csv'));
  const body = new Response(data);
  return client.post(`/@@${view}`, Buffer.from(await body.arrayBuffer()), {
    accept: 'text/html',
    'content-type': body.headers.get('content-type'),
  });
}

test('an administrator adds a user and a group, changes them, and deletes them', async () => {
  const site = await startSite();
  const { admin } = site;
  await submit(admin, await admin.page('/@@new-user'), {
    username: 'gardener',
    fullname: 'The <Gardener>',
    password: 'a long secret',
  });
  await submit(admin, await admin.page('/@@usergroup-groupdetails'), {
    id: 'staff',
    members: 'user__gardener',
    roles: 'Reviewer',
  });
  expect(wordsOf(await admin.page('/@@usergroup-userprefs?q=garden'))).toMatch(
    /The <Gardener> gardener Member, Reviewer/,
  );

  await submit(admin, await admin.page('/@@user-information?userid=gardener'), { location: 'Shed' });
  await submit(admin, await admin.page('/@@usergroup-groupdetails?groupname=staff'), { title: 'Staff' });
  expect(await admin.read('/@users/gardener')).toMatchObject({
    location: 'Shed',
    roles: ['Member', 'Reviewer'],
  });
  expect(await logsIn(site, 'gardener', 'a long secret')).toBe(true);

  await press(admin, 'usergroup-groupprefs', { id: 'staff' });
  expect((await admin.read('/@users/gardener')).roles).toEqual(['Member']);
  await press(admin, 'usergroup-userprefs', { _action: 'delete', id: 'gardener' });
  expect(await logsIn(site, 'gardener', 'a long secret')).toBe(false);
  expect(said(await press(admin, 'usergroup-userprefs', { _action: 'delete', id: 'admin' }))).toMatch(
    /^error/,
  );
  expect(said(await upload(admin, 'import-users', 'username;email\r\nreader;reader@example.org'))).toContain(
    '1 user has',
  );
});

test('X12: a Site Administrator makes no Manager, and a member changes only their own account', async () => {
  const site = await startSite({ users: { deputy: ['Site Administrator'], member: ['Member'] } });
  const [deputy, member] = [site.as('deputy'), site.as('member')];
  expect(
    (await submit(deputy, await deputy.page('/@@user-information?userid=deputy'), { roles: 'Manager' }))
      .status,
  ).toBe(400);
  expect(
    (await submit(deputy, await deputy.page('/@@user-information?userid=admin'), { password: 'taken over' }))
      .status,
  ).toBe(400);

  const saved = await submit(member, await member.page('/@@personal-preferences'), {
    fullname: 'A Member',
    roles: 'Manager',
    _language: 'de',
  });
  expect(String(saved.headers['set-cookie'])).toContain('I18N_LANGUAGE=de');
  expect(await site.admin.read('/@users/member')).toMatchObject({ fullname: 'A Member', roles: ['Member'] });

  const form = await member.page('/@@change-password');
  const change = (old_password) =>
    submit(member, form, { old_password, password: 'a new secret', password_ctl: 'a new secret' });
  expect(wordsOf(await change('wrong'))).toContain('This is not your present password.');
  await change(PASSWORD);
  expect(await logsIn(site, 'member', 'a new secret')).toBe(true);
  expect((await site.visitor.page('/@@personal-preferences')).status).toBe(401);
});

test("the mail test shows the server's answer", async () => {
  const { admin, collect } = await startSiteWithMail();
  expect(said(await press(admin, 'mail-test'))).toContain('site@example.org');
  expect(await collect()).toHaveLength(1);
  await admin.patch('/@registry', { 'plone.smtp_pass': 'mistyped' });
  expect(said(await press(admin, 'mail-test'))).toMatch(/^error.*Wrong login/);
});

test('add-ons, redirects, the audit log and undo act on the site', async () => {
  const { admin } = await startSite();
  await admin.add('/page');
  await upload(admin, 'import-redirects', 'old path,new path\n/short,/page');
  expect(wordsOf(await admin.page('/@@redirection-controlpanel'))).toContain('/short /page');
  await press(admin, 'redirection-controlpanel', { path: '/short' });
  expect((await admin.get('/short')).status).toBe(404);

  await admin.patch('/page', { title: 'Mistake' });
  expect(wordsOf(await admin.page('/@@audit-log?action=modified'))).toContain('Edited /page title admin');
  await submit(admin, await admin.page('/@@undo_form'));
  expect((await admin.read('/page')).title).toBe('page');

  await submit(admin, await admin.page('/@@prefs_install_products_form'));
  expect((await admin.read('/@site')).features.multilingual).toBe(true);
});

test('a reviewer publishes waiting comments', async () => {
  const flags = ['globally_enabled', 'anonymous_comments', 'moderation_enabled'];
  const settings = Object.fromEntries(
    flags.map((name) => [`plone.app.discussion.interfaces.IDiscussionSettings.${name}`, true]),
  );
  const { admin, as, visitor } = await startSite({ settings, users: { reviewer: ['Reviewer'] } });
  await admin.add('/talk', { '@type': 'Event', allow_discussion: true }, { publish: true });
  await visitor.post('/talk/@comments', { text: 'Waiting' });
  const queue = await as('reviewer').page('/@@moderate-comments');
  expect(said(await submit(as('reviewer'), queue, { _action: 'publish' }))).toMatch(/^error Select some/);
  await submit(as('reviewer'), queue, {
    _action: 'publish',
    comment: /name="comment" value="([^"]+)"/.exec(queue.text)[1],
  });
  expect((await visitor.read('/talk/@comments')).items_total).toBe(1);
});

test("X13: faults show without the request's secrets, and only a job that failed can be run early", async () => {
  const runs = [];
  const flaky = job({
    name: 'flaky',
    attempts: 1,
    run: (name) => (runs.push(name) === 1 ? Promise.reject(new Error('No luck')) : undefined),
  });
  const broken = view({
    name: 'broken',
    permission: 'View',
    render: () => Promise.reject(new Error('Out of <order>')),
  });
  const site = await startSite({
    logLevel: 'silent',
    addons: [defineAddon({ name: 'faulty', jobs: [flaky], views: [broken] })],
  });
  const { admin, visitor, instance } = site;
  await visitor.page('/@@broken?key=hush');
  const errors = await admin.page('/@@error-log-form');
  expect(wordsOf(errors)).toMatch(/Out of <order>.*GET \/Plone\/@@broken/);
  expect(errors.text).not.toContain('hush');

  await enqueue(await site.scope(), 'flaky', 'due');
  await enqueue(await site.scope(), 'flaky', 'embargoed', Date.now() + 3_600_000);
  await runDueJobs(instance);
  const jobs = await admin.page('/@@jobs-controlpanel');
  expect(wordsOf(jobs)).toContain('No luck Given up');
  await submit(admin, jobs);
  expect(said(await submit(admin, jobs, { id: '2' }))).toMatch(/^error/);
  await runDueJobs(instance);
  expect(runs).toEqual(['due', 'due']);
});
