import { defineAddon, defineType, field } from 'pleach';
import { expect, test } from 'vitest';
import { excerptOf } from '../../src/catalog/matches.ts';
import { paragraphs, SITE_URL, startSite } from '../harness.ts';
import { blocks, contentOf, wordsOf } from './html.ts';

const PUBLISH = { publish: true };
const allOf = (reply, pattern) => [...contentOf(reply).matchAll(pattern)].map(([, found]) => found);
const foundIn = (reply) => allOf(reply, /class="entry-title" href="[^"]*\/Plone([^"]*)"/g);
const marksIn = (reply) => allOf(reply, /<mark>(.*?)<\/mark>/g);
const searching =
  (client) =>
  (text, more = '') =>
    client.page(`/@@search?SearchableText=${encodeURIComponent(text)}&${more}`);

async function startWood(options) {
  const site = await startSite(options);
  const add = (path, values) => site.admin.add(path, { ...paragraphs('A hedge'), ...values }, PUBLISH);
  await add('/trees', { title: 'Trees', subjects: ['wood'] });
  await add('/trees/oak', { title: 'Oak', subjects: ['wood', 'old'] });
  site.advanceClock(10 * 24 * 60 * 60 * 1000);
  await add('/bulletin', { '@type': 'News Item', title: 'Bulletin' });
  await site.admin.add('/plans', { title: 'Hedge plans', subjects: ['confidential'] });
  return { ...site, search: searching(site.visitor) };
}

test("filters, sorts and pages under Plone's parameter names", async () => {
  const { search, visitor, instance } = await startWood();
  const found = async (more) => foundIn(await search('hedge', `${more}&sort_on=sortable_title`));
  const lately = new Date(instance.now() - 3 * 24 * 60 * 60 * 1000).toISOString().slice(0, 10);

  expect(await found('')).toEqual(['/bulletin', '/trees/oak', '/trees']);
  expect(await found('sort_order=reverse')).toEqual(['/trees', '/trees/oak', '/bulletin']);
  expect(await found('portal_type:list=News Item&portal_type:list=Event')).toEqual(['/bulletin']);
  expect(await found('path=/Plone/trees')).toEqual(['/trees/oak', '/trees']);
  expect(await found(`created.query:record:list:date=${lately}&created.range:record=min`)).toEqual([
    '/bulletin',
  ]);
  expect(await found(`created.query=${lately}&created.range=max`)).toEqual(['/trees/oak', '/trees']);
  expect(await found('getId=oak')).toEqual(['/trees/oak']);
  expect(await found('b_size=1&b_start:int=1')).toEqual(['/trees/oak']);
  expect(wordsOf(await search('hedge', 'b_size=1'))).toMatch(/3 results.*Page 1 of 3/);
  expect(foundIn(await search('hedge', 'sort_on=Date'))[0]).toBe('/bulletin');
  expect(foundIn(await visitor.page('/search?Subject=old'))).toEqual(['/trees/oak']);
});

test('X3: results, filters and suggestions show nothing that the reader may not view', async () => {
  const { search, visitor, admin } = await startWood();
  const page = await search('hedge', 'allowedRolesAndUsers=Manager');
  const suggestions = await visitor.read('/@@ajax-search?SearchableText=hed');

  expect(allOf(page, /name="Subject:list" value="(\w+)"/g)).toEqual(['old', 'wood']);
  expect(suggestions).toMatchObject({ total: 3, all: { url: `${SITE_URL}/@@search?SearchableText=hed` } });
  expect(page.text + JSON.stringify(suggestions)).not.toMatch(/plans|confidential/);
  expect((await admin.read('/@@ajax-search?SearchableText=hed')).items[0].title).toBe('Hedge plans');
});

test("X3: a snippet never comes from a closed field, or from a teaser's copy of a closed item", async () => {
  const fields = {
    notes: field.text({ searchable: true, readPermission: 'Manage portal' }),
    story: field.text({ searchable: true }),
  };
  const types = [defineType({ id: 'Case', behaviors: ['plone.basic'], fields })];
  const { admin, visitor } = await startSite({ addons: [defineAddon({ name: 'cases', types })] });
  await admin.add(
    '/case',
    { '@type': 'Case', title: 'Hedge', notes: 'hedge merger', story: 'Told openly' },
    PUBLISH,
  );
  const closed = await admin.add('/closed', { title: 'Hedge merger' });
  const teaser = { '@type': 'teaser', title: 'Hedge merger', href: [{ '@id': closed['@id'] }] };
  await admin.add('/hub', { title: 'Hedge hub', ...blocks(teaser) }, PUBLISH);

  const page = await searching(visitor)('hedge');
  expect(foundIn(page).sort()).toEqual(['/case', '/hub']);
  expect(page.text).toContain('Told openly');
  expect(page.text).not.toContain('merger');
});

test('S2: marks what was found as it is written, in the passage that has it', async () => {
  const { admin, visitor } = await startSite();
  const text = `${'Filler words. '.repeat(40)}The <b> CAFÉ on Hauptstraße, a laid hedge in 東京都. ${'More. '.repeat(40)}`;
  await admin.add('/p', { description: 'No match here', ...paragraphs(text) }, PUBLISH);
  const search = searching(visitor);

  expect(marksIn(await search('cafe hauptstrass'))).toEqual(['CAFÉ', 'Hauptstraße']);
  expect(marksIn(await search('"laid hedge" 東京 -wire'))).toEqual(['laid hedge', '東京']);
  expect(contentOf(await search('cafe'))).toMatch(/snippet">… (Filler|words).*&lt;b> <mark>CAFÉ.* …<\/p>/);
});

test('an excerpt is cut between words, and never inside a character', () => {
  expect(excerptOf('one two three four', 9)).toBe('one two …');
  expect(
    excerptOf('one two three four five six', 12, { phrases: [{ words: ['six'] }], language: 'en' }),
  ).toBe('… five six');
  expect(excerptOf('🌳🌳🌳🌳', 3)).toBe('🌳 …');
});

test('S1: no text fails, and a title with parentheses is found', async () => {
  const { admin, visitor } = await startSite();
  await admin.add('/company', { title: 'Company Limited (UK)' }, PUBLISH);
  const search = searching(visitor);
  expect(foundIn(await search('Company Limited (UK)'))).toEqual(['/company']);

  for (const text of [
    '(',
    '))',
    '"',
    'and',
    'or or',
    'not',
    '*',
    '-',
    '\0',
    '{x}',
    "'",
    'oak '.repeat(900),
  ]) {
    expect((await search(text)).status, text).toBe(200);
    expect(
      (await visitor.get(`/@@ajax-search?SearchableText=${encodeURIComponent(text)}`)).status,
      text,
    ).toBe(200);
  }
  for (const more of ['created.query=soon', 'b_start=x', 'sort_on=Title']) {
    expect((await search('company', more)).status, more).toBe(400);
  }
});

test("obeys the site's search settings", async () => {
  const { search, visitor } = await startWood({
    settings: {
      'plone.types_not_searched': ['News Item'],
      'plone.sort_on': 'sortable_title',
      'plone.search_results_description_length': 0,
      'plone.enable_livesearch': false,
    },
  });
  const page = await search('hedge');
  expect(foundIn(page)).toEqual(['/trees/oak', '/trees']);
  expect(contentOf(page)).not.toMatch(/News Item|snippet/);
  expect(foundIn(await search('hedge', 'portal_type=News Item'))).toEqual([]);
  expect((await visitor.page('/')).text).toContain('"liveSearch":false');
});

test('an empty result offers the wider searches that find something', async () => {
  const { search } = await startWood();
  expect(wordsOf(await search('hedge', 'portal_type=Event'))).toContain('Show 3 results without the filters');
  expect(wordsOf(await search('oak larch'))).toContain('Show 1 result with any of these words');
  expect(wordsOf(await search('yew larch'))).toMatch(/Nothing was found\. Check the spelling/);
});

test('X8: a block that the layout names again and again is in a snippet once', async () => {
  const { admin } = await startSite();
  const values = blocks({ '@type': 'heading', heading: 'Quince' });
  await admin.add('/page', { ...values, blocks_layout: { items: ['b0', 'b0', 'b0'] } });
  expect((await searching(admin)('quince')).text).toContain('<p class="snippet"><mark>Quince</mark></p>');
});
