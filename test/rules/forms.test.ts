import { expect, test } from 'vitest';
import { startSite } from '../harness.ts';

test("the sources that a rule's form links to answer those who manage rules", async () => {
  const { admin, as } = await startSite({ profile: 'classic', users: { editor: ['Editor'] } });
  await admin.add('/folder', { '@type': 'Folder' });
  await admin.add('/page');
  const tokens = async (name) => (await admin.read(`/@sources/${name}`)).items.map(({ token }) => token);
  expect(await tokens('target_folder')).toEqual(['/', '/folder']);
  expect(await tokens('message_type')).toEqual(['info', 'warning', 'error']);
  expect((await as('editor').get('/@sources/target_folder')).status).toBe(404);
});

test('the Rules action appears once the site has a rule', async () => {
  const { admin } = await startSite();
  const ids = async () => (await admin.read('/@actions')).object.map(({ id }) => id);
  expect(await ids()).not.toContain('contentrules');
  await admin.post('/@controlpanels/content-rules', { title: 'A rule', event: 'Object modified' });
  expect(await ids()).toContain('contentrules');
});
