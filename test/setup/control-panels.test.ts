import { expect, test } from 'vitest';
import { defineAddon, defineSetting, field } from '../../src/index.ts';
import { settingValue } from '../../src/site/settings.ts';
import { startSite } from '../harness.ts';

const users = { siteadmin: ['Site Administrator'], editor: ['Editor'], member: ['Member'] };

test('each role reaches only its own part of Site Setup', async () => {
  const { admin, visitor, as } = await startSite({ users });
  const clients = [admin, as('siteadmin'), as('editor'), as('member'), visitor];
  for (const [method, path, body, allowed] of [
    ['GET', '/@controlpanels', undefined, 2],
    ['GET', '/@controlpanels/mail', undefined, 2],
    ['PATCH', '/@controlpanels/site', { site_title: 'New' }, 2],
    ['PATCH', '/@controlpanels/imaging', {}, 1],
    ['PATCH', '/@controlpanels/dexterity-types/Link', {}, 2],
    ['PATCH', '/@types/Link', {}, 2],
    ['GET', '/@system', undefined, 2],
    ['GET', '/@registry', undefined, 1],
    ['PATCH', '/@registry', {}, 1],
    ['GET', '/@addons', undefined, 1],
    ['GET', '/@database', undefined, 2],
    ['POST', '/@upgrade', {}, 1],
  ]) {
    for (const [rank, client] of clients.entries()) {
      const { status } = await client.send(method, path, body);
      expect(rank < allowed ? [200, 204] : [401, 403], `${method} ${path} as ${rank}`).toContain(status);
    }
  }
  expect((await as('siteadmin').get('/@controlpanels')).text).not.toContain('imaging');
});

test('every form can be sent back as it came, and changes take effect', async () => {
  const { admin, visitor, as } = await startSite({ users });
  const before = await admin.read('/@registry?b_size=100');
  for (const panel of await admin.read('/@controlpanels')) {
    const { data } = await admin.read(panel['@id']);
    if (data) expect((await admin.patch(panel['@id'], data)).status, panel.title).toBe(204);
  }
  expect(await admin.read('/@registry?b_size=100')).toEqual(before);

  const siteadmin = as('siteadmin');
  await siteadmin.patch('/@controlpanels/date-and-time', { portal_timezone: { token: 'Europe/Berlin' } });
  await siteadmin.patch('/@controlpanels/language', { available_languages: ['en', { token: 'de' }] });
  expect(await visitor.read('/@site')).toMatchObject({
    'plone.portal_timezone': 'Europe/Berlin',
    'plone.available_languages': ['en', 'de'],
  });
});

test('wrong input is refused whole', async () => {
  const { admin } = await startSite();
  for (const [path, body] of [
    ['/@controlpanels/site', { site_title: 'New', smtp_host: 'localhost' }],
    ['/@controlpanels/date-and-time', { portal_timezone: 'Moon/Base' }],
    ['/@controlpanels/mail', { smtp_port: 0 }],
    ['/@controlpanels/imaging', { allowed_sizes: ['big'] }],
    ['/@registry', { 'plone.site_title': 'New', unknown: 1 }],
  ]) {
    expect((await admin.patch(path, body)).status, path).toBe(400);
  }
  expect(await admin.read('/@registry/plone.site_title')).toBe('Pleach');
  expect((await admin.get('/@registry/unknown')).status).toBe(404);
  expect((await admin.get('/@controlpanels/unknown')).status).toBe(404);
});

test('X13: a password is never shown, and survives its form', async () => {
  const { admin, scope } = await startSite();
  const stored = async () => settingValue((await scope()).site, 'plone.smtp_pass');
  await admin.patch('/@controlpanels/mail', { smtp_pass: 'sesame' });
  for (const path of [
    '/@controlpanels/mail',
    '/@registry?q=plone.smtp',
    '/@registry/plone.smtp_pass',
    '/@transactions',
  ]) {
    expect(JSON.stringify(await admin.read(path)), path).not.toContain('sesame');
  }
  const { data } = await admin.read('/@controlpanels/mail');
  expect((await admin.patch('/@controlpanels/mail', { ...data, smtp_port: 587 })).status).toBe(204);
  expect((await admin.patch('/@registry', { 'plone.smtp_pass': null })).status).toBe(204);
  expect(await stored()).toBe('sesame');
  await admin.patch('/@controlpanels/mail', { smtp_pass: '' });
  expect(await stored()).toBeFalsy();
});

test("an add-on's panel comes and goes with it, and its migrations run through @upgrade", async () => {
  const seats = defineSetting('venue.seats', field.int({ title: 'Seats' }), 10);
  const venue = defineAddon({
    name: 'venue',
    settings: [seats],
    controlPanels: [
      {
        id: 'venue',
        title: 'Venue',
        group: 'Add-ons',
        permission: 'Modify portal content',
        settings: [seats],
      },
    ],
    migrations: [{ name: 'grow', run: (site) => site.settings.set(seats, 20) }],
  });
  const { admin, as } = await startSite({ addons: [venue], users });
  expect((await admin.read('/@addons/venue')).upgrade_info.available).toBe(true);
  expect((await admin.read('/@upgrade')).upgrade_steps).toEqual({ venue: [{ id: 'grow', title: 'grow' }] });
  expect((await admin.post('/@upgrade', { dry_run: true })).body.upgraded).toBe(false);
  expect((await admin.read('/@system')).upgrade).toBe(true);
  const { versions } = (await admin.post('/@upgrade', {})).body;
  expect(versions.fs).toBe(versions.instance);
  expect((await as('editor').read('/@controlpanels/venue')).data).toEqual({ seats: 20 });

  expect((await admin.post('/@addons/venue/uninstall')).status).toBe(204);
  expect((await admin.get('/@controlpanels/venue')).status).toBe(404);
  expect((await admin.post('/@addons/venue/upgrade')).status).toBe(400);
  expect((await admin.post('/@addons/venue/polish')).status).toBe(400);
  expect((await admin.post('/@addons/other/install')).status).toBe(404);
  const { body } = await admin.post('/@addons/venue/install', undefined, { prefer: 'return=representation' });
  expect(body.items.slice(0, 2)).toMatchObject([
    { id: 'venue', is_installed: true },
    { id: 'plone.app.multilingual', is_installed: false },
  ]);
});

test('@database counts what there is', async () => {
  const { admin } = await startSite();
  const before = await admin.read('/@database');
  await admin.add('/page');
  expect((await admin.read('/@database')).database_size).toBe(before.database_size + 1);
  expect(before.db_size).toBeGreaterThan(10_000);
});
