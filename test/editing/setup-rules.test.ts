import { expect, test } from 'vitest';
import { startSite } from '../harness.ts';
import { wordsOf } from '../web/html.ts';
import { fill, press } from './forms.ts';

const RULE = '/@@rules-controlpanel/rule-1';
const PLACE = '/inbox/@@manage-content-rules';

test('a rule is put together, reads as a sentence, and runs where it is assigned', async () => {
  const { admin, as } = await startSite({ users: { editor: ['Editor'] } });
  for (const path of ['/inbox', '/inbox/deep']) await admin.add(path);
  const add = (part, type, entries) =>
    fill(admin, `/@@rule-element/rule-1/${part}?type=plone.${part}.${type}`, entries);
  const stateOfNew = async (path) => {
    await admin.add(path);
    return (await admin.read(path)).review_state;
  };

  await fill(admin, '/@@rule-settings', { title: 'Go live', event: 'Object added to this container' });
  await add('conditions', 'PortalType', { check_types: 'Document' });
  await add('actions', 'Versioning');
  await add('actions', 'Workflow', { transition: 'publish' });
  expect((await add('actions', 'Move', { target_folder: '/nowhere' })).status).toBe(400);
  expect((await add('conditions', 'WorkflowTransition', { wf_transitions: 'publish' })).status).toBe(400);
  await press(admin, RULE, { do: 'up', part: 'actions', index: 1 });
  expect(wordsOf(await admin.page(RULE))).toMatch(
    /When an item is added, if its type is “Page”, then make the transition “[^”]+” and save a version\./,
  );

  await fill(admin, PLACE);
  expect([await stateOfNew('/inbox/a'), await stateOfNew('/inbox/deep/a')]).toEqual(['published', 'private']);
  await press(admin, PLACE, { do: 'widen', rule: 'rule-1' });
  expect(await stateOfNew('/inbox/deep/b')).toBe('published');
  expect(wordsOf(await admin.page('/inbox/deep/@@manage-content-rules'))).toMatch(/From further up.*Go live/);
  expect(wordsOf(await admin.page(RULE))).toContain('/inbox With subfolders');

  await press(admin, RULE, { do: 'disable' });
  expect(await stateOfNew('/inbox/b')).toBe('private');
  expect((await press(as('editor'), RULE, { do: 'enable' })).status).toBe(401);
  expect((await press(as('editor'), PLACE, { do: 'unassign', rule: 'rule-1' })).status).toBe(401);
  await press(admin, RULE, { do: 'delete' });
  expect(wordsOf(await admin.page(PLACE))).toContain('No rule is assigned here.');
});

test('every condition and action that is offered has a form', async () => {
  const { admin } = await startSite();
  await fill(admin, '/@@rule-settings', { title: 'Any', event: 'Workflow state changed' });
  const offered = [...(await admin.page(RULE)).text.matchAll(/value="(plone\.(\w+)\.\w+)"/g)];
  expect(offered).toHaveLength(15);
  for (const [, type, part] of offered) {
    expect((await admin.page(`/@@rule-element/rule-1/${part}?type=${type}`)).status).toBe(200);
  }
});
