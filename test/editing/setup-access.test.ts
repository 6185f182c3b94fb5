import { expect, test } from 'vitest';
import { pathsOf, startSite } from '../harness.ts';
import { wordsOf } from '../web/html.ts';
import { fill, formOn, press, said, submit } from './forms.ts';

const FLOW = 'simple_publication_workflow';
const users = { deputy: ['Site Administrator'], member: ['Member'] };

async function siteWithPage() {
  const site = await startSite({ users });
  await site.admin.add('/page');
  const finds = async (client) => [
    (await client.get('/page')).status === 200,
    pathsOf(await client.read('/@search')).includes('/page'),
  ];
  return { ...site, finds };
}

test('T1: a change to a state reaches its items at once, and never shuts Managers out', async () => {
  const { admin, as, finds } = await siteWithPage();
  await fill(admin, `/@@workflow-state/${FLOW}/private`, { 'roles:View': 'Member' });
  expect(await finds(as('member'))).toEqual([true, true]);
  await fill(admin, `/@@workflow-state/${FLOW}/private`, { 'roles:View': [] });
  expect(await finds(as('member'))).toEqual([false, false]);
  expect(await finds(admin)).toEqual([true, true]);
});

test('a new state and transition work, and deleting the state asks where its items go', async () => {
  const { admin, visitor, finds } = await siteWithPage();
  await fill(admin, `/@@workflow-state/${FLOW}`, { title: 'On <show>', 'roles:View': 'Anonymous' });
  const step = { title: 'Show', from: 'private', to: 'on_show' };
  for (const expression of ['python: 1 +', 'nonsense/x']) {
    const refused = await fill(admin, `/@@workflow-transition/${FLOW}`, { ...step, expression });
    expect(refused.text).toContain('field-expression-error');
    expect(formOn(refused, 'form').data.get('expression')).toBe(expression);
  }
  await fill(admin, `/@@workflow-transition/${FLOW}`, { ...step, expression: 'context/Description' });
  await fill(admin, `/@@workflow-worklist/${FLOW}`, { title: 'Shown', states: 'on_show' });
  expect((await admin.post('/page/@workflow/show')).status).toBe(400);
  await admin.patch('/page', { description: 'Ready' });
  await admin.post('/page/@workflow/show');
  expect(await finds(visitor)).toEqual([true, true]);
  expect(wordsOf(await admin.page(`/@@workflow-controlpanel/${FLOW}`))).toMatch(
    /Show Private On <show>.*Shown On <show>/,
  );

  const deletion = `/@@workflow-delete-state/${FLOW}`;
  expect((await fill(admin, `${deletion}/on_show`)).status).toBe(400);
  expect((await fill(admin, `${deletion}/private`)).status).toBe(400);
  await fill(admin, `${deletion}/on_show`, { successor: 'pending' });
  expect((await admin.read('/page')).review_state).toBe('pending');
  expect(await finds(visitor)).toEqual([false, false]);
  expect((await admin.page(`/@@workflow-transition/${FLOW}/show`)).status).toBe(404);
});

test('every workflow is drawn, and one is copied and deleted unless a type uses it', async () => {
  const { admin } = await startSite();
  await fill(admin, `/@@workflow-copy/${FLOW}`, { title: 'Mine' });
  await press(admin, '/@@workflow-delete-transition/mine/publish');
  expect((await admin.page('/@@workflow-transition/mine/publish')).status).toBe(404);
  expect((await admin.page(`/@@workflow-transition/${FLOW}/publish`)).status).toBe(200);
  for (const { token } of (await admin.read('/@vocabularies/plone.app.vocabularies.Workflows')).items) {
    const { text } = await admin.page(`/@@workflow-controlpanel/${token}`);
    expect(text).toContain('class="state initial"');
    expect(text).not.toContain('NaN');
  }
  expect(said(await press(admin, `/@@workflow-controlpanel/${FLOW}`))).toContain('still the workflow of');
  await press(admin, '/@@workflow-controlpanel/mine');
  expect((await admin.page('/@@workflow-controlpanel/mine')).status).toBe(404);
});

test('X12: nobody but a Manager changes workflows, permissions or roles', async () => {
  const { admin, as } = await siteWithPage();
  for (const path of [
    `/@@workflow-state/${FLOW}/private`,
    '/@@permissions-controlpanel?q=view',
    '/@@add-role',
    '/page/@@manage_access?q=view',
  ]) {
    expect((await as('deputy').page(path)).status).toBe(401);
    expect((await submit(as('deputy'), await admin.page(path), {}, 'form')).status).toBe(401);
  }
  expect((await admin.page('/page')).text).toContain('@@manage_access');
  expect((await as('deputy').page('/page')).text).not.toContain('@@manage_access');
});

test('a new role gets a permission, and is removed only once nobody holds it', async () => {
  const { admin, as } = await siteWithPage();
  const key = 'roles:Plone Site Setup: Types';
  const mayEditTypes = async (client) => (await client.page('/@@dexterity-types')).status === 200;
  await fill(admin, '/@@add-role', { role: 'Modeller' });
  expect((await fill(admin, '/@@add-role', { role: 'manager' })).status).toBe(400);
  await admin.patch('/@users/member', { roles: { Modeller: true } });

  const stale = await admin.page('/@@permissions-controlpanel');
  await fill(admin, '/@@permissions-controlpanel?q=types', { [key]: 'Modeller' });
  expect((await submit(admin, stale, {}, 'form')).status).toBe(303);
  expect(await Promise.all([admin, as('member'), as('deputy')].map(mayEditTypes))).toEqual([
    true,
    true,
    false,
  ]);
  for (const role of ['Anonymous', 'Unheard']) {
    expect((await submit(admin, stale, { 'roles:Manage portal': role }, 'form')).status).toBe(400);
  }

  expect(said(await press(admin, '/@@delete-role', { id: 'Modeller' }))).toContain("the user 'member'");
  expect(said(await press(admin, '/@@delete-role', { id: 'Manager' }))).toContain(
    'not a role that was added',
  );
  await admin.patch('/@users/member', { roles: { Modeller: false } });
  await press(admin, '/@@delete-role', { id: 'Modeller' });
  expect((await admin.page('/@@permissions-controlpanel')).text).not.toContain('Modeller');
});

test("an item's own permissions reach below it, and those of its workflow stay", async () => {
  const { admin, as } = await siteWithPage();
  await admin.add('/page/below');
  const name = 'Content rules: Manage rules';
  const opens = async (client) => (await client.page('/page/below/@@manage-content-rules')).status;
  await fill(admin, '/page/@@manage_access', { [`acquire:${name}`]: [] });
  expect([await opens(as('deputy')), await opens(admin)]).toEqual([401, 200]);
  await fill(admin, '/page/@@manage_access', { [`acquire:${name}`]: 'on' });
  expect(await opens(as('deputy'))).toBe(200);

  const refused = await fill(admin, '/page/@@manage_access', { 'was:View': '0', 'roles:View': 'Anonymous' });
  expect(wordsOf(refused)).toMatch(/workflow decides.*View Set by the workflow/);
});
