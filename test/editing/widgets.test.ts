import { describe, expect, test } from 'vitest';
import { defineAddon, defineType, field, source } from '../../src/index.ts';
import { SITE_URL, startSite } from '../harness.ts';
import { wordsOf } from '../web/html.ts';
import { formOn, pngFile, submit } from './forms.ts';

const towns = Array.from({ length: 400 }, (_, index) => ({ value: `t${index}`, title: `Town ${index}` }));

async function startWithTours() {
  const rooms = ['hall', 'attic', 'cellar'];
  const tours = defineAddon({
    name: 'tours',
    vocabularies: [
      { name: 'tours.Rooms', terms: () => rooms },
      { name: 'tours.Towns', terms: () => towns },
    ],
    types: [
      defineType({
        id: 'Tour',
        behaviors: ['plone.basic', 'plone.namefromtitle'],
        fields: {
          room: field.choice({ vocabulary: 'tours.Rooms', widget: 'radio' }),
          route: field.list(field.choice({ vocabulary: 'tours.Rooms' }), { widget: 'checkbox' }),
          town: field.choice({ vocabulary: 'tours.Towns' }),
          guide: field.choice({ source: source({ queryOnly: true, terms: () => ['warden', 'keeper'] }) }),
          length: field.timedelta(),
          prices: field.dict(field.int()),
          stops: field.list(
            field.object({ name: field.textLine(), at: field.datetime(), inside: field.bool() }),
          ),
        },
      }),
    ],
  });
  return { ...(await startSite({ addons: [tours] })), rooms };
}

const TOUR = {
  '@type': 'Tour',
  room: 'attic',
  route: ['cellar', 'hall'],
  town: 't399',
  length: 5400,
  prices: { adult: 9, child: 0 },
  stops: [
    { name: 'Gate', at: '2030-01-02T09:00:00+00:00', inside: false },
    { name: 'Well', at: null, inside: true },
  ],
};

test('every widget sends back what it was given, even a term that has left its vocabulary', async () => {
  const { admin, rooms, advanceClock } = await startWithTours();
  await admin.add('/tour', TOUR);
  rooms.splice(1, 2);
  const before = await admin.read('/tour');
  advanceClock(5000);

  const page = await admin.page('/tour/edit');
  expect(formOn(page).data.getAll('route')).toEqual(['', 'cellar', 'hall']);
  await submit(admin, page, { _action: 'draft' });
  expect(wordsOf(await admin.page('/tour/edit'))).not.toContain('unsaved draft');
  expect((await submit(admin, page)).status).toBe(303);
  expect(await admin.read('/tour')).toEqual(before);
});

test('large and query-only vocabularies are not listed, and take a title', async () => {
  const { admin } = await startWithTours();
  const page = await admin.page('/++add++Tour');
  expect(page.text).not.toMatch(/Town 7|keeper/);
  expect(page.text).toContain('@querysources/Tour/guide?query=');

  expect(wordsOf(await submit(admin, page, { title: 'Tour', town: 'Nowhere' }))).toContain(
    'not one of the choices',
  );
  await submit(admin, page, { title: 'Tour', town: 'town 7', guide: 'keeper' });
  expect(await admin.read('/tour')).toMatchObject({ town: { token: 't7' }, guide: { token: 'keeper' } });
});

test('rows are changed, added and removed without script', async () => {
  const { admin } = await startWithTours();
  await admin.add('/tour', TOUR);
  const page = await admin.page('/tour/edit');
  const twice = await submit(admin, page, { 'prices.2.key': 'adult', 'prices.2.value': '1' });
  expect(wordsOf(twice)).toContain("'adult' occurs more than once.");

  await submit(admin, twice, {
    'prices.2.key': 'group',
    'stops.remove-0': 'on',
    'stops.2.name': 'Tower',
    length: '1.5',
    'length.unit': 'days',
  });
  const { prices, stops, length } = await admin.read('/tour');
  expect(prices).toEqual({ adult: 9, child: 0, group: 1 });
  expect(stops).toEqual([TOUR.stops[1], { name: 'Tower', at: null, inside: false }]);
  expect(length).toBe(129_600);
});

test('an upload survives a failed save, is shown to its sender alone, and can be removed', async () => {
  const { admin, as } = await startSite({ profile: 'classic', users: { editor: ['Editor'] } });
  const refused = await submit(admin, await admin.page('/++add++News%20Item'), {
    image: await pngFile('oak.png'),
  });
  expect(refused.status).toBe(400);
  const thumbnail = /<img src="([^"]+kept-upload[^"]+)"/.exec(refused.text)[1].replaceAll('&amp;', '&');
  expect((await admin.page(thumbnail)).headers['content-type']).toBe('image/png');
  expect((await as('editor').page(thumbnail)).status).toBe(404);

  await submit(admin, refused, { title: 'Oak' });
  expect((await admin.read('/oak')).image).toMatchObject({ filename: 'oak.png', width: 900 });
  await submit(admin, await admin.page('/oak/edit'), { 'image.remove': 'on' });
  expect((await admin.read('/oak')).image).toBeNull();
});

test('a relation that the editor may not see is neither shown nor lost', async () => {
  const { admin, as } = await startSite({ users: { author: ['Member'] } });
  const secret = await admin.add('/secret', { title: 'Merger' });
  await admin.add('/open', {}, { publish: true });
  await admin.add('/page', { relatedItems: [secret.UID] });
  await admin.post('/page/@sharing', {
    entries: [{ id: 'author', type: 'user', roles: { Editor: true, Reader: true } }],
  });

  const page = await as('author').page('/page/edit');
  expect(page.text).not.toMatch(new RegExp(`Merger|${secret.UID}`));
  await submit(as('author'), page, { 'relatedItems.add': '/open', subjects: 'oak\r\n\r\nash, grey' });
  const { relatedItems, subjects } = await admin.read('/page');
  expect(relatedItems.map(({ title }) => title)).toEqual(['open', 'Merger']);
  expect(subjects).toEqual(['oak', 'ash, grey']);
});

test('a link shows its target’s address, and a query is a line for each criterion', async () => {
  const { admin } = await startSite({ profile: 'classic' });
  await admin.add('/page');
  await admin.add('/link', { '@type': 'Link', remoteUrl: `${SITE_URL}/page` });
  expect(formOn(await admin.page('/link/edit')).data.get('remoteUrl')).toBe(`${SITE_URL}/page`);

  const query = 'portal_type selection.any ["Link"]';
  await submit(admin, await admin.page('/++add++Collection'), { title: 'Links', query });
  expect((await admin.read('/links')).items.map(({ title }) => title)).toEqual(['link']);
  expect(formOn(await admin.page('/links/edit')).data.get('query')).toBe(query);
});

describe('an event', () => {
  const TIMES = {
    title: 'Fair',
    start: '2030-07-02T09:00',
    end: '2030-07-02T11:00',
    timezone: 'Europe/Berlin',
  };

  test('D1, D2: has its times in its own zone, and keeps them on the clock when the zone changes', async () => {
    const { admin } = await startSite();
    await submit(admin, await admin.page('/++add++Event'), TIMES);
    expect(await admin.read('/fair')).toMatchObject({
      start: '2030-07-02T07:00:00+00:00',
      timezone: 'Europe/Berlin',
    });
    const page = await admin.page('/fair/edit');
    expect(formOn(page).data.get('start')).toBe(TIMES.start);

    await submit(admin, page, { timezone: 'Asia/Tokyo' });
    expect(await admin.read('/fair')).toMatchObject({
      start: '2030-07-02T00:00:00+00:00',
      end: '2030-07-02T02:00:00+00:00',
    });
  });

  test('needs no end if that is open, and fills its days if they are whole', async () => {
    const { admin } = await startSite();
    await submit(admin, await admin.page('/++add++Event'), { ...TIMES, end: '', open_end: 'on' });
    expect((await admin.read('/fair')).end).toBe('2030-07-02T21:59:00+00:00');

    await submit(admin, await admin.page('/fair/edit'), {
      open_end: '',
      whole_day: 'on',
      end: '2030-07-02T08:00',
    });
    expect(await admin.read('/fair')).toMatchObject({
      start: '2030-07-01T22:00:00+00:00',
      end: '2030-07-02T21:59:00+00:00',
    });
  });
});
