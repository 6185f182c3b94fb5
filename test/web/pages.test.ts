import { describe, expect, test } from 'vitest';
import { defineAddon } from '../../src/api/addon.ts';
import { setDefaultPage } from '../../src/content/default-page.ts';
import { imposeLayout } from '../../src/content/properties.ts';
import { field } from '../../src/schema/field-builders.ts';
import { registerLayouts } from '../../src/web/item-page.tsx';
import { paragraphs, SITE_URL, startSite, UNCACHED } from '../harness.ts';
import { contentOf, wordsOf } from './html.ts';

const PUBLISH = { publish: true };
const classic = (options = {}) => startSite({ profile: 'classic', ...options });

describe('the frame', () => {
  test("has Plone's hooks, a menu, no inline script, and a stylesheet that can be kept for good", async () => {
    const { admin, visitor } = await startSite({ settings: { 'plone.site_title': 'Hedges' } });
    await admin.add('/news', { '@type': 'News Item', title: 'Planted', ...paragraphs('Today') }, PUBLISH);
    const { text, headers } = await visitor.page('/news');

    expect(text).toContain('<title>Planted — Hedges</title>');
    expect(text).toContain('class="template-newsitem_view portaltype-news-item site-plone section-news');
    expect(text).toContain('<h1 class="documentFirstHeading">Planted</h1>');
    expect(text).toContain(`<a href="${SITE_URL}/news" aria-current="true">Planted</a>`);
    expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);

    const stylesheet = await visitor.page(/rel="stylesheet" href="([^"]+)"/.exec(text)[1]);
    expect(stylesheet.headers['cache-control']).toContain('immutable');
    expect(stylesheet.text).toContain('#portal-globalnav');
  });

  test('a page costs two statements', async () => {
    const { admin, visitor, statements } = await startSite(UNCACHED);
    for (const path of ['/a', '/a/b', '/c']) await admin.add(path, paragraphs('Text'), PUBLISH);
    await visitor.page('/a/b');
    statements.length = 0;
    expect((await visitor.page('/a/b')).status).toBe(200);
    expect(statements).toHaveLength(2);
  });

  test('X2: text is escaped wherever it is written', async () => {
    const text = '"><img src=x onerror=alert(1)>';
    const { admin } = await classic({ settings: { 'plone.site_title': text } });
    const plainText = { data: text, 'content-type': 'text/plain' };
    await admin.add('/e', {
      '@type': 'Event',
      title: text,
      description: text,
      location: text,
      text: plainText,
    });

    const query = encodeURIComponent(text);
    for (const path of [
      '/e',
      '/listing_view',
      `/search?SearchableText=${query}`,
      `/login?came_from=${query}`,
    ]) {
      const reply = await admin.page(path);
      expect(reply.text, path).toContain('&lt;img src=x');
      expect(reply.text, path).not.toContain('<img');
    }
  });
});

describe('choosing what to show', () => {
  test('L5: a folder shows its default page only to those who may view it', async () => {
    const site = await classic();
    const { admin, visitor } = site;
    await admin.add('/folder', { '@type': 'Folder' }, PUBLISH);
    await admin.add('/folder/front', { title: 'Front', text: '<p>Hello</p>' });
    await setDefaultPage(await site.scope(), { container: '/folder', page: '/folder/front' });

    expect(wordsOf(await admin.page('/folder'))).toBe('Front Hello');
    expect((await admin.page('/folder/view')).text).toContain('template-listing_view');
    const refused = await visitor.page('/folder');
    expect(refused.status).toBe(200);
    expect(refused.text).not.toMatch(/Front|Hello/);
  });

  test("the item's layout wins, and one that can't be rendered gives way to the type's", async () => {
    const { admin, scope } = await classic();
    await admin.add('/folder', { '@type': 'Folder' });
    for (const [layout, shown] of [
      ['summary_view', 'summary_view'],
      ['of_a_lost_addon', 'listing_view'],
    ]) {
      await imposeLayout(await scope(), { item: '/folder', layout });
      expect((await admin.page('/folder')).text).toContain(`template-${shown} `);
    }
  });

  test('a layout for one type wins over the general one', async () => {
    const layout = { name: 'document_view', for: 'Document', render: ({ values }) => `Own ${values.title}` };
    const { admin } = await startSite({ registrations: registerLayouts([layout]) });
    await admin.add('/page');
    expect(wordsOf(await admin.page('/page'))).toBe('Own page');
    expect(wordsOf(await admin.page('/'))).toContain('Welcome to Pleach');
  });

  test('T6: a type with no layout shows the fields that the actor may read', async () => {
    const fields = {
      room: field.choice({ title: 'Room', choices: [{ value: 'h', title: 'Hall' }] }),
      seats: field.int({ title: 'Seats' }),
      key: field.password({ title: 'Key' }),
      fee: field.textLine({ title: 'Fee', readPermission: 'Manage portal' }),
      about: field.relationList({ title: 'About' }),
    };
    const types = [{ id: 'Talk', workflow: null, behaviors: ['plone.dublincore'], fields }];
    const { admin, visitor } = await startSite({ addons: [defineAddon({ name: 'talks', types })] });
    await admin.add('/draft');
    await admin.add('/talk', {
      '@type': 'Talk',
      room: 'h',
      seats: 0,
      key: 'k',
      fee: 'High',
      about: ['/draft'],
    });

    expect(wordsOf(await admin.page('/talk'))).toBe('talk Room Hall Seats 0 Fee High About draft');
    expect(wordsOf(await visitor.page('/talk'))).toBe('talk Room Hall Seats 0');
  });
});

describe('the stock types', () => {
  test('a Link sends visitors on, and shows editors a page', async () => {
    const { admin, visitor } = await startSite();
    await admin.add('/target', {}, PUBLISH);
    await admin.add('/link', { '@type': 'Link', remoteUrl: '/target' }, PUBLISH);
    await admin.patch('/target', { id: 'moved' });

    expect(await visitor.page('/link')).toMatchObject({
      status: 302,
      headers: { location: `${SITE_URL}/moved` },
    });
    expect(contentOf(await admin.page('/link'))).toContain(`href="${SITE_URL}/moved"`);

    await admin.patch('/link', { remoteUrl: 'https://example.org/日本' });
    expect((await visitor.page('/link')).headers.location).toBe('https://example.org/%E6%97%A5%E6%9C%AC');
  });

  test('X2: a Link never redirects to itself or to what is not a web page', async () => {
    const { admin, visitor } = await startSite();
    await admin.add('/link', { '@type': 'Link', remoteUrl: 'https://example.org' }, PUBLISH);
    for (const remoteUrl of ['/link', 'mailto:office@example.org', 'javascript:alert(1)']) {
      await admin.patch('/link', { remoteUrl });
      const { status, text } = await visitor.page('/link');
      expect(status, remoteUrl).toBe(200);
      expect(text).not.toContain('javascript:');
    }
  });

  test("an Event shows its times in the site's zone", async () => {
    const { admin } = await startSite({ settings: { 'plone.portal_timezone': 'Europe/Berlin' } });
    await admin.add('/e', { '@type': 'Event', start: '2030-06-30T22:30:00Z', end: '2030-06-30T23:45:00Z' });
    expect(wordsOf(await admin.page('/e'))).toMatch(/1 July 2030.*0:30.*1:45 CEST/);
    await admin.patch('/e', { whole_day: true });
    expect(wordsOf(await admin.page('/e'))).toBe('e When 1 July 2030 Add to calendar iCal');
  });

  test('Folders and Collections list what the actor may see, a page at a time', async () => {
    const { admin, visitor } = await classic();
    await admin.add('/f', { '@type': 'Folder' }, PUBLISH);
    await admin.add('/f/draft');
    for (let index = 10; index < 36; index++) await admin.add(`/f/n${index}`, {}, PUBLISH);
    const query = [{ i: 'portal_type', o: 'plone.app.querystring.operation.selection.any', v: ['Document'] }];
    await admin.add('/c', { '@type': 'Collection', query, sort_on: 'id', item_count: 2 }, PUBLISH);

    expect(contentOf(await visitor.page('/f'))).toContain(`rel="next" href="${SITE_URL}/f?b_start=25"`);
    expect(wordsOf(await visitor.page('/f?b_start=25'))).toMatch(/^f n35 Previous ?Page 2 of 2$/);
    expect(wordsOf(await visitor.page('/c'))).toMatch(/^c n10 n11 Page 1 of 13/);
    expect((await visitor.page('/f?b_start=-1')).status).toBe(400);
  });

  test('T6: rich text links follow a move, and hide where a closed item is', async () => {
    const { admin, visitor } = await classic();
    const { UID } = await admin.add('/target');
    await admin.add(
      '/page',
      { text: '<p><a href="/target#end">There</a></p>', relatedItems: [UID] },
      PUBLISH,
    );
    await admin.patch('/target', { id: 'moved' });

    expect(contentOf(await admin.page('/page'))).toContain(`<a href="${SITE_URL}/moved#end">There</a>`);
    const { text } = await visitor.page('/page');
    expect(text).toContain(`<a href="${SITE_URL}/resolveuid/${UID}#end">There</a>`);
    expect(text).not.toMatch(/moved|target/);
  });

  test('a page links to the pages inside it', async () => {
    const { admin, visitor } = await startSite();
    for (const path of ['/a', '/a/open']) await admin.add(path, {}, PUBLISH);
    await admin.add('/a/draft');
    expect(wordsOf(await visitor.page('/a'))).toBe('a In this section open');
  });
});

test('S1: the search page finds what the actor may view, whatever is typed', async () => {
  const { admin, visitor } = await startSite();
  await admin.add('/open', paragraphs('Hornbeam'), PUBLISH);
  await admin.add('/draft', paragraphs('Hornbeam'));
  const search = (text) => visitor.page(`/search?SearchableText=${encodeURIComponent(text)}`);

  expect(wordsOf(await search('hornb'))).toMatch(/1 result open /);
  expect(wordsOf(await search('beech'))).toContain('Nothing was found');
  for (const text of ['', '(', '"', 'and', '*', 'a or']) expect((await search(text)).status, text).toBe(200);
});

describe('error pages', () => {
  test('T6: no refusal shows anything of a closed item', async () => {
    const site = await startSite({ users: { member: ['Member'] } });
    await site.admin.add('/x', { '@type': 'Event', title: 'Merger', description: 'Merger' });

    for (const [client, path, status, words] of [
      [site.visitor, '/x', 401, /^Log in .* Password/],
      [site.as('member'), '/x', 401, /^Not allowed/],
      [site.visitor, '/x/missing', 404, /^Page not found/],
      [site.visitor, '/x/login', 200, /^Log in/],
    ]) {
      const reply = await client.page(path);
      expect([reply.status, wordsOf(reply)]).toEqual([status, expect.stringMatching(words)]);
      expect(reply.text).not.toMatch(/Merger|portaltype-event/);
    }
  });

  test('X9: a fault gives a page with no detail', async () => {
    const render = () => {
      throw new Error('secret path');
    };
    const registrations = registerLayouts([{ name: 'faulty', render }]);
    const { visitor } = await startSite({ registrations, logLevel: 'silent' });
    const reply = await visitor.page('/faulty');
    expect([reply.status, wordsOf(reply)]).toEqual([500, expect.stringMatching(/^Something went wrong/)]);
    expect(reply.text).not.toContain('secret');
  });
});
