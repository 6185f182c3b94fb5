import ICAL from 'ical.js';
import { describe, expect, test } from 'vitest';
import { buildRecord } from '../../src/content/record.ts';
import { seriesOf } from '../../src/events/series.ts';
import { startSite } from '../harness.ts';

/** Tuesdays at 00:30 in Berlin, which is Monday in UTC. */
const WEEKLY = {
  '@type': 'Event',
  start: '2025-03-18T00:30:00',
  end: '2025-03-18T01:30:00',
  timezone: 'Europe/Berlin',
  recurrence: 'RRULE:FREQ=WEEKLY;BYDAY=TU;COUNT=40',
};
const ONCE = { '@type': 'Event', start: '2025-04-02T10:00:00Z', end: '2025-04-02T11:00:00Z' };
const OPERATION = 'plone.app.querystring.operation';

const iso = (instant) => new Date(instant).toISOString().slice(0, 16);
const series = (recurrence, start = '2025-03-17T23:30Z', more = {}) =>
  seriesOf({
    start: Date.parse(start),
    end: Date.parse(start),
    zone: 'Europe/Berlin',
    wholeDay: false,
    recurrence,
    ...more,
  });
const starts = (...given) => series(...given).occurrences.map(({ start }) => iso(start));
const listed = ({ items }) => items.map(({ title, start }) => `${title} ${start.slice(0, 16)}`);
const eventIn = (text) => new ICAL.Event(new ICAL.Component(ICAL.parse(text)).getFirstSubcomponent('vevent'));

describe('time zones', () => {
  test('D1 an event keeps its instant and zone through POST, GET and iCal', async () => {
    const { admin, visitor } = await startSite();
    await admin.add('/talk', { ...WEEKLY, recurrence: `${WEEKLY.recurrence}\nEXDATE:20250325T000000` });
    expect(await admin.read('/talk')).toMatchObject({
      start: '2025-03-17T23:30:00+00:00',
      timezone: 'Europe/Berlin',
    });

    const { text, headers } = await admin.page('/talk/ics_view');
    expect(headers['content-type']).toContain('text/calendar');
    expect(text).toContain('DTSTART;TZID=Europe/Berlin:20250318T003000\r\n');
    const dates = eventIn(text).iterator();
    expect([dates.next(), dates.next()].map((date) => iso(date.toJSDate()))).toEqual([
      '2025-03-17T23:30',
      '2025-03-31T22:30',
    ]);
    expect((await visitor.page('/talk/ics_view')).text).not.toContain('VEVENT');
  });

  test('D1 an event without a zone has no key for it, and an unknown zone is refused', async () => {
    const { admin } = await startSite();
    expect(await admin.add('/talk', ONCE)).not.toHaveProperty('timezone');
    const reply = await admin.patch('/talk', { timezone: 'Mars/Olympus' });
    expect(reply.status).toBe(400);
    expect(reply.text).toContain('is not a time zone');
  });

  test('D1 a whole-day event is given in days of its zone', async () => {
    const { admin } = await startSite();
    await admin.add('/fair', {
      ...WEEKLY,
      whole_day: true,
      recurrence: 'RRULE:FREQ=DAILY;UNTIL=20250320T000000',
    });
    const { text } = await admin.page('/fair/ics_view');
    expect(text).toContain(
      'DTSTART;VALUE=DATE:20250318\r\nDTEND;VALUE=DATE:20250319\r\nRRULE:FREQ=DAILY;UNTIL=20250320\r\n',
    );
  });

  test('D2 sending back what was read changes no value', async () => {
    const { admin } = await startSite();
    await admin.add('/talk', WEEKLY);
    const before = await admin.read('/talk');
    expect((await admin.patch('/talk', before)).status).toBe(204);
    expect(await admin.read('/talk')).toEqual({ ...before, modified: expect.any(String) });
  });

  test('X2 text stays text in iCal', async () => {
    const { admin } = await startSite();
    await admin.add('/talk', { ...ONCE, title: 'a;b,c\\d', description: 'one\rEND:VEVENT\ntwo' });
    const { text } = await admin.page('/talk/ics_view');
    expect(text).toContain('SUMMARY:a\\;b\\,c\\\\d\r\n');
    expect(text.match(/^END:VEVENT/gm)).toHaveLength(1);
  });
});

describe('recurrence', () => {
  test('D3 Tuesday 00:30 in Berlin stays so across both clock changes', () => {
    const format = new Intl.DateTimeFormat('en-GB', {
      timeZone: 'Europe/Berlin',
      weekday: 'short',
      hour: '2-digit',
      minute: '2-digit',
    });
    const times = series(WEEKLY.recurrence).occurrences.map(({ start }) => format.format(start));
    expect(times).toEqual(Array(40).fill('Tue 00:30'));
  });

  test.each([
    ['RRULE:FREQ=WEEKLY;UNTIL=20250401T000000\r\nEXDATE:20250325T000000', ['03-17T23:30', '03-31T22:30']],
    ['RRULE:FREQ=WEEKLY;COUNT=3\nEXDATE:20250331T233000Z', ['03-17T23:30', '03-24T23:30']],
    ['FREQ=WEEKLY;COUNT=2\nEXDATE;TZID=Europe/Berlin:20250318T003000', ['03-24T23:30']],
    ['RDATE:20250601T000000,20250701T120000Z', ['03-17T23:30', '05-31T22:30', '07-01T12:00']],
  ])('D3 reads %j', (recurrence, expected) => {
    expect(starts(recurrence)).toEqual(expected.map((start) => `2025-${start}`));
  });

  test('D3 reads the form that Volto stores', () => {
    const found = starts(
      'DTSTART:20240228T230000Z\nRRULE:FREQ=MONTHLY;INTERVAL=1;COUNT=12;WKST=MO;BYDAY=-1TH',
      '2024-02-28T23:00Z',
    );
    expect(found).toHaveLength(12);
    expect(found.slice(0, 3)).toEqual(['2024-02-28T23:00', '2024-03-27T23:00', '2024-04-24T22:00']);
  });

  test('D3 a whole day ends with its day when the clocks change', () => {
    const more = { wholeDay: true, end: Date.parse('2025-03-29T22:59Z') };
    const { occurrences } = series('FREQ=DAILY;COUNT=2', '2025-03-28T23:00Z', more);
    expect(iso(occurrences[1].end)).toBe('2025-03-30T21:59');
  });

  test.each([
    ['every week', 'no RRULE'],
    ['RRULE:COUNT=2', 'needs FREQ'],
    ['RRULE:FREQ=SECONDLY', 'for FREQ'],
    ['RRULE:FREQ=DAILY;INTERVAL=0', 'for INTERVAL'],
    ['RRULE:FREQ=DAILY;COUNT=1001', 'The limit is 1000'],
    ['RRULE:FREQ=DAILY;BYWEEKNO=1', 'only with FREQ=YEARLY'],
    ['RRULE:FREQ=DAILY;BYDAY=1MO', 'number the days'],
    ['EXDATE:20250230', 'for EXDATE'],
  ])('D3 refuses %j and says why', async (recurrence, cause) => {
    const { admin } = await startSite();
    const reply = await admin.post('/', { ...WEEKLY, title: 'Talk', recurrence });
    expect(reply.status).toBe(400);
    expect(reply.text).toContain(cause);
  });

  test('D3 an event that was stored with a bad rule and zone happens once', async () => {
    const site = await startSite();
    const { UID: uid } = await site.admin.add('/talk', ONCE);
    const { site: plone } = await site.scope();
    const values = { ...ONCE, recurrence: 'RRULE:FREQ=OFTEN', timezone: 'Nowhere' };
    const { entries } = buildRecord(plone, { uid, type: 'Event', modified: 0, values, properties: {} });
    expect(entries.filter(({ name }) => name === 'start')).toEqual([
      { name: 'start', value: Date.parse(ONCE.start) },
    ]);
  });

  test.each([
    ['FREQ=DAILY', 1000],
    ['FREQ=YEARLY', 101],
    ['FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30', 1],
    ['FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYHOUR=1,2,3,4,5,6,7,8,9;BYSETPOS=366', 1],
    ['FREQ=DAILY;UNTIL=20200101', 1],
  ])('X8 %s has a bounded number of occurrences', (recurrence, count) => {
    expect(starts(recurrence)).toHaveLength(count);
  });
});

describe('listings', () => {
  const startWithEvents = async () => {
    const site = await startSite({ now: () => Date.parse('2025-04-01T12:00Z') });
    await site.admin.add('/weekly', WEEKLY);
    await site.admin.add('/once', ONCE);
    const find = async (query) => listed(await site.admin.read(`/@search?metadata_fields=start&${query}`));
    return { ...site, find };
  };

  test('D4 a range matches any occurrence, and shows and sorts by it', async () => {
    const { find } = await startWithEvents();
    expect(await find('start.query=2025-04-01&start.range=min&sort_on=start')).toEqual([
      'once 2025-04-02T10:00',
      'weekly 2025-04-07T22:30',
    ]);
    expect(await find('start.query=2025-04-20&start.range=max&sort_on=start&sort_order=descending')).toEqual([
      'weekly 2025-04-14T22:30',
      'once 2025-04-02T10:00',
    ]);
    expect(await find('start.query=2026-01-01&start.range=min')).toEqual([]);
    expect(await find('portal_type=Event&sort_on=start')).toEqual([
      'weekly 2025-03-17T23:30',
      'once 2025-04-02T10:00',
    ]);
  });

  test('D4 conditions on start and end hold for the same occurrence', async () => {
    const { find } = await startWithEvents();
    const during = (at) => find(`start.query=${at}&start.range=max&end.query=${at}&end.range=min`);
    expect(await during('2025-04-07T23:00Z')).toEqual(['weekly 2025-04-07T22:30']);
    expect(await during('2025-04-09T23:00Z')).toEqual([]);
  });

  test('D4 an excluded or removed occurrence no longer matches', async () => {
    const { admin, find } = await startWithEvents();
    await admin.patch('/weekly', { recurrence: 'RRULE:FREQ=WEEKLY;COUNT=2\nEXDATE:20250318' });
    expect(await find('start=2025-03-17T23:30Z')).toEqual([]);
    expect(await find('start=2025-03-24T23:30Z')).toEqual(['weekly 2025-03-24T23:30']);
    expect(await find('start=2025-04-07T22:30Z')).toEqual([]);
  });

  test('D4 criteria, listing blocks and the event page show the coming occurrence', async () => {
    const { admin } = await startWithEvents();
    const querystring = { query: [{ i: 'start', o: `${OPERATION}.date.afterToday` }], sort_on: 'start' };
    const { body } = await admin.post('/@querystring-search', {
      ...querystring,
      metadata_fields: ['start'],
      b_size: 1,
      b_start: 1,
    });
    expect(listed(body)).toEqual(['weekly 2025-04-07T22:30']);
    expect(body.items_total).toBe(2);

    await admin.add('/agenda', {
      blocks: { a: { '@type': 'listing', querystring } },
      blocks_layout: { items: ['a'] },
    });
    expect((await admin.page('/agenda')).text).toContain('8 April 2025');
    const { text } = await admin.page('/weekly');
    expect(text).toMatch(/8 April 2025[^<]*0:30[^<]*CEST/);
    expect(text).not.toContain('25 March 2025');
  });

  test('D4 a Collection lists the occurrence that matched', async () => {
    const { admin } = await startSite({ profile: 'classic' });
    await admin.add('/weekly', WEEKLY);
    const query = [{ i: 'start', o: `${OPERATION}.date.between`, v: ['2025-11-01', '2025-11-08'] }];
    await admin.add('/agenda', { '@type': 'Collection', query });
    expect(listed(await admin.read('/agenda?metadata_fields=start'))).toEqual(['weekly 2025-11-03T23:30']);
  });

  test('D4 a query with no date condition reads no occurrences, and one with it takes no more statements', async () => {
    const { find, statements } = await startWithEvents();
    const statementsOf = async (query) => {
      statements.length = 0;
      await find(query);
      return [...statements];
    };
    await statementsOf('portal_type=Event');
    const plain = await statementsOf('portal_type=Event&sort_on=start');
    expect(plain.join()).not.toContain('occurrence');
    expect(await statementsOf('start.query=2025-04-01&start.range=min')).toHaveLength(plain.length);
  });
});

test('D4 a search for full objects shows the occurrence that matched', async () => {
  const { admin } = await startSite();
  await admin.add('/talk', WEEKLY);
  const found = await admin.read('/@search?fullobjects=1&start.query=2025-04-01T12:00:00Z&start.range=min');
  expect(found.items).toMatchObject([
    { start: '2025-04-07T22:30:00+00:00', end: '2025-04-07T23:30:00+00:00' },
  ]);
  expect(listed(await admin.read('/@search?fullobjects=1&portal_type=Event'))).toEqual([
    'talk 2025-03-17T23:30',
  ]);
});
