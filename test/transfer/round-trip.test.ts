import { expect, test } from 'vitest';
import { globallyEnabled, moderationEnabled } from '../../src/comments/settings.ts';
import { addComment } from '../../src/comments/write.ts';
import { setDefaultPage } from '../../src/content/default-page.ts';
import { locate } from '../../src/content/locate.ts';
import { setAnnotation, setMarker } from '../../src/content/properties.ts';
import { addRelation } from '../../src/content/relate.ts';
import { checkInstance } from '../../src/maintenance/check.ts';
import { addPortlet, blockPortlets } from '../../src/portlets/assign.ts';
import { createUser } from '../../src/users/create-user.ts';
import { paragraphs, pathsOf, startSite } from '../harness.ts';
import { exportOf, filesIn, run, writeExport } from './exports.ts';

const MARKER = 'plone.base.interfaces.siteroot.INavigationRoot';
const upload = (text) => ({
  data: btoa(text),
  encoding: 'base64',
  filename: 'a.txt',
  'content-type': 'text/plain',
});

/** A German and English site with one of everything. */
async function fullSite() {
  const site = await startSite({
    users: { author: ['Member'], reader: ['Member'] },
    settings: {
      'plone.available_languages': ['de', 'en'],
      'plone.default_language': 'de',
      [globallyEnabled.name]: true,
      [moderationEnabled.name]: true,
    },
  });
  const { admin } = site;
  const change = async (reply) => expect((await reply).status).toBeLessThan(300);
  await change(admin.post('/@addons/plone.app.multilingual/install'));
  const [system, author] = [await site.scope(), await site.scope('author')];
  await createUser(system, { id: 'invited' });

  const page = await admin.add(
    '/en/page',
    { allow_discussion: true, ...paragraphs('One') },
    { publish: true },
  );
  await admin.add('/de/seite', { translation_of: page.UID, language: 'de' }, { publish: true });
  await admin.add('/en/office');
  const memo = await admin.add('/en/office/memo');
  await admin.add('/en/office/safe');
  await admin.add('/en/file', { '@type': 'File', file: upload('old') });
  await admin.add('/en/event', {
    '@type': 'Event',
    start: '2030-03-26T00:30:00+01:00',
    end: '2030-03-26T01:30:00+01:00',
    timezone: 'Europe/Berlin',
    recurrence: 'RRULE:FREQ=WEEKLY;COUNT=3',
  });
  site.advanceClock(60_000);
  await change(
    admin.patch('/en/page', { ...paragraphs('Two'), relatedItems: [memo.UID], changeNote: 'Reworded' }),
  );
  await change(admin.patch('/en/file', { file: upload('new') }));
  await change(admin.patch('/en/event', { id: 'meeting' }));
  await change(
    admin.post('/en/office/@sharing', { entries: [{ id: 'reader', type: 'user', roles: { Reader: true } }] }),
  );
  await change(admin.post('/en/office/safe/@sharing', { inherit: false }));
  await setDefaultPage(system, { container: '/en/office', page: '/en/office/memo' });
  await addRelation(system, { name: 'cites', source: '/en/page', target: '/en/file' });
  await setAnnotation(system, { item: '/en/page', key: 'shop.stock', value: { left: 3 } });
  await setMarker(system, { item: '/en/office', marker: MARKER, on: true });

  const say = (scope, text, inReplyTo = undefined) =>
    addComment(scope, { item: '/en/page', text, inReplyTo, client: '' });
  const open = await say(await site.scope('admin'), 'Open');
  await say(author, 'Held', open.id);
  const column = { place: { category: 'context', item: '/en' }, manager: 'plone.rightcolumn' };
  await addPortlet(system, {
    ...column,
    type: 'plone.portlet.static.Static',
    settings: { text: '<p>Hours</p>' },
  });
  await addPortlet(system, {
    ...column,
    type: 'portlets.Navigation',
    settings: { root_uid: memo.UID },
    visible: false,
  });
  await blockPortlets(system, {
    item: '/en/office',
    manager: column.manager,
    blocking: { context: 'block' },
  });
  return site;
}

test('M3, D1: a site with everything in it survives export and import', { timeout: 60_000 }, async () => {
  const original = await fullSite();
  const directory = await exportOf(original);
  const copy = await startSite();
  expect((await run(copy, directory)).skipped).toEqual([]);

  expect(await filesIn(await exportOf(copy))).toEqual(await filesIn(directory));
  expect((await checkInstance(copy.instance)).findings).toEqual([]);
  for (const path of [
    '/en/page',
    '/en/page/@history',
    '/en/page/@history/0',
    '/en/page/@translations',
    '/en/meeting',
  ])
    expect(await copy.admin.read(path), path).toEqual(await original.admin.read(path));

  const texts = async (client) =>
    (await client.read('/en/page/@comments')).items.map(({ text }) => text.data);
  expect([await texts(copy.visitor), await texts(copy.as('author'))]).toEqual([['Open'], ['Open', 'Held']]);
  expect(pathsOf(await copy.as('reader').read('/en/office/@search')).sort()).toEqual([
    '/en/office',
    '/en/office/memo',
  ]);
  expect((await copy.as('invited').get('/@users/invited')).status).toBe(401);
  expect((await copy.visitor.page('/en/page')).text).toContain('Hours');
  expect((await copy.admin.get('/en/meeting/ics_view')).text).toContain(
    'DTSTART;TZID=Europe/Berlin:20300326T003000',
  );

  const propertiesOf = async (path) => (await locate(await copy.scope(), path)).item.properties;
  expect((await propertiesOf('/en/page')).annotations).toEqual({ 'shop.stock': { left: 3 } });
  expect((await propertiesOf('/en/office')).markers).toEqual([MARKER]);
});

test('M1: an import that is interrupted and run again gives what a whole one does', {
  timeout: 60_000,
}, async () => {
  const dates = { created: '2020-01-01T00:00:00+00:00', modified: '2021-01-01T00:00:00+00:00' };
  const versions = { 0: { title: 'Old', modified: dates.created } };
  const items = Array.from({ length: 250 }, (_, number) => [
    `/item-${number}`,
    { '@type': number % 2 ? 'Talk' : 'Document', ...dates, 'exportimport.versions': versions },
  ]);
  const directory = await writeExport(
    { '/Old': { '@type': 'Plone Site', review_state: null, ...dates }, ...Object.fromEntries(items) },
    {
      files: {
        'relations.json': [{ from_uuid: 'item-0', from_attribute: 'cites', to_uuid: 'item-99' }],
        'discussions.json': { 'item-0': { items: [{ comment_id: '1', text: 'Once' }] } },
      },
    },
  );
  const [whole, broken] = [await startSite(), await startSite()];
  await run(whole, directory);

  const interrupt = () => {
    throw new Error('Interrupted');
  };
  await expect(run(broken, directory, interrupt)).rejects.toThrow('Interrupted');
  expect(await run(broken, directory)).toMatchObject({ added: 51, updated: 200, skipped: [] });
  expect(await filesIn(await exportOf(broken))).toEqual(await filesIn(await exportOf(whole)));
  expect((await checkInstance(broken.instance)).findings).toEqual([]);
});
