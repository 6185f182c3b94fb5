import { expect, test } from 'vitest';
import { locate } from '../../src/content/locate.ts';
import { worklistsFor } from '../../src/content/worklists.ts';
import { visibleHistory } from '../../src/workflow/status.ts';
import { startSite } from '../harness.ts';
import {
  bind,
  escaped,
  expectStableExport,
  importFiles,
  notesOf,
  state,
  transition,
  workflowFiles,
} from './profiles.ts';

const USERS = { author: ['Contributor'], reviewer: ['Reviewer'], member: ['Member'] };
const STAFF = ['Manager', 'Owner', 'Reviewer'];

const guard = (kind, text) => `<guard><guard-${kind}>${escaped(text)}</guard-${kind}></guard>`;
const twoStates = (inside, attributes) => [
  state('draft', STAFF, ['go']),
  state('open', ['Anonymous']),
  transition('go', 'open', inside, attributes),
];
const offered = async (client, path) =>
  (await client.read(`${path}/@workflow`)).transitions.map((each) => each['@id'].split('/').at(-1));
const stateOf = async (site, path) => (await site.admin.read(path)).review_state;
const bindings = (inside) => ({ 'workflows.xml': `<object><bindings>${inside}</bindings></object>` });

test('a workflow brings its rights, guards, variables, automatic transitions and worklists', async () => {
  const site = await startSite({ users: USERS });
  const report = await importFiles(
    site,
    workflowFiles([
      state('draft', STAFF, ['submit']),
      state('waiting', STAFF, ['accept', 'rush']),
      state('open', ['Anonymous'], [], '<assignment name="stage" type="int">3</assignment>'),
      transition(
        'submit',
        'waiting',
        `${guard('role', 'Owner')}<assignment name="sender">user/getId</assignment>`,
      ),
      transition('accept', 'open', guard('permission', 'Review portal content')),
      transition(
        'rush',
        'open',
        guard('expression', "python:'urgent' in state_change.object.Title()"),
        'trigger="AUTOMATIC"',
      ),
      '<variable variable_id="sender" for_status="True"><default/></variable>',
      '<variable variable_id="stage" for_status="True"><default><value type="int">1</value></default></variable>',
      `<worklist worklist_id="queue"><action url="" category="global">Waiting (%(count)d)</action>${guard('role', 'Reviewer')}<match name="review_state" values="waiting"/></worklist>`,
    ]),
  );
  expect(notesOf(report)).toBe('');

  const [author, reviewer] = [site.as('author'), site.as('reviewer')];
  await author.add('/page');
  await author.add('/urgent');
  expect(await offered(reviewer, '/page')).toEqual([]);
  for (const path of ['/page', '/urgent']) await author.post(`${path}/@workflow/submit`);
  expect(await offered(author, '/page')).toEqual([]);
  expect((await site.visitor.get('/page')).status).toBe(401);
  expect((await site.visitor.get('/urgent')).status).toBe(200);
  expect(await worklistsFor(await site.scope('reviewer'))).toMatchObject([
    { title: 'Waiting', items: [{ path: '/page' }] },
  ]);
  expect(await worklistsFor(await site.scope('author'))).toEqual([]);

  await reviewer.post('/page/@workflow/accept');
  const scope = await site.scope();
  expect((await visibleHistory(scope, await locate(scope, '/page'))).map((entry) => entry.variables)).toEqual(
    [
      { sender: null, stage: 1 },
      { sender: 'author', stage: 1 },
      { sender: 'author', stage: 3 },
    ],
  );
  await expectStableExport(site);
});

test.each([
  ['an unknown permission', guard('permission', 'my.addon: Go'), "'my.addon: Go' is not in the role map"],
  ['an unknown role', guard('role', 'Chair'), "'Chair' is not in the role map"],
  ['a syntax error', guard('expression', 'python:1 +'), 'Expected a value'],
  ['an unknown name', guard('expression', 'not:exists:request/frozen'), 'needs request'],
  ['an unknown view', guard('expression', 'not:context/@@frozen|nothing'), 'needs context/@@frozen'],
  ['a script', guard('expression', 'python:not here.isFrozen()'), 'needs here/isFrozen'],
  ['a misspelt part', guard('permision', 'View'), "<guard-permision> can't be read"],
  ['a second guard', guard('role', 'Manager') + guard('role', 'Owner'), "<guard> can't be read"],
  ['X5: a prototype', guard('expression', 'context/__proto__ | python:True'), 'The guard denies'],
  ['X5: a constructor', guard('expression', "python:user.constructor('return 1')()"), 'The guard denies'],
  ['X5: eval', guard('expression', "python:eval('1')"), 'needs eval'],
  ['X5: a module', guard('expression', "python:modules['os']"), 'needs modules'],
])('a guard with %s is reported, and denies a Manager', async (_, inside, note) => {
  const site = await startSite();
  const notes = notesOf(await importFiles(site, workflowFiles(twoStates(inside))));
  expect(notes).toContain('workflows/flow/definition.xml, line 4: ');
  expect(notes).toContain(note);

  await site.admin.add('/page');
  expect(await offered(site.admin, '/page')).toEqual([]);
  expect((await site.admin.post('/page/@workflow/go')).status).toBe(400);
  expect((await site.visitor.get('/page')).status).toBe(401);
});

test('X5: a guard reaches no host object through a value that it may see', async () => {
  const site = await startSite();
  await importFiles(
    site,
    workflowFiles(twoStates(guard('expression', 'python:context.Title().constructor'))),
  );
  await site.admin.add('/page');
  expect(await offered(site.admin, '/page')).toEqual([]);
});

test('scripts are named, and a broken variable stops nothing', async () => {
  const site = await startSite();
  const report = await importFiles(
    site,
    workflowFiles([
      ...twoStates('', 'trigger="USER" after_script="notify"'),
      '<variable variable_id="ip"><default><expression>request/REMOTE_ADDR</expression></default></variable>',
    ]),
  );
  expect(notesOf(report)).toContain("'go' runs without its script 'notify'");
  expect(notesOf(report)).toContain('needs request');
  await site.admin.add('/page');
  expect((await site.admin.post('/page/@workflow/go')).body.review_state).toBe('open');
});

test('a creation guard and the manager bypass count', async () => {
  const site = await startSite({ users: USERS });
  const creation = `<instance-creation-conditions>${guard('role', 'Manager')}</instance-creation-conditions>`;
  await importFiles(
    site,
    workflowFiles([creation, ...twoStates(guard('role', 'Editor'))], 'manager_bypass="True"'),
  );

  expect((await site.as('author').post('/', { '@type': 'Document', id: 'no', title: 'No' })).status).toBe(
    403,
  );
  expect((await site.admin.get('/no')).status).toBe(404);
  await site.admin.add('/page');
  expect(await offered(site.admin, '/page')).toEqual(['go']);
  expect(await offered(site.as('reviewer'), '/page')).toEqual([]);
  await expectStableExport(site);
});

test('a transition to no state is refused at its line', async () => {
  const site = await startSite();
  await expect(
    importFiles(site, workflowFiles([state('draft', STAFF), transition('go', 'gone')])),
  ).rejects.toThrow("workflows/flow/definition.xml, line 3: there is no state 'gone'. States: draft.");
});

test('a new default workflow maps the states of all the types that follow it, and reports that', async () => {
  const site = await startSite();
  await site.admin.add('/page');
  await site.admin.post('/page/@workflow/submit');
  await site.admin.add('/news', { '@type': 'News Item' }, { publish: true });

  const files = bindings('<default><bound-workflow workflow_id="intranet_workflow"/></default>');
  const report = await importFiles(site, files, { states: [{ from: 'published', to: 'external' }] });
  expect(report.mapped).toEqual([
    // In the intranet workflow, all members see what is pending.
    { type: 'Document', from: 'pending', to: 'private', count: 1 },
    { type: 'News Item', from: 'published', to: 'external', count: 1 },
  ]);
  expect((await site.visitor.get('/news')).status).toBe(200);
  await expectStableExport(site);
});

test('the items in a dropped state move on, and the others stay', async () => {
  const site = await startSite();
  await importFiles(site, workflowFiles(twoStates()));
  await site.admin.add('/draft');
  await site.admin.add('/open');
  await site.admin.post('/open/@workflow/go');

  const report = await importFiles(site, workflowFiles([state('draft', STAFF)]));
  expect(report.mapped).toEqual([{ type: 'Document', from: 'open', to: 'draft', count: 1 }]);
  expect((await site.visitor.get('/open')).status).toBe(401);
});

test('a binding that would reveal an item is refused until a mapping allows it', async () => {
  const site = await startSite();
  await site.admin.add('/page');
  const files = bindings(bind('Document', 'one_state_workflow'));

  await expect(importFiles(site, files)).rejects.toThrow('More people could view');
  await expect(importFiles(site, files, { states: [{ from: 'privat', to: 'published' }] })).rejects.toThrow();
  expect(await stateOf(site, '/page')).toBe('private');
  await importFiles(site, files, { states: [{ type: 'Document', from: 'private', to: 'published' }] });
  expect((await site.visitor.get('/page')).status).toBe(200);
});

test('a mapping that applies to nothing is refused', async () => {
  const site = await startSite();
  await expect(
    importFiles(site, bindings(''), { states: [{ from: 'private', to: 'published' }] }),
  ).rejects.toThrow("the profile moves no type out of a state 'private'");
});

test("a workflow can't be removed from under its items, and one that is missing keeps items private", async () => {
  const site = await startSite();
  await site.admin.add('/page');
  const remove = (id) => ({ 'workflows.xml': `<object><object name="${id}" remove="True"/></object>` });
  await expect(importFiles(site, remove('simple_publication_workflow'))).rejects.toThrow(
    "The items of 'Document' need it",
  );

  await importFiles(site, remove('plone_workflow'));
  const report = await importFiles(
    site,
    bindings(`${bind('Folder', 'plone_workflow')}<type type_id="File" remove="True"/>`),
  );
  expect(notesOf(report)).toContain("lacks: 'Folder' to 'plone_workflow'");
  await site.admin.add('/folder', { '@type': 'Folder' });
  expect((await site.visitor.get('/folder')).status).toBe(401);
  await expectStableExport(site);
});
