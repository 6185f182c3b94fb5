import { afterAll, describe, expect, test } from 'vitest';
import { defineAddon } from '../../src/api/addon.ts';
import { OPERATOR_PREFIX } from '../../src/catalog/operator.ts';
import { runCriteria } from '../../src/catalog/querystring.ts';
import { findItems } from '../../src/catalog/search.ts';
import { startSite } from '../harness.ts';

const addon = defineAddon({
  name: 'sections',
  types: [{ id: 'Section', container: true, behaviors: ['plone.basic', 'plone.navigationroot'] }],
  queryOperators: [
    { name: 'sections.from', query: ({ index, value }) => ({ [index]: { query: value, range: 'min' } }) },
  ],
});

/** 08:00 on 10 June in Tokyo, while it is still 9 June in UTC. */
const NOW = Date.parse('2035-06-10T08:00:00+09:00');
const STARTS = {
  past: '2035-06-07T12:00',
  yesterday: '2035-06-09T23:59',
  dawn: '2035-06-10T00:00',
  night: '2035-06-10T23:59',
  tomorrow: '2035-06-11T00:00',
  later: '2035-06-13T12:00',
};

const uids = {};

const site = await startSite({
  keep: true,
  profile: 'classic',
  addons: [addon],
  users: { author: ['Contributor'] },
  settings: { 'plone.portal_timezone': 'Asia/Tokyo' },
  logLevel: 'silent',
});
const add = async (path, values, client = site.admin) => {
  uids[path] = (await client.add(path, values)).UID;
  await site.admin.publish(path);
};
await add('/en', { '@type': 'Section' });
await add('/en/trees', { '@type': 'Folder', exclude_from_nav: true });
await add('/en/trees/ash', { title: 'Mountain ash', subjects: ['red', 'tall'] });
await add('/en/trees/box', { subjects: ['red'], relatedItems: [uids['/en/trees/ash']] }, site.as('author'));
await add('/de', { '@type': 'Section' });
await add('/de/soon', { effective: '2040-01-01T00:00:00Z' });
await add('/days', { '@type': 'Folder' });
for (const [id, time] of Object.entries(STARTS)) {
  await add(`/days/${id}`, { '@type': 'Event', start: `${time}:00+09:00`, end: `${time}:00+09:00` });
}
site.advanceClock(NOW - Date.now());
afterAll(() => site.close());

const row = (i, operator, v = undefined) => ({ i, o: OPERATOR_PREFIX + operator, v });

async function run(criteria, { on = '/en/trees', as = 'admin', ...options } = {}) {
  const [context] = await findItems(await site.scope(), { path: { query: on, depth: 0 } });
  const { items, total } = await runCriteria(await site.scope(as), context, { criteria, ...options });
  return { names: items.map((item) => item.name).join(' '), total };
}
const names = async (criteria, options = {}) => (await run(criteria, options)).names;

describe('operators', () => {
  test.each([
    ['getId', 'string.is', 'ash', 'ash'],
    ['getId', 'string.isNot', 'ash', 'en trees box'],
    ['Title', 'string.contains', 'mountain', 'ash'],
    ['Title', 'string.contains', 'mount', ''],
    ['SearchableText', 'string.contains', 'mount as', 'ash'],
    ['SearchableText', 'string.contains', '"mountain as"', ''],
    ['SearchableText', 'string.contains', '(mount) -ash', 'ash'],
    ['SearchableText', 'string.contains', 'ash or box', ''],
    ['SearchableText', 'string.contains', '', ''],
    ['Subject', 'selection.any', ['red', 'tall'], 'ash box'],
    ['Subject', 'selection.any', [], ''],
    ['Subject', 'selection.all', ['red', 'tall'], 'ash'],
    ['Subject', 'selection.none', ['tall'], 'en trees box'],
    ['portal_type', 'selection.is', 'Folder', 'trees'],
    ['Subject', 'list.contains', 'tall', 'ash'],
    ['exclude_from_nav', 'boolean.isTrue', '', 'trees'],
    ['is_folderish', 'boolean.isFalse', '', 'ash box'],
    ['UID', 'string.currentUID', '', 'trees'],
    ['no_such_index', 'string.is', 'x', 'en trees ash box'],
  ])('%s %s %j finds "%s" in the navigation root', async (index, operator, value, expected) => {
    expect(await names([row(index, operator, value)])).toBe(expected);
  });

  test.each([
    ['int.is', '1', 'yesterday'],
    ['intselection.is', [0, '2'], 'past dawn'],
    ['int.lessThan', 1, 'past yesterday'],
    ['int.largerThan', '4', 'tomorrow later'],
    ['int.is', '', 'past yesterday dawn night tomorrow later'],
  ])('%s %j finds "%s"', async (operator, value, expected) => {
    const criteria = [
      row('path', 'string.absolutePath', '/days::1'),
      row('getObjPositionInParent', operator, value),
    ];
    expect(await names(criteria)).toBe(expected);
  });

  test.each([
    ['date.today', '', 'dawn night'],
    ['date.beforeToday', '', 'past yesterday dawn'],
    ['date.afterToday', '', 'night tomorrow later'],
    ['date.lessThan', '2035-06-10', 'past yesterday dawn'],
    ['date.largerThan', '2035-06-10 23:59', 'night tomorrow later'],
    ['date.largerThan', null, 'past yesterday dawn night tomorrow later'],
    ['date.between', ['2035-06-09', '2035-06-11'], 'yesterday dawn night tomorrow'],
    ['date.between', ['2035-06-09', ''], 'yesterday dawn'],
    ['date.between', ['', '2035-06-09'], 'past'],
    ['date.lessThanRelativeDate', '1', 'dawn night tomorrow'],
    ['date.largerThanRelativeDate', 1, 'yesterday dawn night'],
    ['date.beforeRelativeDate', '2', 'past'],
    ['date.afterRelativeDate', '1', 'tomorrow later'],
    ['date.afterRelativeDate', '-1', 'yesterday dawn night tomorrow later'],
  ])('%s %j finds "%s", by the days of the site\'s zone', async (operator, value, expected) => {
    const criteria = [row('portal_type', 'selection.any', ['Event']), row('start', operator, value)];
    expect(await names(criteria, { on: '/' })).toBe(expected);
  });

  test.each([
    ['string.absolutePath', '/de', 'de soon'],
    ['string.absolutePath', '/Plone/de/', 'de soon'],
    ['string.absolutePath', '/en::1', 'trees'],
    ['string.absolutePath', '/de::-1', 'de soon'],
    ['string.absolutePath', 'no-such-uid', ''],
    ['string.path', '/trees::1', 'ash box'],
    ['string.path', '/Plone/en/trees::0', 'trees'],
    ['string.relativePath', '.::1', 'ash box'],
    ['string.relativePath', './ash', 'ash'],
    ['string.relativePath', '..::1', 'trees'],
    ['string.relativePath', '../../../../de', 'de soon'],
  ])('%s %s finds "%s"', async (operator, value, expected) => {
    expect(await names([row('path', operator, value)])).toBe(expected);
  });

  test('a path or a relation can be given by UID', async () => {
    expect(await names([row('path', 'string.absolutePath', `${uids['/de']}::1`)])).toBe('soon');
    expect(await names([row('getRawRelatedItems', 'reference.is', uids['/en/trees/ash'])])).toBe('box');
    expect(await names([row('getRawRelatedItems', 'reference.is', '/en/trees/ash')])).toBe('box');
  });

  test('the current user is the actor, and no one for a visitor', async () => {
    const mine = [row('Creator', 'string.currentUser')];
    expect(await names(mine, { as: 'author' })).toBe('box');
    expect(await names(mine, { as: null })).toBe('');
  });

  test("an add-on's operator works like Plone's", async () => {
    expect(await names([{ i: 'getId', o: 'sections.from', v: 'c' }])).toBe('en trees');
  });
});

describe('rows together', () => {
  test('two rows on one index must both hold', async () => {
    const red = row('Subject', 'selection.any', ['red']);
    expect(await names([red, row('Subject', 'selection.none', ['tall'])])).toBe('box');
  });

  test('any one of several paths will do, each with its own depth', async () => {
    const paths = [row('path', 'string.absolutePath', '/de'), row('path', 'string.absolutePath', '/en::1')];
    expect(await names(paths)).toBe('trees de soon');
  });

  test('no rows find nothing', async () => {
    expect(await run([])).toEqual({ names: '', total: 0 });
    expect(await run(null)).toEqual({ names: '', total: 0 });
  });

  test.each([
    [{ limit: 3, size: 2 }, 'later tomorrow', 3],
    [{ limit: 3, start: 2, size: 2 }, 'night', 3],
    [{ limit: 3, start: 4, size: 2 }, '', 3],
    [{ limit: 9, size: 1 }, 'later', 6],
    [{ limit: 0, size: 1, extra: { id: { not: 'later' } } }, 'tomorrow', 5],
  ])('%j gives "%s" of %i', async (options, expected, total) => {
    const events = [row('portal_type', 'selection.any', ['Event'])];
    const results = await run(events, { on: '/', sortOn: 'start', sortReversed: true, ...options });
    expect(results).toEqual({ names: expected, total });
  });

  test('X3: showInactive counts only in saved criteria, and only for the roles that it names', async () => {
    const criteria = (role) => [
      row('path', 'string.absolutePath', '/de::1'),
      row('show_inactive', 'string.showInactive', [role]),
    ];
    expect(await names(criteria('Anonymous'), { as: null, saved: true })).toBe('soon');
    expect(await names(criteria('Member'), { as: null, saved: true })).toBe('');
    expect(await names(criteria('Anonymous'), { as: null })).toBe('');
  });

  test.each([
    [[row('Title', 'string.rhymes', 'x')], /no query operator '.*string.rhymes'. Known: /],
    [[row('start', 'date.lessThan', 'soon')], /'start' needs a date/],
    [[row('start', 'date.afterRelativeDate', 2e9)], /at most 1000000 days/],
    [[row('path', 'string.path', ['/a'])], /'path' needs text/],
    [[{ i: 'Title' }], /'0.o'/],
    ['Title', /The query is not valid/],
  ])('%j is refused from a request, and lists nothing when saved', async (criteria, message) => {
    await expect(run(criteria)).rejects.toThrow(message);
    expect(await run(criteria, { saved: true })).toEqual({ names: '', total: 0 });
  });
});
