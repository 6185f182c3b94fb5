import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { defineAddon, Reply, view } from 'pleach';
import { describe, expect, test } from 'vitest';
import { buildClient } from '../../src/web/resources/client.ts';
import { ORIGIN, paragraphs, SITE_URL, startSite } from '../harness.ts';
import { contentOf } from './html.ts';

const PUBLISH = { publish: true };
const NORMAL_LOAD = { '@noajax': true };
const navigate = (client, url, context = '') =>
  client.read(`${context}/@@ajax-nav?_given_url=${encodeURIComponent(url)}`);
const withViews = (...views) => startSite({ addons: [defineAddon({ name: 'extra', views })] });
const open = (name, render, more = {}) => view({ name, permission: 'View', render, ...more });
const settingsOf = ({ text }) => JSON.parse(/id="pleach-settings">(.*?)<\/script>/.exec(text)[1]);

describe('@@ajax-nav', () => {
  test("gives what the page itself shows, or the context's without a given URL", async () => {
    const { admin, visitor } = await startSite();
    await admin.add('/oak', { title: 'Oak', description: 'A tree', ...paragraphs('Acorns') }, PUBLISH);
    const page = await visitor.page('/oak');

    const reply = await navigate(visitor, `${SITE_URL}/oak#leaves`);
    expect(reply).toMatchObject({ '@ok': true, '@url': `${SITE_URL}/oak#leaves`, '@title': 'Oak — Pleach' });
    expect(contentOf(page)).toBe(`<article id="content">${reply.content}`);
    expect(reply.above).toContain('Oak');
    expect(reply['@frame']).toMatchObject({
      settings: settingsOf(page),
      head: expect.stringContaining('A tree'),
    });
    expect((await visitor.read('/oak/@@ajax-nav')).content).toBe(reply.content);
  });

  test('T6: a closed item gives the login form or a refusal, and nothing of itself', async () => {
    const site = await startSite({ users: { member: ['Member'] } });
    await site.admin.add('/x', { title: 'Merger', ...paragraphs('Merger') });

    const anonymous = await navigate(site.visitor, `${SITE_URL}/x`, '/x');
    const member = await navigate(site.as('member'), `${SITE_URL}/x`, '/x');
    expect([anonymous['@ok'], member['@ok']]).toEqual([false, false]);
    expect(anonymous.content).toContain(`name="came_from" value="${SITE_URL}/x"`);
    expect(member.content).toContain('Not allowed');
    expect(JSON.stringify([anonymous, member])).not.toContain('Merger');
    expect((await navigate(site.admin, `${SITE_URL}/x`)).content).toContain('Merger');
  });

  test('follows redirects within the site, and keeps the fragment', async () => {
    const { admin, visitor } = await startSite();
    const { UID } = await admin.add('/lime', {}, PUBLISH);
    await admin.patch('/lime', { id: 'linden' });
    for (const path of ['lime', `resolveuid/${UID}`]) {
      expect((await navigate(visitor, `${SITE_URL}/${path}#bark`))['@url']).toBe(`${SITE_URL}/linden#bark`);
    }
  });

  test('leaves to the browser whatever is no page to read, and closes a download', async () => {
    const download = Readable.from(['bytes']);
    const { admin } = await withViews(
      open('download-all', () => new Reply(download)),
      open('away', () => Reply.redirect('https://example.org/')),
      open('circle', () => Reply.redirect(`${SITE_URL}/@@circle`)),
      open('remember', () => Reply.redirect(SITE_URL, { headers: { 'set-cookie': 'a=b' } })),
    );
    await admin.add('/oak');
    const paths = ['@@download-all', '@@away', '@@circle', '@@remember', 'oak/edit', 'nope', '@search'];
    const urls = [
      ...[...paths, '++api++/oak', '@@ajax-nav', '../other'].map((path) => `${SITE_URL}/${path}`),
      `${SITE_URL}2/oak`,
      'https://example.org/Plone/oak',
    ];
    for (const url of urls) expect(await navigate(admin, url), url).toEqual(NORMAL_LOAD);
    expect(download.destroyed).toBe(true);
    expect((await admin.get('/@@ajax-nav?_given_url=http://')).body.message).toContain('is not a URL');
  });

  test('stays inside the folder that a virtual host shows', async () => {
    const { admin, visitor } = await startSite();
    for (const path of ['/shown', '/shown/oak', '/other']) await admin.add(path, {}, PUBLISH);
    const host = `${ORIGIN}/VirtualHostBase/https/example.org/Plone/shown/VirtualHostRoot`;
    expect((await navigate(visitor, 'https://example.org/oak', host))['@url']).toBe(
      'https://example.org/oak',
    );
    expect(await navigate(visitor, 'https://example.org/../other', host)).toEqual(NORMAL_LOAD);
  });
});

describe('@@embed', () => {
  test('gives the content alone, to those who may view it', async () => {
    const { admin, visitor } = await startSite();
    await admin.add('/oak', paragraphs('Acorns'));
    expect(contentOf(await admin.page('/oak'))).toBe(
      `<article id="content">${(await admin.page('/oak/@@embed')).text}`,
    );
    expect((await visitor.page('/oak/@@embed')).status).toBe(401);
  });

  test("a type's own fills the content of its page, and not of its other views", async () => {
    const { admin } = await withViews(open('embed', () => 'In brief', { for: 'Document' }));
    await admin.add('/oak');
    expect((await navigate(admin, `${SITE_URL}/oak`, '/oak')).content).toBe('In brief');
    expect((await navigate(admin, `${SITE_URL}/oak/@@search`, '/oak')).content).toContain('searchform');
  });
});

describe('the options', () => {
  test('come with every page, and a site changes single keys', async () => {
    const { admin, visitor } = await startSite();
    const change = (value) => admin.patch('/@registry', { 'pleach.ajaxnav.options': value });
    expect((await change({ blacklist: ['.plain'], selectors: { clock: '#clock' } })).status).toBe(204);

    const options = await visitor.read('/@@ajaxnav-options-default');
    expect(options).toMatchObject({
      whitelist: ['body'],
      blacklist: ['.plain'],
      selectors: { content: '#region-content,#content', clock: '#clock' },
    });
    expect(settingsOf(await visitor.page('/')).ajaxNav).toEqual(options);
    expect((await change({ blacklist: '.plain' })).text).toContain('blacklist: ');
    expect((await change({ blocklist: [] })).status).toBe(400);
  });

  test("are left out of the page where an add-on's view gives them", async () => {
    const render = () => Reply.json({ whitelist: ['nav'] });
    const { visitor } = await withViews(open('ajaxnav-options-default', render, { overrides: true }));
    expect(settingsOf(await visitor.page('/'))).not.toHaveProperty('ajaxNav');
  });
});

test('a GET below a service that only writes there is 404', async () => {
  const { admin } = await startSite();
  expect((await admin.get('/@workflow/publish')).status).toBe(404);
});

test('all of a visitor’s scripts are at most 15 KB, compressed', async () => {
  const scripts = [...(await buildClient('site'))].filter(([name]) => name.endsWith('.js'));
  const size = scripts.reduce((sum, [, bytes]) => sum + gzipSync(bytes).length, 0);
  expect(size).toBeGreaterThan(0);
  expect(size).toBeLessThanOrEqual(15_000);
});
