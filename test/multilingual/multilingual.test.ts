import { describe, expect, test } from 'vitest';
import { defineAddon, defineType, field } from '../../src/index.ts';
import { paragraphs, pathsOf, SITE_URL, startSite } from '../harness.ts';

const ADDON = '/@addons/plone.app.multilingual';
const LANGUAGES = 'plone.available_languages';
const USERS = {
  manager: ['Site Administrator'],
  editor: ['Editor'],
  author: ['Contributor'],
  reviewer: ['Reviewer'],
  reader: ['Reader'],
  member: ['Member'],
};

const shop = defineAddon({
  name: 'shop',
  types: [
    defineType({
      id: 'Product',
      behaviors: ['plone.dublincore', 'plone.locking'],
      fields: { price: field.int({ title: 'Price', languageIndependent: true }) },
    }),
  ],
});

async function startMultilingual(options = {}) {
  const site = await startSite({ settings: { [LANGUAGES]: ['en', 'de', 'es'] }, ...options });
  const { admin } = site;
  expect((await admin.post(`${ADDON}/install`)).status).toBe(204);
  return {
    ...site,
    link: (path, id, client = admin) => client.post(`${path}/@translations`, { id }),
    unlink: (path, language, client = admin) => client.send('DELETE', `${path}/@translations`, { language }),
    linked: async (path, client = admin) => pathsOf(await client.read(`${path}/@translations`)),
    language: async (path) => (await admin.read(path)).language.token,
  };
}

describe('setting up', () => {
  test('every site is offered the add-on, and has none of it until then', async () => {
    const { admin } = await startSite();
    expect((await admin.read(ADDON)).is_installed).toBe(false);
    expect((await admin.read('/@site')).features.multilingual).toBe(false);
    const page = await admin.add('/page', { translation_of: 'nothing' });
    expect(page['@components']).not.toHaveProperty('translations');
    expect((await admin.get('/page/@translations')).status).toBe(404);
  });

  test.each(['volto', 'classic'])('each language of a %s site gets a published root', async (profile) => {
    const { visitor, linked } = await startMultilingual({ profile });
    expect((await visitor.read('/@site')).features.multilingual).toBe(true);
    const { navroot } = await visitor.read('/es/assets/@navroot');
    expect(navroot).toMatchObject({
      '@id': `${SITE_URL}/es`,
      '@type': 'LRF',
      title: 'Español',
      language: { token: 'es' },
      exclude_from_nav: true,
      layout: 'folder_listing',
      review_state: 'published',
    });
    expect('blocks' in navroot).toBe(profile === 'volto');
    expect((await visitor.read('/de/assets'))['@type']).toBe('LIF');
    expect(await linked('/en', visitor)).toEqual(['/de', '/es']);
    expect((await visitor.page('/de')).status).toBe(200);
  });

  test('roots come with the second language, also from a Site Administrator', async () => {
    const { admin, as, linked } = await startMultilingual({ settings: {}, users: USERS });
    expect((await admin.get('/en')).status).toBe(404);
    await as('manager').patch('/@controlpanels/language', { available_languages: ['en', 'id'] });
    await admin.patch('/@registry', { [LANGUAGES]: ['en', 'id', 'pt-br'] });
    expect(await linked('/pt-br')).toEqual(['/en', '/id-id']);
    expect(Object.keys((await admin.read('/en/@translations')).root)).toEqual(['en', 'id', 'pt-br']);
  });

  test('an item in the place of a root stops the change', async () => {
    const { admin } = await startMultilingual();
    await admin.add('/fr');
    const { status, text } = await admin.patch('/@registry', { [LANGUAGES]: ['en', 'it', 'fr'] });
    expect([status, text]).toEqual([409, expect.stringContaining('/fr is taken')]);
    expect((await admin.get('/it')).status).toBe(404);
    expect((await admin.read('/@site'))[LANGUAGES]).toEqual(['en', 'de', 'es']);
  });

  test("a root can't be added, renamed or unlinked", async () => {
    const { admin, unlink } = await startMultilingual();
    expect((await admin.post('/', { '@type': 'LRF', title: 'fr' })).status).toBe(403);
    expect((await admin.patch('/de', { id: 'german' })).text).toContain("can't be renamed");
    expect((await unlink('/de', 'en')).text).toContain("can't be unlinked");
  });

  test('a deleted root comes back from the trash, but only into its own place', async () => {
    const { admin, linked } = await startMultilingual();
    await admin.delete('/de');
    const [{ '@id': entry }] = (await admin.read('/@trash')).items;
    await admin.add('/de');
    expect((await admin.post(entry)).status).toBe(409);
    await admin.patch('/de', { id: 'other' });
    await admin.post(entry);
    expect(await linked('/en')).toEqual(['/de', '/es']);
  });

  test("a root's page shows its blocks, or else its contents", async () => {
    const volto = await startMultilingual();
    await volto.admin.patch('/de', paragraphs('Willkommen'));
    expect((await volto.visitor.page('/de')).text).toContain('Willkommen');

    const classic = await startMultilingual({ profile: 'classic' });
    await classic.admin.add('/de/a', { description: 'Eine Seite' }, { publish: true });
    expect((await classic.visitor.page('/de')).text).toMatch(/id="content"[\s\S]*Eine Seite/);
  });

  test('links outlast uninstalling', async () => {
    const { admin, link, linked } = await startMultilingual();
    for (const path of ['/en/a', '/de/a']) await admin.add(path);
    await link('/en/a', '/de/a');
    await admin.post(`${ADDON}/uninstall`);
    expect((await admin.get('/en/a/@translations')).status).toBe(404);
    await admin.post(`${ADDON}/install`);
    expect(await linked('/en/a')).toEqual(['/de/a']);
  });
});

describe('languages', () => {
  test('an item takes that of its root when it is added, edited, copied or moved', async () => {
    const { admin, language } = await startMultilingual();
    expect((await admin.add('/en/a', { language: 'de' })).language.token).toBe('en');
    await admin.add('/en/a/b');
    await admin.send('PUT', '/en/a/b', { title: 'B' });
    expect(await language('/en/a/b')).toBe('en');
    await admin.post('/de/@copy', { source: '/en/a' });
    await admin.post('/es/@move', { source: '/en/a' });
    expect([await language('/de/a/b'), await language('/es/a/b')]).toEqual(['de', 'es']);
    const found = await admin.read('/@search?Language=es&portal_type=Document&sort_on=id');
    expect(pathsOf(found)).toEqual(['/es/a', '/es/a/b']);
  });

  test('a moved item keeps its translations, unless its new language is taken or it has none', async () => {
    const { admin, link, linked } = await startMultilingual();
    for (const path of ['/en/a', '/de/b', '/de/c']) await admin.add(path);
    await link('/en/a', '/de/b');
    await admin.post('/es/@move', { source: '/de/b' });
    await link('/en/a', '/de/c');
    expect(await linked('/en/a')).toEqual(['/de/c', '/es/b']);
    await admin.post('/en/@move', { source: '/es/b' });
    expect(await linked('/en/a')).toEqual(['/de/c']);
    await admin.post('/@move', { source: '/de/c' });
    expect(await linked('/en/a')).toEqual([]);
  });

  test('a translation comes back from the trash, unless another has taken its place', async () => {
    const { admin, link, linked } = await startMultilingual();
    const restore = async () => admin.post((await admin.read('/@trash')).items[0]['@id']);
    for (const path of ['/en/a', '/de/a', '/de/b']) await admin.add(path);
    await link('/en/a', '/de/a');
    await admin.delete('/de/a');
    expect(await linked('/en/a')).toEqual([]);
    await restore();
    expect(await linked('/en/a')).toEqual(['/de/a']);

    await admin.delete('/de/a');
    await link('/en/a', '/de/b');
    await restore();
    expect([await linked('/en/a'), await linked('/de/a')]).toEqual([['/de/b'], []]);
  });
});

describe('@translations', () => {
  test('links by URL, path or UID, lists, expands and unlinks', async () => {
    const { admin, link, unlink, linked } = await startMultilingual();
    const { '@components': components } = await admin.add('/en/a');
    const target = await admin.add('/es/a');
    const id = `${SITE_URL}/en/a/@translations`;
    expect(components.translations).toEqual({ '@id': id });

    for (const reference of [target['@id'], '/es/a', target.UID]) {
      const reply = await link('/en/a', reference);
      expect([reply.status, reply.headers.location, reply.body]).toEqual([201, `${SITE_URL}/en/a`, {}]);
      expect((await admin.read('/en/a?expand=translations'))['@components'].translations).toEqual({
        '@id': id,
        items: [{ '@id': target['@id'], language: 'es' }],
        root: { de: `${SITE_URL}/de`, en: `${SITE_URL}/en`, es: `${SITE_URL}/es` },
      });
      expect((await unlink('/en/a', 'es')).status).toBe(204);
      expect(await linked('/es/a')).toEqual([]);
    }
    expect(await admin.read('/@translations')).toEqual({ '@id': `${SITE_URL}/@translations` });
  });

  test('wrong input is refused with its cause', async () => {
    const { admin, link, unlink, linked } = await startMultilingual();
    for (const path of ['/en/a', '/en/b', '/de/a', '/de/b', '/outside']) await admin.add(path);
    await link('/en/a', '/de/a');
    for (const [reply, cause] of [
      [await link('/en/a', undefined), 'id'],
      [await link('/en/a', 7), 'id'],
      [await link('/en/a', '/de/none'), "no item '/de/none'"],
      [await link('/en/a', '/en/a'), "two translations into 'en'"],
      [await link('/en/a', '/de/b'), "two translations into 'de'"],
      [await link('/en/b', '/de/a'), "two translations into 'en'"],
      [await link('/en/a', '/es'), 'only to another'],
      [await link('/en/a', '/outside'), 'in no language root'],
      [await unlink('/en/a', undefined), 'language'],
      [await unlink('/en/a', 'es'), "not translated into 'es'"],
      [await admin.get('/en/a/@translation-locator'), 'target_language'],
      [await admin.get('/en/a/@translation-locator?target_language=fr'), "no language 'fr'"],
    ])
      expect([reply.status, reply.text]).toEqual([400, expect.stringContaining(cause)]);
    expect(await linked('/en/a')).toEqual(['/de/a']);
  });

  test('only those who edit may link, unlink and locate', async () => {
    const { admin, as, visitor, link, unlink } = await startMultilingual({ users: USERS });
    for (const path of ['/en/a', '/de/a']) await admin.add(path, {}, { publish: true });
    for (const id of [...Object.keys(USERS), null]) {
      const client = id ? as(id) : visitor;
      const replies = [
        await link('/en/a', '/de/a', client),
        await unlink('/en/a', 'de', client),
        await client.get('/en/a/@translation-locator?target_language=de'),
      ];
      const expected = ['manager', 'editor'].includes(id) ? [201, 204, 200] : [401, 401, 401];
      expect([id, replies.map(({ status }) => status)]).toEqual([id, expected]);
    }
  });

  test("an owner can't tie their item to someone else's", async () => {
    const { admin, as, link, linked } = await startMultilingual({ users: USERS });
    const { UID } = await admin.add('/en/a', {}, { publish: true });
    await as('author').add('/de/a');
    expect((await link('/de/a', '/en/a', as('author'))).status).toBe(401);
    const translation = { '@type': 'Document', title: 'a', translation_of: UID };
    expect((await as('author').post('/es', translation)).status).toBe(401);
    expect(await linked('/en/a')).toEqual([]);
  });

  test('T6: private translations and roots are left out', async () => {
    const { admin, visitor, link, linked } = await startMultilingual();
    await admin.add('/en/a', {}, { publish: true });
    await admin.add('/de/secret');
    await link('/en/a', '/de/secret');
    await admin.post('/es/@workflow/retract');
    expect(await linked('/en/a')).toEqual(['/de/secret']);
    const { items, root } = await visitor.read('/en/a/@translations');
    expect([items, Object.keys(root)]).toEqual([[], ['en', 'de']]);
    expect((await visitor.get('/de/secret/@translations')).status).toBe(401);
  });
});

test('a translation belongs in that of the nearest ancestor, or else in the root', async () => {
  const { admin, link } = await startMultilingual();
  for (const path of ['/en/a', '/en/a/b', '/en/a/b/c', '/de/x']) await admin.add(path);
  await link('/en/a', '/de/x');
  const place = (language) => admin.read(`/en/a/b/c/@translation-locator?target_language=${language}`);
  expect(await place('de')).toEqual({ '@id': `${SITE_URL}/de/x` });
  expect(await place('es')).toEqual({ '@id': `${SITE_URL}/es` });
});

test('translation_of adds and links, or does neither', async () => {
  const { admin, linked } = await startMultilingual();
  const { UID } = await admin.add('/en/a');
  await admin.add('/de/a', { translation_of: UID, language: 'de' });
  expect(await linked('/en/a')).toEqual(['/de/a']);

  for (const [container, values, cause] of [
    ['/de', { translation_of: UID, language: 'de' }, "two translations into 'de'"],
    ['/es', { translation_of: UID, language: 'de' }, "root folder of 'es'"],
    ['/es', { translation_of: 'none' }, "no item 'none'"],
    ['/es', { translation_of: 7 }, 'translation_of'],
  ]) {
    const reply = await admin.post(container, { '@type': 'Document', title: 'b', ...values });
    expect([reply.status, reply.text]).toEqual([400, expect.stringContaining(cause)]);
    expect((await admin.get(`${container}/b`)).status).toBe(404);
  }
});

describe('L7: a language-independent field', () => {
  async function startShop() {
    const site = await startMultilingual({ addons: [shop] });
    const { admin } = site;
    const { UID } = await admin.add('/en/p', { '@type': 'Product', price: 5 });
    for (const path of ['/de/p', '/es/p']) await admin.add(path, { '@type': 'Product', translation_of: UID });
    const prices = () =>
      Promise.all(['/en/p', '/de/p', '/es/p'].map(async (p) => (await admin.read(p)).price));
    return { ...site, prices };
  }

  test('changes in all translations at once, and other edits leave them untouched', async () => {
    const { admin, prices } = await startShop();
    expect(await prices()).toEqual([5, 5, 5]);
    await admin.patch('/de/p', { price: 7, title: 'Ding' });
    expect(await prices()).toEqual([7, 7, 7]);

    const before = await admin.get('/en/p');
    await admin.patch('/de/p', { price: 7, title: 'Sache' });
    const after = await admin.get('/en/p');
    expect([after.body.title, after.headers.etag]).toEqual(['p', before.headers.etag]);
    await admin.patch('/es/p', { price: null });
    expect(await prices()).toEqual([null, null, null]);
  });

  test('is undone in all translations', async () => {
    const { admin, prices } = await startShop();
    await admin.patch('/de/p', { price: 7 });
    const [{ id }] = await admin.read('/@transactions');
    const reply = await admin.patch('/@transactions', { transaction_ids: [id] });
    expect(reply.status, reply.text).toBe(200);
    expect(await prices()).toEqual([5, 5, 5]);
  });

  test("isn't set back by checking in an older working copy", async () => {
    const { admin, prices } = await startShop();
    expect((await admin.post('/en/p/@workingcopy')).status).toBe(201);
    await admin.patch('/de/p', { price: 7 });
    expect((await admin.patch('/en/copy_of_p/@workingcopy')).status).toBe(204);
    expect(await prices()).toEqual([7, 7, 7]);
  });
});

test('L7: a translation that comes back from the trash catches up with the shared fields', async () => {
  const { admin, link } = await startMultilingual({ addons: [shop] });
  await admin.add('/de/laden');
  for (const path of ['/en/tea', '/de/laden/tee']) await admin.add(path, { '@type': 'Product', price: 3 });
  await link('/en/tea', '/de/laden/tee');
  await admin.delete('/de/laden');
  await admin.patch('/en/tea', { price: 4 });
  await admin.post((await admin.read('/@trash')).items[0]['@id']);

  expect([(await admin.read('/en/tea')).price, (await admin.read('/de/laden/tee')).price]).toEqual([4, 4]);
});
