import { expect, test } from 'vitest';
import { SITE_URL, startSite } from '../harness.ts';
import { ADDED, action, addRule, condition, PANEL, say } from './rules.ts';

test('a rule and its elements are edited, reordered and deleted', async () => {
  const site = await startSite();
  const { admin } = site;
  const url = `${PANEL}/${await addRule(site, ADDED, [say('one'), say('two'), say('three')])}`;

  await admin.patch(url, { title: 'Renamed', stop: true });
  await admin.patch(`${url}/action/0`, { 'form.button.Move': '_move_down' });
  await admin.patch(`${url}/action/0`, { message: 'TWO' });
  await admin.delete(`${url}/action/2`);
  expect(await admin.read(url)).toMatchObject({
    title: 'Renamed',
    event: ADDED,
    stop: true,
    actions: [
      { summary: 'Notify with message TWO', first: true },
      { summary: 'Notify with message one', last: true },
    ],
    assignments: [{ url: SITE_URL }],
  });
  expect(await admin.read(`${url}/action/1`)).toMatchObject({ message: 'one', message_type: 'info' });
  expect((await admin.read(PANEL)).items).toMatchObject([
    [{ id: 'rule-1', row_class: 'trigger-iobjectaddedevent state-enabled assignment-assigned' }],
  ]);

  expect((await admin.delete(url)).status).toBe(204);
  expect((await admin.read('/@content-rules'))['content-rules'].assigned_rules).toEqual([]);
});

test('assignments are reordered, switched off, inherited and removed', async () => {
  const site = await startSite();
  const { admin } = site;
  await admin.add('/folder');
  await addRule(site, ADDED, [], { bubbles: true });
  await addRule(site, ADDED, []);
  const rulesAt = async (path) => (await admin.read(`${path}/@content-rules`))['content-rules'];

  await admin.patch('/@content-rules', { operation: 'move_up', rule_id: 'rule-2' });
  const disabled = await admin.patch('/@content-rules', {
    'form.button.Disable': true,
    rule_ids: ['rule-1'],
  });
  expect(disabled.body).toEqual({ message: "Successfully disabled rules ['rule-1']" });
  expect((await rulesAt('')).assigned_rules).toMatchObject([
    { id: 'rule-2' },
    { id: 'rule-1', enabled: false },
  ]);
  expect((await rulesAt('/folder')).acquired_rules).toMatchObject([{ id: 'rule-1', enabled: false }]);

  await admin.send('DELETE', '/@content-rules', { rule_ids: ['rule-1'] });
  expect((await rulesAt('')).assignable_rules).toMatchObject([{ id: 'rule-1' }]);
});

test('only administrators see or change rules', async () => {
  const roles = ['Member', 'Reader', 'Contributor', 'Editor', 'Reviewer'];
  const users = {
    keeper: ['Site Administrator'],
    ...Object.fromEntries(roles.map((role) => [`a${role}`, [role]])),
  };
  const site = await startSite({ users });
  await addRule({ admin: site.as('keeper') }, ADDED, []);

  for (const client of [site.visitor, ...roles.map((role) => site.as(`a${role}`))]) {
    for (const path of [PANEL, `${PANEL}/rule-1`, '/@content-rules']) {
      for (const method of ['GET', 'POST', 'PATCH', 'DELETE']) {
        expect([401, 403]).toContain((await client.send(method, path)).status);
      }
    }
  }
});

test('wrong input is refused with its cause, and changes nothing', async () => {
  const site = await startSite();
  const url = `${PANEL}/${await addRule(site, ADDED, [])}`;
  const element = ([part, values]) => ['POST', `${url}/${part}`, values];
  const before = await site.admin.read(url);

  for (const [method, path, body, status, cause] of [
    ['POST', PANEL, { event: ADDED }, 400, 'title'],
    ['POST', PANEL, { title: 'T', event: 'Sunrise' }, 400, 'event'],
    ['PATCH', url, { title: '' }, 400, 'title'],
    ['GET', `${PANEL}/rule-9`, undefined, 404, 'rule-9'],
    ['DELETE', `${url}/action/0`, undefined, 404, '0 actions'],
    ['DELETE', `${url}/action`, undefined, 400, 'index'],
    ['DELETE', `${url}/other/0`, undefined, 404, 'other'],
    [...element(action('Fly')), 400, 'plone.actions.Fly'],
    [...element(action('Move', { target_folder: '/nowhere' })), 400, '/nowhere'],
    [...element(condition('PortalType', { check_types: [] })), 400, 'check_types'],
    [...element(condition('WorkflowTransition', { wf_transitions: ['publish'] })), 400, 'not among'],
    ['POST', '/@content-rules/rule-9', undefined, 404, 'rule-9'],
    ['PATCH', '/@content-rules', {}, 400, 'operation'],
    ['DELETE', '/@content-rules', { rule_ids: ['rule-1', 'rule-9'] }, 400, 'rule-9'],
  ]) {
    expect(await site.admin.send(method, path, body)).toMatchObject({
      status,
      text: expect.stringContaining(cause),
    });
  }
  expect(await site.admin.read(url)).toEqual(before);
});
