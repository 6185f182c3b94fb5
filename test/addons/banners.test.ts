import { describe, expect, test } from 'vitest';
import { fill } from '../editing/forms.ts';
import { SITE_URL, startSite } from '../harness.ts';

const HOUR = 3_600_000;

async function siteWithBanners(options = {}) {
  const site = await startSite(options);
  const { admin } = site;
  expect((await admin.post('/@addons/pleach.banners/install')).status).toBe(204);
  for (const path of [
    '/news',
    '/news/article',
    '/news/private',
    '/newsletter',
    '/events',
    '/private',
    '/private/doc',
  ])
    await admin.add(path, {}, { publish: true });
  const addBanner = (id, values = {}, publish = true) =>
    admin.add(`/banners/${id}`, { '@type': 'Banner', ...values }, { publish });
  const titlesAt = async (path, client = site.visitor) =>
    (await client.read(`${path}/@banner`)).items.map(({ title }) => title);
  return { ...site, addBanner, titlesAt };
}

describe('banners', () => {
  test('are given by @banner, in order, and as an expansion', async () => {
    const { visitor, addBanner } = await siteWithBanners();
    const { UID } = await addBanner('global-banner', {
      title: 'Important',
      description: 'For the whole site',
    });
    await addBanner('news-banner', { title: 'News', include_paths: ['/news'] });

    const reply = await visitor.read('/news/@banner');
    expect(reply).toMatchObject({
      '@id': `${SITE_URL}/news/@banner`,
      items: [
        {
          '@id': `${SITE_URL}/banners/global-banner`,
          '@type': 'Banner',
          title: 'Important',
          description: 'For the whole site',
          UID,
          include_paths: [],
          exclude_paths: [],
        },
        { '@id': `${SITE_URL}/banners/news-banner`, include_paths: ['/news'], exclude_paths: [] },
      ],
    });
    expect((await visitor.read('/news?expand=banner'))['@components'].banner).toEqual(reply);
  });

  test('follow their paths, by whole segments, with or without the site in front', async () => {
    const { admin, addBanner, titlesAt } = await siteWithBanners();
    await addBanner('one');
    const cases = [
      [[], [], '/events', true],
      [['/news'], [], '/news/article', true],
      [['/news'], [], '/events', false],
      [[], ['/private'], '/private/doc', false],
      [['/news'], ['/news/private'], '/news/article', true],
      [['/news'], ['/news/private'], '/news/private', false],
      [['/news'], [], '/newsletter', false],
      [['/Plone/news/'], [], '/news', true],
      [['/Plone'], ['/Plone/news'], '/newsletter', true],
      [['/news/article'], ['/news'], '/news/article', false],
    ];
    for (const [included, excluded, path, isShown] of cases) {
      await admin.patch('/banners/one', { include_paths: included, exclude_paths: excluded });
      expect(await titlesAt(path), `${included} but ${excluded} at ${path}`).toEqual(isShown ? ['one'] : []);
    }

    const refusal = await admin.patch('/banners/one', { include_paths: ['news'] });
    expect([refusal.status, refusal.text]).toEqual([400, expect.stringContaining('such as /news')]);
  });

  test('show only while published and within their dates, to editors too', async () => {
    const { admin, addBanner, titlesAt, advanceClock } = await siteWithBanners();
    const inHours = (hours) => new Date(Date.now() + hours * HOUR).toISOString();
    await addBanner('draft', {}, false);
    await addBanner('passing', { effective: inHours(1), expires: inHours(3) });

    for (const expected of [[], ['passing'], []]) {
      expect([await titlesAt('/news'), await titlesAt('/news', admin)]).toEqual([expected, expected]);
      advanceClock(2 * HOUR);
    }
  });

  test('can be added only in their folder, whose id and type are settings', async () => {
    const { admin, addBanner, titlesAt } = await siteWithBanners();
    await addBanner('usual');
    expect((await admin.post('/news', { '@type': 'Banner', title: 'Stray' })).status).toBe(403);

    await admin.patch('/@registry', {
      'wcs.backend.banner_folder_id': 'news',
      'wcs.backend.banner_portal_type': 'Document',
    });
    expect(await titlesAt('/events')).toEqual(['article', 'private']);
  });

  test('belong to their navigation root', async () => {
    const { admin, addBanner, titlesAt } = await siteWithBanners({
      settings: { 'plone.available_languages': ['en', 'de'] },
    });
    await addBanner('outer');
    await admin.post('/@addons/plone.app.multilingual/install');
    await admin.add('/de/banners', { '@type': 'BannerFolder' });
    await admin.add('/de/banners/german', { '@type': 'Banner' }, { publish: true });

    const shown = await Promise.all(['/de', '/en', '/news'].map((path) => titlesAt(path, admin)));
    expect(shown).toEqual([['german'], [], ['outer']]);
  });

  test('publishing or scheduling invalidates all replies, and retracting only those that showed it', async () => {
    const { admin, visitor, addBanner } = await siteWithBanners();
    const { UID } = await addBanner('news', { include_paths: ['/news'] }, false);
    const states = async () => {
      const replies = [await visitor.get('/news/@banner'), await visitor.get('/events/@banner')];
      return replies.map(({ headers }) => headers['x-cache']);
    };
    await states();

    await admin.patch('/banners/news', { title: 'Still a draft' });
    expect(await states()).toEqual(['hit', 'hit']);
    await admin.publish('/banners/news');
    expect(await states()).toEqual(['miss', 'miss']);
    const tagsAt = async (path) => (await visitor.get(`${path}/@banner`)).headers['surrogate-key'].split(' ');
    expect(await tagsAt('/news')).toEqual(expect.arrayContaining(['banner', UID]));
    expect(await tagsAt('/events')).not.toContain(UID);

    await admin.post('/banners/news/@workflow/retract');
    expect(await states()).toEqual(['miss', 'hit']);
    await admin.post('/banners/news/@workflow/publish', {
      effective: new Date(Date.now() + HOUR).toISOString(),
    });
    expect(await states()).toEqual(['miss', 'miss']);
  });

  test('their folder tells whether and where each is shown, and a banner has a page with itself once', async () => {
    const { admin, visitor, addBanner } = await siteWithBanners();
    expect((await admin.page('/banners')).text).toContain('There are no banners yet');
    const inHours = (hours) => new Date(Date.now() + hours * HOUR).toISOString();
    await addBanner('draft', { include_paths: ['/news', '/<b>'] }, false);
    await addBanner('live', { text: '<p>On Monday</p>' });
    await addBanner('later', { effective: inHours(1) });
    await addBanner('over', { effective: inHours(-2), expires: inHours(-1) });

    const { text } = await admin.page('/banners');
    expect([...text.matchAll(/Status<\/dt><dd>([^<]*)/g)].map(([, status]) => status)).toEqual([
      'Not shown until it is published',
      'Shown now',
      'Not shown yet',
      'No longer shown',
    ]);
    expect(text).toContain('/news, /&lt;b>');
    expect((await visitor.page('/banners/live')).text.match(/On Monday/g)).toHaveLength(1);
  });

  test('are shown in the preview of an item that is not saved yet', async () => {
    const { admin, addBanner } = await siteWithBanners();
    await addBanner('one', { title: 'Closed on Monday', include_paths: ['/news'] });
    await fill(admin, '/news/++add++Document', { title: 'Unsaved', _action: 'preview' });
    expect((await admin.page('/news/++add++Document?preview=page')).text).toContain('Closed on Monday');
  });

  test('come and go on cached pages', async () => {
    const { admin, visitor, addBanner } = await siteWithBanners();
    const shown = async () => /<strong>(.*?)<\/strong>/.exec((await visitor.page('/events')).text)?.[1];
    expect(await shown()).toBeUndefined();
    await addBanner('one', { include_paths: ['/news'] });
    expect(await shown()).toBeUndefined();

    for (const [change, expected] of [
      [() => admin.patch('/banners/one', { include_paths: [] }), 'one'],
      [() => admin.patch('/banners/one', { title: 'Edited' }), 'Edited'],
      [() => admin.patch('/banners', { id: 'shelved' }), undefined],
      [() => admin.patch('/shelved', { id: 'banners' }), 'Edited'],
      [() => admin.delete('/banners/one'), undefined],
    ]) {
      await change();
      expect(await shown(), String(change)).toBe(expected);
    }
  });

  test('are shown on pages, as text, and leave with the add-on', async () => {
    const { admin, visitor, addBanner } = await siteWithBanners();
    await addBanner('one', { title: '<Closed>', text: '<p>On <b>Monday</b></p>', include_paths: ['/news'] });

    const { text } = await visitor.page('/news');
    expect(text).toContain('<strong>&lt;Closed></strong>');
    expect(text).toContain('On <b>Monday</b>');
    expect((await visitor.page('/events')).text).not.toContain('Monday');

    await admin.post('/@addons/pleach.banners/uninstall');
    expect((await visitor.page('/news')).text).not.toContain('Monday');
  });
});
