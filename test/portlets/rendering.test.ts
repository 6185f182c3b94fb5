import { expect, test } from 'vitest';
import { defineAddon, field, portlet } from '../../src/index.ts';
import { startSite } from '../harness.ts';
import { assign, columnOn, headersOn, linksOn, note } from './portlets.ts';

const PUBLISH = { publish: true };
const COLLECTION = 'plone.portlet.collection.Collection';
const now = () => Date.parse('2030-03-10T12:00:00Z');
const event = (start, end, more = {}) => ({ '@type': 'Event', start, end, ...more });

test('portlets with nothing to say hide, and tasks and refusals have none', async () => {
  const site = await startSite();
  for (const name of ['Navigation', 'News', 'Events', 'Review', 'Login', 'Search']) {
    await assign(site, '/', `portlets.${name}`);
  }
  await note(site, '/', 'Below', { manager: 'plone.footerportlets' });
  await site.admin.add('/closed');
  expect(await headersOn(site.visitor, '/')).toEqual(['Log in', 'Search']);
  expect(await headersOn(site.admin, '/')).toEqual(['Search']);
  expect((await site.visitor.page('/')).text).toMatch(/id="portal-footer-wrapper".*Below/s);
  for (const [client, path] of [
    [site.admin, '/edit'],
    [site.visitor, '/missing'],
    [site.visitor, '/closed'],
    [site.visitor, '/@@login'],
  ]) {
    expect((await client.page(path)).text, path).not.toContain('portletWrapper');
  }
});

test('the navigation opens along the way to the reader', async () => {
  const site = await startSite();
  for (const path of ['/a', '/a/b', '/a/b/c', '/a/b/c/d', '/a/e', '/a/e/f'])
    await site.admin.add(path, {}, PUBLISH);
  const closed = await site.admin.add('/a/closed');
  await site.admin.add('/a/closed/inner', {}, PUBLISH);
  await assign(site, '/', 'portlets.Navigation');
  await assign(site, '/a', 'portlets.Navigation', { root_uid: closed.UID, topLevel: 0 });
  expect(await linksOn(site.visitor, '/a/b')).toEqual(['b', 'c', 'e']);
  expect(await columnOn(site.visitor, '/a/b')).toContain('aria-current="page">b<');
  expect(await linksOn(site.admin, '/a')).toEqual(['inner', 'b', 'e', 'closed']);
});

test('news, recent changes and the review list show what each reader may see', async () => {
  const site = await startSite({ users: { reviewer: ['Reviewer'], member: ['Member'] } });
  for (const [id, year] of [
    ['old', 2001],
    ['new', 2003],
    ['middle', 2002],
  ]) {
    await site.admin.add(`/${id}`, { '@type': 'News Item', effective: `${year}-01-01T00:00:00Z` }, PUBLISH);
  }
  await site.admin.add('/waiting', { '@type': 'News Item' });
  await site.admin.post('/waiting/@workflow/submit');
  await assign(site, '/old', 'portlets.News', { count: 2 });
  await assign(site, '/new', 'portlets.Review');
  await assign(site, '/middle', 'portlets.Recent');
  expect(await linksOn(site.admin, '/old')).toEqual(['new', 'middle']);
  expect(await linksOn(site.as('reviewer'), '/new')).toEqual(['waiting']);
  expect(await linksOn(site.as('member'), '/new')).toEqual([]);
  expect((await linksOn(site.visitor, '/middle')).sort()).toEqual(['middle', 'new', 'old']);
});

test('a collection portlet lists its results, and nothing of a closed collection', async () => {
  const site = await startSite({ profile: 'classic' });
  for (const id of ['a', 'b', 'c']) await site.admin.add(`/${id}`, { '@type': 'News Item' }, PUBLISH);
  const query = [{ i: 'portal_type', o: 'plone.app.querystring.operation.selection.any', v: ['News Item'] }];
  await site.admin.add('/all', { '@type': 'Collection', query, sort_on: 'sortable_title' });
  await assign(site, '/', COLLECTION, { uid: '/all', limit: 2 });
  expect(await headersOn(site.visitor, '/a')).toEqual([]);
  await site.admin.publish('/all');
  expect(await linksOn(site.visitor, '/a')).toEqual(['b', 'c', 'More in “all”']);
});

test('the calendar pages by month and knows recurrences, and so do upcoming events', async () => {
  const site = await startSite({ now });
  const weekly = { recurrence: 'RRULE:FREQ=WEEKLY;COUNT=6' };
  await site.admin.add('/weekly', event('2030-03-05T10:00:00Z', '2030-03-05T11:00:00Z', weekly), PUBLISH);
  await site.admin.add('/fair', event('2030-03-30T10:00:00Z', '2030-04-02T11:00:00Z'), PUBLISH);
  await site.admin.add('/past', event('2030-03-01T10:00:00Z', '2030-03-01T11:00:00Z'), PUBLISH);
  await site.admin.add('/closed', event('2030-03-20T10:00:00Z', '2030-03-20T11:00:00Z'));
  await assign(site, '/fair', 'portlets.Calendar');
  await assign(site, '/past', 'portlets.Events');

  expect(await linksOn(site.visitor, '/fair')).toEqual(['1', '5', '12', '19', '26', '30', '31']);
  expect(await columnOn(site.visitor, '/fair')).toContain('/fair?year=2030&amp;month=4#');
  expect(await linksOn(site.visitor, '/fair?year=2030&month=4&day=2')).toEqual([
    '1',
    '2',
    '9',
    'fair',
    'weekly',
  ]);
  expect(await headersOn(site.visitor, '/fair?year=1e9&month=x')).toEqual(['March 2030']);
  expect(await linksOn(site.visitor, '/past')).toEqual(['weekly', 'fair']);
  expect(await columnOn(site.visitor, '/past')).toContain('datetime="2030-03-12T10:00');
});

test('an add-on adds portlets and replaces one for a type, and one that throws costs only itself', async () => {
  const addon = defineAddon({
    name: 'harbour',
    portlets: [
      portlet({
        name: 'harbour.Tide',
        title: 'Tide',
        fields: { port: field.textLine({ default: 'Leith' }) },
        render: ({ settings }) => `Tide at ${settings.port}`,
      }),
      portlet({ name: 'harbour.Broken', title: 'Broken', render: () => Promise.reject(new Error('No')) }),
      portlet({
        name: 'portlets.Search',
        for: 'Document',
        render: ({ context }) => `Search ${context.title}`,
      }),
    ],
  });
  const site = await startSite({ addons: [addon] });
  await site.admin.add('/quay', {}, PUBLISH);
  for (const type of ['harbour.Broken', 'harbour.Tide', 'portlets.Search']) await assign(site, '/', type);
  expect(await columnOn(site.visitor, '/quay')).toMatch(/Tide at Leith.*Search quay/);
  expect(await headersOn(site.visitor, '/')).toEqual(['Search']);

  await site.admin.post('/@addons/harbour/uninstall');
  expect(await columnOn(site.visitor, '/quay')).not.toContain('Tide');
  expect((await site.admin.page('/@@manage-portlets')).text).toContain('is not installed');
});
