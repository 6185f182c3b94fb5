import { expect, test } from 'vitest';
import { defineAddon } from '../../src/index.ts';
import { startSite } from '../harness.ts';

const run = (site) => site.content.create({ container: '/', type: 'Document', title: 'Sample' });
const addon = defineAddon({ name: '@trees/demo', profiles: [{ name: 'samples', run }] });
const IMPORT = '/@addons/@trees/demo/import';

test("a Manager runs an add-on's profile by name, and nobody else can", async () => {
  const { admin, as } = await startSite({ addons: [addon], users: { editor: ['Editor'] } });
  const refusal = await as('editor').post(`${IMPORT}/samples`);
  expect([refusal.status, refusal.headers['missing-permission']]).toEqual([401, 'Manage portal']);
  expect((await admin.get('/sample')).status).toBe(404);

  expect((await admin.post(`${IMPORT}/samples`)).status).toBe(204);
  expect((await admin.get('/sample')).status).toBe(200);
});

test('an unknown profile is refused with the choices', async () => {
  const { admin } = await startSite({ addons: [addon] });
  const { status, body } = await admin.post(`${IMPORT}/missing`);
  expect([status, body.message]).toEqual([400, expect.stringContaining('samples')]);
});

test("the multilingual add-on sets the root's layout, and takes it back", async () => {
  const { admin } = await startSite({ settings: { 'plone.available_languages': ['en', 'de'] } });
  await admin.post('/@addons/plone.app.multilingual/install');
  expect((await admin.read('/')).layout).toBe('language-switcher');
  expect((await admin.patch('/', { layout: 'language-switcher' })).status).toBe(204);
  await admin.post('/@addons/plone.app.multilingual/uninstall');
  expect((await admin.read('/')).layout).toBe('document_view');
});
