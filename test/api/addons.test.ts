import { defineAddon, defineBehavior, defineSetting, defineType, field, service } from 'pleach';
import { describe, expect, test } from 'vitest';
import conference from '../../examples/conference/src/index.ts';
import { writableSite } from '../../src/api/site.ts';
import { startNewSite } from '../../src/app/new-site.ts';
import { installAddon, installedAddons, uninstallAddon, upgradeAddon } from '../../src/setup/addons.ts';
import { SYSTEM } from '../../src/site/actor.ts';
import { openScope } from '../../src/site/scope.ts';
import { ORIGIN, PASSWORD, pathsOf, startSite } from '../harness.ts';

const hello = (name, options = {}) =>
  service({ name: '@hello', method: 'GET', permission: 'View', handle: () => name, ...options });
const talk = {
  '@type': 'Talk',
  title: 'Trees',
  speaker: 'Arborist',
  room: 'Hall',
  start: '2030-05-01T09:00:00Z',
};

describe('the conference add-on', () => {
  async function twoSites() {
    const site = await startSite({ addons: [conference] });
    await startNewSite(site.instance, { name: 'other', profile: 'volto', adminPassword: PASSWORD });
    await site.admin.add('/trees', talk, { publish: true });
    return site;
  }

  test('installed in one of two sites, is invisible in the other', async () => {
    const site = await twoSites();
    const other = (path) => `${ORIGIN}/other${path}`;
    expect(await site.visitor.read('/@schedule')).toHaveLength(1);

    expect((await site.admin.get(other('/@schedule'))).status).toBe(404);
    expect((await site.admin.post(other(''), talk)).status).toBe(403);
    expect((await site.admin.get(other('/@vocabularies/conference.Rooms'))).status).toBe(404);
    expect((await site.admin.read(other('/@types'))).map(({ id }) => id)).not.toContain('Talk');
    expect((await site.admin.read(other('/@search?SearchableText=arborist'))).items_total).toBe(0);
    expect(
      writableSite(openScope(await site.instance.site('other'), SYSTEM)).settings.get('conference.rooms'),
    ).toBeUndefined();
  });

  test('two sites have their own users, logins and settings', async () => {
    const site = await twoSites();
    await site.addUser('local', ['Manager']);
    await writableSite(await site.scope()).settings.set('plone.site_title', 'First');
    const { token } = (await site.visitor.post('/@login', { login: 'admin', password: PASSWORD })).body;

    expect((await site.as('local').get(`${ORIGIN}/other/@users`)).status).toBe(401);
    expect(
      (await site.withHeaders({ authorization: `Bearer ${token}` }).get(`${ORIGIN}/other/@users`)).status,
    ).toBe(401);
    expect((await site.visitor.read('/@site'))['plone.site_title']).toBe('First');
    expect((await site.visitor.read(`${ORIGIN}/other/@site`))['plone.site_title']).not.toBe('First');
  });

  test('uninstalls cleanly, and its content comes back whole', async () => {
    const site = await twoSites();
    const { admin, visitor } = site;
    const before = await admin.read('/trees');

    expect(await uninstallAddon(await site.scope(), 'conference')).toBe(1);
    expect((await admin.get('/@schedule')).status).toBe(404);
    expect((await admin.read('/@types')).map(({ id }) => id)).not.toContain('Talk');
    expect(pathsOf(await visitor.read('/@search'))).toEqual(['/']);
    expect((await admin.page('/trees')).status).toBe(200);
    expect((await admin.patch('/trees', { title: 'Trees' })).status).toBe(204);

    await installAddon(await site.scope(), 'conference');
    expect(await admin.read('/trees')).toEqual(before);
    expect(await visitor.read('/@schedule?room=Hall')).toHaveLength(1);
  });

  test('a second process sees an uninstall at once', async () => {
    const one = await startSite({ addons: [conference] });
    const other = await startSite({ addons: [conference], storage: one.storage });
    expect((await other.visitor.get('/@schedule')).status).toBe(200);
    await uninstallAddon(await one.scope(), 'conference');
    expect((await other.visitor.get('/@schedule')).status).toBe(404);
  });

  test('a start without an installed add-on is refused', async () => {
    const { storage } = await startSite({ addons: [conference] });
    await expect(startSite({ storage })).rejects.toThrow("has the add-on 'conference' installed");
  });
});

describe('lifecycle', () => {
  async function siteWithAvailable(addons) {
    const { storage } = await startSite();
    return startSite({ addons, storage });
  }

  test('dependencies are installed first, may be overridden, and stay while they are needed', async () => {
    const order = [];
    const base = defineAddon({ name: 'base', services: [hello('base')], install: () => order.push('base') });
    const top = defineAddon({
      name: 'top',
      dependencies: ['base'],
      services: [hello('top', { overrides: true })],
      install: () => order.push('top'),
      uninstall: () => order.push('-top'),
    });
    const site = await siteWithAvailable([top, base]);

    await expect(installAddon(await site.scope(null), 'top')).rejects.toThrow('Manage portal');
    expect(await installAddon(await site.scope('admin'), 'top')).toEqual(['base', 'top']);
    expect(await site.visitor.read('/@hello')).toBe('top');
    await expect(uninstallAddon(await site.scope(), 'base')).rejects.toThrow('is needed by top');

    await uninstallAddon(await site.scope(), 'top');
    expect([await site.visitor.read('/@hello'), order]).toEqual(['base', ['base', 'top', '-top']]);
  });

  test('an install that fails leaves nothing', async () => {
    const broken = defineAddon({
      name: 'broken',
      async install(site) {
        await site.content.create({ container: '/', type: 'Document', title: 'Half' });
        throw new Error('No');
      },
    });
    const site = await siteWithAvailable([broken]);
    await expect(installAddon(await site.scope(), 'broken')).rejects.toThrow('No');
    expect([installedAddons((await site.scope()).site), (await site.admin.read('/')).items]).toEqual([
      [],
      [],
    ]);
  });

  test('a site runs only the migrations that came after its install, once', async () => {
    const count = defineSetting('counter.count', field.int(), 0);
    const step = (name) => ({ name, run: (site) => site.settings.set(count, site.settings.get(count) + 1) });
    const version = (...names) =>
      defineAddon({ name: 'counter', settings: [count], migrations: names.map(step) });

    const old = await siteWithAvailable([version('one')]);
    await installAddon(await old.scope(), 'counter');
    const site = await startSite({ addons: [version('one', 'two', 'three')], storage: old.storage });

    expect(await upgradeAddon(await site.scope(), 'counter')).toEqual(['two', 'three']);
    expect(await upgradeAddon(await site.scope(), 'counter')).toEqual([]);
    expect(writableSite(await site.scope()).settings.get(count)).toBe(2);
  });

  test('a new index is filled for the items that are already there', async () => {
    const site = await siteWithAvailable([
      defineAddon({ name: 'rights', indexes: [{ name: 'rights', kind: 'text' }] }),
    ]);
    await site.admin.add('/free', { rights: 'Public domain' });
    await site.admin.add('/other');
    await installAddon(await site.scope(), 'rights');
    expect(pathsOf(await site.admin.read('/@search?rights=domain'))).toEqual(['/free']);
  });

  test("a site's own type outlives the add-on whose behavior it has", async () => {
    const mood = defineBehavior({ id: 'moods.mood', fields: { mood: field.textLine() } });
    const site = await startSite({ addons: [defineAddon({ name: 'moods', behaviors: [mood] })] });
    await writableSite(await site.scope()).types.save({ id: 'Diary', behaviors: ['plone.basic', mood.id] });
    await site.admin.add('/day', { '@type': 'Diary', mood: 'calm' });

    await uninstallAddon(await site.scope(), 'moods');
    expect(await site.admin.read('/day')).not.toHaveProperty('mood');
    await installAddon(await site.scope(), 'moods');
    expect((await site.admin.read('/day')).mood).toBe('calm');
  });
});

test.each([
  [
    'two registrations under one key',
    [
      { name: 'a', services: [hello('a')] },
      { name: 'b', services: [hello('b')] },
    ],
    "'GET @hello' is registered by both 'a' and 'b'",
  ],
  ['a type of the profile', [{ name: 'a', types: [{ id: 'Document' }] }], "by both 'volto profile' and 'a'"],
  ['a mistyped key', [{ name: 'a', servces: [] }], "unknown key 'servces'"],
  ['a missing dependency', [{ name: 'a', dependencies: ['b'] }], "'a' needs 'b'"],
  [
    'a circle',
    [
      { name: 'a', dependencies: ['b'] },
      { name: 'b', dependencies: ['a'] },
    ],
    'a → b → a',
  ],
  ['one name twice', [{ name: 'a' }, { name: 'a' }], "Two add-ons are called 'a'"],
  ['an unknown workflow', [{ name: 'a', types: [{ id: 'T', workflow: 'nope' }] }], "unknown workflow 'nope'"],
  [
    'a mistyped permission',
    [{ name: 'a', types: [defineType({ id: 'T', fields: { x: field.int({ readPermission: 'Veiw' }) } })] }],
    "in its field 'x', names the unknown permission 'Veiw'",
  ],
  [
    'a behavior of an add-on that is not a dependency',
    [
      { name: 'a', behaviors: [{ id: 'a.b' }] },
      { name: 'c', types: [{ id: 'T', behaviors: ['a.b'] }] },
    ],
    "unknown behavior 'a.b'",
  ],
])('%s stops the start', async (_name, addons, message) => {
  await expect(startSite({ addons })).rejects.toThrow(message);
});
