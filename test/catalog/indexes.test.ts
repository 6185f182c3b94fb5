import { afterAll, describe, expect, test } from 'vitest';
import { defineAddon } from '../../src/api/addon.ts';
import { findItems, search, uniqueValues } from '../../src/catalog/search.ts';
import { sortKeyFor } from '../../src/catalog/sort.ts';
import { locate } from '../../src/content/locate.ts';
import { buildRecord } from '../../src/content/record.ts';
import { FOLDERISH } from '../../src/schema/content-type.ts';
import { field } from '../../src/schema/field-builders.ts';
import { transact } from '../../src/site/scope.ts';
import { updateRecord } from '../../src/store/write-items.ts';
import { startSite } from '../harness.ts';

const conference = defineAddon({
  name: 'conference',
  types: [
    {
      id: 'Talk',
      title: 'Lecture',
      behaviors: ['plone.dublincore'],
      provides: ['conference.ITalk'],
      fields: {
        room: field.textLine(),
        minutes: field.float(),
        recorded: field.bool(),
        opens: field.datetime(),
        closes: field.datetime(),
        abstract: field.text(),
      },
    },
  ],
  indexes: [
    { name: 'room', kind: 'field' },
    { name: 'minutes', kind: 'number' },
    { name: 'recorded', kind: 'boolean' },
    { name: 'opens', kind: 'date' },
    { name: 'closes', kind: 'date' },
    { name: 'abstract', kind: 'text' },
    { name: 'booking', kind: 'dateRange', since: 'opens', until: 'closes' },
  ],
});

const TALKS = {
  ash: {
    title: 'Part 10',
    subjects: ['trees', 'wood'],
    room: 'A',
    minutes: 5,
    recorded: true,
    opens: '2030-01-01T10:00:30Z',
    closes: '2030-02-01T00:00:00Z',
    effective: '2020-01-01T00:00:00Z',
    abstract: 'Dieback and its causes',
  },
  box: {
    title: 'part 2',
    subjects: ['trees', 'hedges'],
    room: 'B',
    minutes: 45.5,
    recorded: false,
    opens: '2030-01-15T23:30:00Z',
    expires: '2040-01-01T00:00:00Z',
  },
  cob: { title: 'Écorce', subjects: ['nuts'], room: 'A', minutes: 100, closes: '2030-01-10T00:00:00Z' },
  elm: { title: 'Zelkova dieback' },
};

const uids = {};

const settings = { 'plone.portal_timezone': 'Europe/Berlin' };
const site = await startSite({ keep: true, addons: [conference], settings });
await site.admin.add('/talks', { exclude_from_nav: true }, { publish: true });
for (const [id, values] of Object.entries(TALKS)) {
  uids[id] = (await site.admin.add(`/talks/${id}`, { '@type': 'Talk', ...values })).UID;
}
await site.admin.publish('/talks/box');
const scope = await site.scope('admin');
afterAll(() => site.close());

const names = (items) => items.map((item) => item.name).join(' ');
const talks = async (query) => names(await findItems(scope, { portal_type: 'Talk', ...query }));
const below = async (query) => names(await findItems(scope, { path: '/talks', ...query }));

describe('each kind of index takes each form of query', () => {
  test.each([
    [{ room: 'A' }, 'ash cob'],
    [{ room: 'a' }, ''],
    [{ room: ['A', 'B'] }, 'ash box cob'],
    [{ room: [] }, ''],
    [{ room: { query: 'B' } }, 'box'],
    [{ room: { query: 'B', range: 'min' } }, 'box'],
    [{ room: { not: 'A' } }, 'box elm'],
    [{ room: 'A\0' }, ''],
    [{ Subject: ['wood', 'nuts'] }, 'ash cob'],
    [{ Subject: { query: ['trees', 'wood'], operator: 'and' } }, 'ash'],
    [{ Subject: { query: [], operator: 'AND' } }, ''],
    [{ Subject: { query: 'trees', not: ['wood', 'nuts'] } }, 'box'],
    [{ minutes: '45.5' }, 'box'],
    [{ minutes: [5, '100'] }, 'ash cob'],
    [{ minutes: { query: '45.5', range: 'min' } }, 'box cob'],
    [{ minutes: { query: 45.5, range: 'max' } }, 'ash box'],
    [{ minutes: { query: ['100', '9'], range: 'min:max' } }, 'box cob'],
    [{ minutes: { query: [1, 50], range: 'minmax', not: 5 } }, 'box'],
    [{ recorded: true }, 'ash'],
    [{ recorded: 'True' }, 'ash'],
    [{ recorded: { not: '1' } }, 'box cob elm'],
    [{ opens: '2030-01-01T10:00:00Z' }, 'ash'],
    [{ opens: '2030-01-01T10:01:00Z' }, ''],
    [{ opens: { query: '2030-01-01T10:00:59Z', range: 'min' } }, 'ash box'],
    [{ opens: { query: new Date('2030-01-02'), range: 'max' } }, 'ash'],
    [{ opens: new Date('2030-01-15T23:30:00Z') }, 'box'],
    [{ opens: { query: '2030/01/15 22:00 GMT+1', range: 'min' } }, 'box'],
    [{ opens: { query: '01/15/2030', range: 'min' } }, 'box'],
    [{ booking: '2029-12-31' }, 'cob elm'],
    [{ booking: '2030-01-12' }, 'ash elm'],
    [{ booking: '2030-02-01T00:00:00Z' }, 'ash box elm'],
    [{ booking: '2031-01-01' }, 'box elm'],
    [{ abstract: 'dieback' }, 'ash'],
    [{ abstract: '"its caus"*' }, 'ash'],
    [{ SearchableText: 'dieback' }, 'elm'],
    [{ SearchableText: { not: 'part' } }, 'cob elm'],
    [{ id: 'ash' }, 'ash'],
    [{ getId: { not: ['ash', 'box'] } }, 'cob elm'],
    [{ review_state: 'published' }, 'box'],
    [{ sortable_title: 'ecorce' }, 'cob'],
    [{ getObjPositionInParent: { query: '2', range: 'min' } }, 'cob elm'],
    [{ Creator: 'admin', is_default_page: false }, 'ash box cob elm'],
    [{ created: { query: '2001-01-01', range: 'max' } }, ''],
    [{ modified: { query: '2001-01-01', range: 'min' } }, 'ash box cob elm'],
    [{ effectiveRange: '2019-01-01', id: ['ash', 'cob'] }, 'cob'],
    [{ no_such_index: 'x', constructor: 'x', room: undefined }, 'ash box cob elm'],
  ])('%j finds "%s"', async (query, expected) => {
    expect(await talks(query)).toBe(expected);
  });

  test.each([
    [{ Type: 'Lecture' }, 'ash box cob elm'],
    [{ Type: { not: 'Lecture' } }, 'talks'],
    [{ is_folderish: 'true' }, 'talks'],
    [{ is_folderish: false }, 'ash box cob elm'],
    [{ object_provides: 'Products.CMFCore.interfaces.IFolderish' }, 'talks'],
    [{ object_provides: 'Products.CMFCore.interfaces._content.IFolderish' }, 'talks'],
    [{ object_provides: 'plone.dexterity.interfaces.IDexterityContent' }, 'talks ash box cob elm'],
    [{ object_provides: { query: ['conference.ITalk', FOLDERISH], operator: 'and' } }, ''],
    [{ object_provides: ['conference.ITalk', FOLDERISH] }, 'talks ash box cob elm'],
    [{ exclude_from_nav: true }, 'talks'],
  ])('%j finds "%s" among several types', async (query, expected) => {
    expect(await below(query)).toBe(expected);
  });

  test('UID finds one item or several', async () => {
    expect(await talks({ UID: uids.cob })).toBe('cob');
    expect(await talks({ UID: [uids.elm, uids.ash, 'gone'] })).toBe('ash elm');
  });

  test('object_provides also finds an item by its own markers', async () => {
    const other = await startSite();
    for (const path of ['/marked', '/plain']) await other.admin.add(path);
    await transact(await other.scope(), async (writer) => {
      const { item } = await locate(writer, '/marked');
      const properties = { markers: ['conference.IFeatured'] };
      await updateRecord(writer.db, item.id, buildRecord(writer.site, { ...item, properties }));
    });
    expect(names(await findItems(await other.scope(), { object_provides: 'conference.IFeatured' }))).toBe(
      'marked',
    );
  });

  test("a date without an offset is in the site's time zone", async () => {
    expect(await talks({ opens: { query: '2030-01-16', range: 'min' } })).toBe('box');
    expect(await talks({ opens: { query: '2030-01-16T00:00:00Z', range: 'min' } })).toBe('');
  });

  test('an item without dates has always been effective and never expires', async () => {
    expect(await talks({ effective: { query: '2000-01-01', range: 'max' } })).toBe('cob elm');
    expect(await talks({ expires: { query: '2100-01-01', range: 'min' } })).toBe('ash cob elm');
  });

  test('the values of an index are listed only from items that the actor may see', async () => {
    expect(await uniqueValues(scope, 'Subject')).toEqual(['hedges', 'nuts', 'trees', 'wood']);
    expect(await uniqueValues(await site.scope(null), 'Subject')).toEqual(['hedges', 'trees']);
  });
});

describe('sorting', () => {
  test.each([
    [{ sort_on: 'sortable_title' }, 'cob box ash elm'],
    [{ sort_on: 'id', sort_order: 'reverse' }, 'elm cob box ash'],
    [{ sort_on: 'minutes' }, 'ash box cob elm'],
    [{ sort_on: 'minutes', sort_order: 'descending' }, 'cob box ash elm'],
    [{ sort_on: ['room', 'minutes'] }, 'ash cob box elm'],
    [{ sort_on: ['room', 'minutes'], sort_order: ['ascending', 'descending'] }, 'cob ash box elm'],
    [{ sort_on: ['room', 'minutes'], sort_order: 'descending' }, 'box cob ash elm'],
    [{ sort_on: ['nothing', 'id'], sort_order: ['ascending', 'descending'] }, 'elm cob box ash'],
    [{ sort_on: 'effective', sort_order: 'descending' }, 'box ash cob elm'],
  ])('%j gives "%s"', async (query, expected) => {
    expect(await talks(query)).toBe(expected);
  });

  test('Type sorts by the title of the type, and portal_type by its id', async () => {
    expect(await below({ sort_on: 'Type' })).toBe('ash box cob elm talks');
    expect(await below({ sort_on: 'portal_type' })).toBe('talks ash box cob elm');
  });

  test('sort_limit cuts the items and not the total', async () => {
    const { items, total } = await search(scope, { portal_type: 'Talk', sort_on: 'id', sort_limit: '2' });
    expect([names(items), total]).toEqual(['ash box', 4]);
  });

  test('an index that cannot sort is refused with those that can', () => {
    expect(() => sortKeyFor(scope, 'Title', false)).toThrow(/Can't sort on 'Title'. Valid: .*sortable_title/);
  });
});

describe('batches', () => {
  test.each([
    [{ size: 3 }, 'ash box cob', 1],
    [{ start: 3, size: 3 }, 'elm', 0],
    [{ start: 9, size: 3 }, '', 1],
    [{ size: 0 }, '', 1],
    [{}, 'ash box cob elm', 0],
  ])('%j holds "%s" of the same total, for %i counting statements', async (page, expected, counts) => {
    site.statements.length = 0;
    const { items, total } = await search(scope, { portal_type: 'Talk' }, page);
    expect([names(items), total]).toEqual([expected, 4]);
    expect(site.statements.filter((text) => text.includes('count('))).toHaveLength(counts);
  });
});

describe('bad queries name their fault', () => {
  const many = (count) => Array.from({ length: count }, (_, index) => `v${index}`);

  test.each([
    [{ opens: '2030-02-30' }, /'opens' needs a date/],
    [{ created: 1e300 }, /'created' needs a date/],
    [{ minutes: 'long' }, /'minutes' needs a number/],
    [{ getObjPositionInParent: 1.5 }, /'getObjPositionInParent' needs a whole number/],
    [{ getObjPositionInParent: 2 ** 40 }, /needs a whole number/],
    [{ recorded: 'perhaps' }, /'recorded' needs true or false/],
    [{ room: [{}] }, /'room' needs text/],
    [{ room: { range: 'min' } }, /'room' needs 'query' or 'not'/],
    [{ room: { query: 'A', range: 'over' } }, /needs the range/],
    [{ room: { query: 'A', operator: 'xor' } }, /needs the operator/],
    [{ path: { query: '/', depth: 'deep' } }, /'path.depth'/],
    [{ sort_limit: -1 }, /'sort_limit'/],
    [{ sort_on: 'SearchableText' }, /Can't sort on 'SearchableText'/],
  ])('%j', async (query, message) => {
    await expect(search(scope, query)).rejects.toMatchObject({
      code: 'BadRequest',
      message: expect.stringMatching(message),
    });
  });

  test('X8: the values of a query are limited, and a query at the limits runs', async () => {
    expect(await talks({ id: [...many(9999), 'ash'] })).toBe('ash');
    expect(await talks({ Subject: { query: many(100), operator: 'and' } })).toBe('');
    expect(await talks({ path: many(100), Title: many(100), abstract: { not: many(100) } })).toBe('');

    await expect(talks({ id: many(10_001) })).rejects.toThrow('The limit is 10000');
    await expect(talks({ path: many(101) })).rejects.toThrow('The limit is 100');
    await expect(talks({ Title: Array(10).fill(many(60).join(' ')) })).rejects.toThrow('The limit is 500');
  });
});
