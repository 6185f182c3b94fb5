import { expect, test, vi } from 'vitest';
import { createItem } from '../../src/content/create.ts';
import { runDueJobs } from '../../src/jobs/worker.ts';
import { PASSWORD, pathsOf, SITE_URL, startSite } from '../harness.ts';
import { ADDED, action, addRule, condition, MODIFIED, noticesOf, say, TRANSITIONED } from './rules.ts';

const page = { '@type': 'Document', title: 'Page' };
const file = (filename) => ({ '@type': 'File', file: { data: 'x', filename } });

test('rules run nearest first, reach down only where told to, stop, and follow a move', async () => {
  const site = await startSite();
  for (const path of ['/a', '/a/b', '/c']) await site.admin.add(path);
  await addRule(site, ADDED, [say('root only')]);
  await addRule(site, ADDED, [say('everywhere')], { bubbles: true });
  await addRule(site, ADDED, [say('off')], { at: '/a/b', enabled: false });
  await addRule(site, ADDED, [say('bé')], { at: '/a/b' });
  expect(noticesOf(await site.admin.post('/a/b', page))).toEqual(['bé', 'everywhere']);

  await addRule(site, ADDED, [say('last')], { at: '/a/b', stop: true });
  await site.admin.post('/c/@move', { source: '/a/b' });
  expect(noticesOf(await site.admin.post('/c/b', page))).toEqual(['bé', 'last']);
});

test.each([
  ['PortalType', { check_types: ['File'] }, { check_types: ['Event'] }],
  ['FileExtension', { file_extension: 'TXT' }, { file_extension: 'xt' }],
  ['Group', { group_names: ['Reviewers'] }, { group_names: ['Administrators'] }],
  ['Role', { role_names: ['Owner'] }, { role_names: ['Manager', 'Anonymous'] }],
  [
    'TalesExpression',
    { tales_expression: "python: here.getId() == 'a.txt'" },
    { tales_expression: 'no/such' },
  ],
])('the condition %s decides whether its rule runs', async (name, holding, failing) => {
  const site = await startSite();
  await site.addUser('author', ['Contributor'], ['Reviewers']);
  await addRule(site, ADDED, [condition(name, holding), say('yes')]);
  await addRule(site, ADDED, [condition(name, failing), say('no')]);
  expect(noticesOf(await site.as('author').post('/', file('a.txt')))).toEqual(['yes']);
});

test('a reviewer who publishes has the item moved where they could not move it', async () => {
  const site = await startSite({ users: { reviewer: ['Reviewer'] } });
  const target = await site.admin.add('/done', {}, { publish: true });
  await site.admin.add('/page');
  await addRule(site, TRANSITIONED, [
    condition('WorkflowTransition', { wf_transitions: ['publish'] }),
    condition('WorkflowState', { wf_states: ['published'] }),
    action('Move', { target_folder: target.UID }),
  ]);
  await site.admin.post('/page/@workflow/submit');
  expect((await site.admin.read('/done')).items).toEqual([]);

  expect((await site.as('reviewer').post('/page/@workflow/publish')).status).toBe(200);
  expect(pathsOf(await site.admin.read('/done'))).toEqual(['/done/page']);
});

test("a transition needs the user's own right, and a refusal ends only the rule", async () => {
  const site = await startSite({ users: { author: ['Contributor'] } });
  await addRule(site, ADDED, [action('Workflow', { transition: 'publish' }), say('published')]);
  expect(noticesOf(await site.admin.post('/', { ...page, id: 'a' }))).toEqual(['published']);
  expect(noticesOf(await site.as('author').post('/', { ...page, id: 'b' }))).toEqual([
    "The rule 'A rule' could not finish.",
  ]);
  expect((await site.visitor.get('/a')).status).toBe(200);
  expect((await site.visitor.get('/b')).status).toBe(401);
});

test('the address given for an item that a rule has moved is its new one', async () => {
  const site = await startSite();
  await site.admin.add('/inbox');
  await addRule(site, ADDED, [action('Move', { target_folder: '/inbox' })]);
  const added = await site.admin.post('/', page);
  expect(added.status).toBe(201);
  expect(added.headers.location).toBe(`${SITE_URL}/inbox/page`);
});

test('an edit succeeds where a rule deletes its item', async () => {
  const site = await startSite();
  await site.admin.add('/page');
  await addRule(site, MODIFIED, [action('Delete')]);
  expect((await site.admin.patch('/page', { title: 'New' })).status).toBe(204);
  await runDueJobs(site.instance);
  expect((await site.admin.get('/page')).status).toBe(404);
});

test.each([
  [false, 2, []],
  [true, 3, ['arrived']],
])('with cascading %s, rules that copy to and fro come to an end', async (cascading, total, notices) => {
  const site = await startSite();
  for (const path of ['/a', '/b']) await site.admin.add(path);
  await addRule(site, ADDED, [action('Copy', { target_folder: '/b' })], { at: '/a', cascading });
  await addRule(site, ADDED, [action('Copy', { target_folder: '/a' }), say('arrived')], {
    at: '/b',
    cascading,
  });
  expect(noticesOf(await site.admin.post('/a', page))).toEqual(notices);
  expect((await site.admin.read('/@search?Title=Page')).items_total).toBe(total);
});

test('a rule saves a version and writes to the log', async () => {
  const site = await startSite();
  const logged = vi.spyOn(site.instance.log, 'warn');
  await addRule(site, ADDED, [
    action('Versioning', { comment: `By \${user_id}` }),
    action('Logger', { loggingLevel: 30, message: '&c by &u' }),
  ]);
  await site.admin.add('/page');
  expect(await site.admin.read('/page/@history')).toContainEqual(
    expect.objectContaining({ version: 1, comments: 'By admin' }),
  );
  expect(logged).toHaveBeenCalledWith(expect.anything(), '/page by admin');
});

test('mail is queued for each holder of a role, with its variables filled in once', async () => {
  const settings = {
    'plone.smtp_host': '127.0.0.1',
    'plone.email_from_address': 'site@example.org',
    'pleach.public_url': 'https://example.org',
  };
  const site = await startSite({ settings, users: { reviewer: ['Reviewer'], reader: ['Reader'] } });
  for (const id of ['admin', 'reviewer', 'reader']) {
    await site.admin.patch(`/@users/${id}`, { email: `${id}@example.org` });
  }
  const mail = {
    subject: `New: \${title}`,
    recipients: `\${reviewer_emails}, \${manager_emails}`,
    exclude_actor: true,
    message: `\${url} is \${review_state} \${unknown}`,
  };
  await addRule(site, ADDED, [action('Mail', mail)]);
  await site.admin.add('/page', { title: `\${id}` });

  const jobs = await site.instance.database.reader.sql.selectFrom('jobs').selectAll().execute();
  expect(jobs.map(({ payload }) => JSON.parse(payload))).toEqual([
    {
      to: ['reviewer@example.org'],
      subject: `New: \${id}`,
      text: `https://example.org/page is private \${unknown}`,
    },
  ]);
});

test('removals, copies and new users set off rules', async () => {
  const site = await startSite();
  await site.admin.add('/page');
  for (const event of ['Object removed from this container', 'Object copied', 'User Created']) {
    await addRule(site, event, [say(event)]);
  }
  const user = { username: 'author', email: 'author@example.org', password: 'correct horse' };
  expect(noticesOf(await site.admin.post('/@copy', { source: '/page' }))).toEqual(['Object copied']);
  expect(noticesOf(await site.admin.delete('/page'))).toEqual(['Object removed from this container']);
  expect(noticesOf(await site.admin.post('/@users', user))).toEqual(['User Created']);
});

test('what the system does outside a request sets off no rule', async () => {
  const site = await startSite();
  await addRule(site, ADDED, [action('Workflow', { transition: 'publish' })]);
  await createItem(await site.scope(), { container: '/', type: 'Document', values: { title: 'Page' } });
  expect((await site.admin.read('/page')).review_state).toBe('private');
});

test('logging in sets off a rule for that user', async () => {
  const site = await startSite({ users: { reviewer: ['Reviewer'] } });
  await addRule(site, 'User Logged in', [condition('Role', { role_names: ['Reviewer'] }), say('Welcome')]);
  const logIn = async (login) => noticesOf(await site.visitor.post('/@login', { login, password: PASSWORD }));
  expect(await logIn('reviewer')).toEqual(['Welcome']);
  expect(await logIn('admin')).toEqual([]);
});

test('a pasted subtree is moved whole, and a working copy is no addition', async () => {
  const site = await startSite();
  for (const path of ['/a', '/a/b', '/inbox', '/page']) await site.admin.add(path);
  await addRule(site, ADDED, [say('added'), action('Move', { target_folder: '/inbox' })]);
  expect(noticesOf(await site.admin.post('/@copy', { source: '/a' }))).toEqual(['added']);
  expect(pathsOf(await site.admin.read('/inbox/copy_of_a'))).toEqual(['/inbox/copy_of_a/b']);
  expect(noticesOf(await site.admin.post('/page/@workingcopy'))).toEqual([]);
});

test('an event that no rule waits for costs no statement', async () => {
  const site = await startSite();
  const costOf = async (id) => {
    await site.admin.add(`/warm-${id}`);
    site.statements.length = 0;
    await site.admin.add(`/${id}`);
    return site.statements.length;
  };
  const without = await costOf('a');
  await addRule(site, TRANSITIONED, [say('never')]);
  expect(await costOf('b')).toBe(without);
});

test('a comment and its removal set off the rules of the item', async () => {
  const site = await startSite({
    settings: { 'plone.app.discussion.interfaces.IDiscussionSettings.globally_enabled': true },
  });
  await site.admin.add('/page', { allow_discussion: true });
  await addRule(site, 'Comment added', [say('added')]);
  await addRule(site, 'Comment removed', [say('removed')]);

  const comment = await site.admin.post('/page/@comments', { text: 'Hello' });
  expect(noticesOf(comment)).toEqual(['added']);
  expect(noticesOf(await site.admin.delete(comment.headers.location))).toEqual(['removed']);
});
