import { expect, test } from 'vitest';
import { stockPortletTypes } from '../../src/portlets/stock-types.ts';
import { startSite } from '../harness.ts';
import { assign } from '../portlets/portlets.ts';

const PUBLISH = { publish: true };
const VIEWS =
  `view listing_view summary_view tabular_view album_view full_view event_listing rss.xml atom.xml ics_view
  sitemap sitemap.xml author/admin @@embed @@ajax-nav @@search?SearchableText=hedge @@ajax-search?SearchableText=hedge
  hedge`.split(/\s+/);

test('T6: no view or portlet shows a closed item to a visitor or a Member', async () => {
  const site = await startSite({
    profile: 'classic',
    users: { member: ['Member'] },
    settings: { 'plone.allow_anon_views_about': true, 'plone.enable_sitemap': true },
    now: () => Date.parse('2030-03-10T12:00:00Z'),
  });
  const { admin } = site;
  const words = { title: 'Hedge merger', description: 'The merger', subjects: ['merger'] };
  const dates = { start: '2030-03-12T10:00:00Z', end: '2030-03-12T11:00:00Z' };
  const query = [{ i: 'SearchableText', o: 'plone.app.querystring.operation.string.contains', v: 'hedge' }];

  await admin.add('/f', { '@type': 'Folder', nextPreviousEnabled: true }, PUBLISH);
  const closed = await admin.add('/f/a', { ...words, text: '<p>The merger</p>' });
  await admin.add('/f/open', { title: 'Hedge', relatedItems: [closed.UID] }, PUBLISH);
  await admin.add('/f/b', { '@type': 'News Item', ...words });
  await admin.add('/f/c', { '@type': 'Event', ...words, ...dates });
  await admin.add('/f/d', { '@type': 'Folder', ...words });
  await admin.add('/f/d/open', {}, PUBLISH);
  expect((await admin.patch('/f', { default_page: 'a' })).status).toBe(204);
  const { UID: uid } = await admin.add('/c', { '@type': 'Collection', query }, PUBLISH);
  for (const { name } of stockPortletTypes) {
    await assign(site, '/', name, { uid, state: [], topLevel: 0, text: '<p>Text</p>' });
  }

  const showingTo = async (client) => {
    const urls = [];
    for (const path of ['/f', '/f/a', '/f/open', '/f/d/open', '/c']) {
      for (const url of [path, ...VIEWS.map((view) => `${path}/${view}`)]) {
        const { status, text } = await client.page(`${url}${url.includes('?') ? '&' : '?'}day=12`);
        expect(status, url).toBeLessThan(500);
        if (text.includes('merger')) urls.push(url);
      }
    }
    return urls;
  };
  expect(await showingTo(site.visitor)).toEqual([]);
  expect(await showingTo(site.as('member'))).toEqual([]);
  expect(await showingTo(admin)).toEqual(
    expect.arrayContaining(['/f', '/f/rss.xml', '/f/ics_view', '/c/@@embed']),
  );
});
