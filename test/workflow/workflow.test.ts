import { defineAddon, defineType, defineWorkflow, field } from 'pleach';
import { expect, test } from 'vitest';
import { writableSite } from '../../src/api/site.ts';
import { share } from '../../src/content/share.ts';
import { worklistsFor } from '../../src/content/worklists.ts';
import { reconcile } from '../../src/setup/reconcile.ts';
import { changeSetup, transact } from '../../src/site/scope.ts';
import { pathsOf, startSite } from '../harness.ts';

const on = (workflow) => ({
  settings: { 'pleach.default_workflow': workflow },
  users: { member: ['Member'] },
});

test.each([
  ['simple_publication_workflow', [], 'private', 401, 401],
  ['simple_publication_workflow', ['publish'], 'published', 200, 200],
  ['plone_workflow', [], 'visible', 200, 200],
  ['plone_workflow', ['hide'], 'private', 401, 401],
  ['folder_workflow', ['publish', 'retract'], 'visible', 200, 200],
  ['intranet_workflow', ['submit', 'publish_internally'], 'internally_published', 401, 200],
  ['intranet_workflow', ['submit', 'publish_externally'], 'external', 200, 200],
  ['intranet_folder_workflow', [], 'internal', 401, 200],
  ['one_state_workflow', [], 'published', 200, 200],
])(
  'in %s, %j leads to %s, where a visitor gets %i and a member %i',
  async (workflow, steps, state, visitor, member) => {
    const site = await startSite(on(workflow));
    await site.admin.add('/page');
    for (const step of steps) await site.admin.post(`/page/@workflow/${step}`);

    expect((await site.admin.read('/page')).review_state).toBe(state);
    expect([(await site.visitor.get('/page')).status, (await site.as('member').get('/page')).status]).toEqual(
      [visitor, member],
    );
  },
);

test("a file has no state, and follows its container's", async () => {
  const { admin, visitor } = await startSite();
  await admin.add('/page');
  await admin.add('/page/file', { '@type': 'File', file: { data: 'hi' } });
  expect((await visitor.get('/page/file')).status).toBe(401);
  await admin.publish('/page');
  expect((await visitor.get('/page/file')).status).toBe(200);
  await admin.post('/page/@workflow/retract');
  expect(pathsOf(await visitor.read('/@search'))).toEqual(['/']);
});

test('history is for insiders, and a step can set dates and take the children along', async () => {
  const { admin, visitor } = await startSite();
  await admin.add('/page');
  await admin.add('/page/child');
  const step = { comment: 'Go', include_children: true, expires: '2999-01-01T00:00:00Z' };
  await admin.post('/page/@workflow/publish', step);

  expect(await visitor.read('/page/child')).toMatchObject({
    effective: expect.any(String),
    expires: '2999-01-01T00:00:00+00:00',
  });
  expect(await admin.read('/page/@workflow')).toMatchObject({
    state: { id: 'published', title: 'Published' },
    history: [{ action: null }, { action: 'publish', actor: 'admin', comments: 'Go' }],
    transitions: [{ title: 'Send back' }, { title: 'Retract' }],
  });
  expect(await visitor.read('/page/@workflow')).toMatchObject({ history: [], transitions: [] });
  expect((await visitor.post('/page/@workflow/retract')).body.error.type).toBe('WorkflowException');
});

test('a worklist holds what this reviewer may review, also through a local role', async () => {
  const site = await startSite({ users: { local: ['Reader'] } });
  for (const path of ['/a', '/b']) {
    await site.admin.add(path);
    await site.admin.post(`${path}/@workflow/submit`);
  }
  await share(await site.scope(), { item: '/b', entries: [{ id: 'local', roles: { Reviewer: true } }] });

  const waiting = async (user) =>
    (await worklistsFor(await site.scope(user))).flatMap(({ items }) => items.map(({ path }) => path));
  expect([await waiting('admin'), await waiting('local'), await waiting(null)]).toEqual([
    ['/a', '/b'],
    ['/b'],
    [],
  ]);
});

test('a state that the workflow lacks closes the item, until a reviewer moves it on', async () => {
  const site = await startSite(on('plone_workflow'));
  await site.admin.add('/page');
  // As when an add-on's code changes between two starts.
  const rebinding = { kind: 'setting', key: 'pleach.default_workflow', value: 'simple_publication_workflow' };
  await transact(await site.scope(), async (scope) => reconcile(await changeSetup(scope, [rebinding])));

  expect((await site.visitor.get('/page')).status).toBe(401);
  expect(pathsOf(await site.visitor.read('/@search'))).toEqual(['/']);
  await site.admin.publish('/page');
  expect((await site.visitor.get('/page')).status).toBe(200);
});

test.each([
  ['a setting', (site) => site.settings.set('pleach.default_workflow', 'plone_workflow')],
  ['a saved type', (site) => site.types.save({ ...site.types.get('Document'), workflow: 'plone_workflow' })],
])('another workflow by %s does not publish a pending page', async (_name, rebind) => {
  const { admin, visitor, scope } = await startSite();
  await admin.add('/page');
  await admin.post('/page/@workflow/submit');
  await rebind(writableSite(await scope()));
  expect([(await admin.read('/page')).review_state, (await visitor.get('/page')).status]).toEqual([
    'private',
    401,
  ]);
});

const claims = defineAddon({
  name: 'claims',
  types: [
    defineType({
      id: 'Claim',
      behaviors: ['plone.basic'],
      fields: { amount: field.int() },
      workflow: 'claims',
    }),
  ],
  workflows: [
    defineWorkflow({
      id: 'claims',
      title: 'Claims',
      initial: 'open',
      states: {
        open: { title: 'Open', transitions: ['wave_through', 'approve', 'broken'], permissions: {} },
        paid: { title: 'Paid', transitions: [], permissions: {} },
      },
      transitions: {
        wave_through: {
          title: 'Small',
          to: 'paid',
          automatic: true,
          guard: { expression: 'python: context.amount < 10' },
        },
        approve: {
          title: 'Approve',
          to: 'paid',
          guard: { groups: ['Reviewers'] },
          assignments: { by: 'user/getId' },
        },
        broken: { title: 'Broken', to: 'paid', guard: { expression: 'context/no_such_thing' } },
      },
      variables: { by: { value: 'nobody' } },
    }),
  ],
});

test('guards test groups and expressions, a broken one denies, and variables are recorded', async () => {
  const site = await startSite({ addons: [claims] });
  await site.addUser('reviewer', [], ['Reviewers']);
  const { admin } = site;
  expect((await admin.add('/small', { '@type': 'Claim', amount: 5 })).review_state).toBe('paid');
  expect((await admin.add('/large', { '@type': 'Claim', amount: 50 })).review_state).toBe('open');

  expect((await admin.read('/large/@workflow')).transitions).toEqual([]);
  expect((await admin.post('/large/@workflow/broken')).status).toBe(400);
  await site.as('reviewer').post('/large/@workflow/approve');
  expect((await admin.read('/large/@workflow')).history.map(({ by }) => by)).toEqual(['nobody', 'reviewer']);
});

test('a workflow that names a missing state is refused', () => {
  const [workflow] = claims.workflows;
  expect(() => defineWorkflow({ ...workflow, initial: 'draft' })).toThrow(
    "names 'draft'. Its states: open, paid.",
  );
});
