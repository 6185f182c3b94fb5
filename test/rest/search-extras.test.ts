import { afterAll, expect, test } from 'vitest';
import { runDueJobs } from '../../src/jobs/worker.ts';
import { paragraphs, startSite } from '../harness.ts';
import { contentOf, wordsOf } from '../web/html.ts';

const site = await startSite({ keep: true, settings: { 'plone.available_languages': ['en', 'de'] } });
const { admin, visitor } = site;
const add = (path, values) => admin.add(path, values, { publish: true });
await add('/trees', {
  subjects: ['wood'],
  ...paragraphs('Opening words', 'Two <b>hedges</b> & "hornbeams"'),
});
await add('/trees/news', { '@type': 'News Item', title: 'Hedge day', subjects: ['wood', 'dates'] });
await add('/jobs', { language: 'de', description: 'Die Lehrstellenbörse ist offen' });
await admin.add('/plans', { subjects: ['wood', 'secret'], ...paragraphs('A hedge of medlars') });
const notes = `${'Filler words.\n\n'.repeat(500)}The quince is late.`;
await admin.add('/notes', {
  '@type': 'File',
  file: { filename: 'notes.txt', data: btoa(notes), encoding: 'base64' },
});
await runDueJobs(site.instance);
afterAll(() => site.close());

const search = (text, more, client = visitor) =>
  client.read(`/@search?SearchableText=${encodeURIComponent(text)}&${more}`);

test('X2: a snippet is the passage with the match, in which only the marks are markup', async () => {
  const snippet = async (text, more = '') => (await search(text, `snippets=1&${more}`)).items[0].snippet;
  expect(await snippet('hedge hornbeam')).toEqual({
    text: 'Two <b>hedges</b> & "hornbeams"',
    html: 'Two &lt;b&gt;<mark>hedges</mark>&lt;/b&gt; &amp; &quot;<mark>hornbeams</mark>&quot;',
  });
  expect((await snippet('Börse', 'fullobjects')).html).toBe('Die <mark>Lehrstellenbörse</mark> ist offen');
  expect((await snippet('quinces')).html).toBe('The <mark>quince</mark> is late.');
});

test('a snippet keeps its length where the match is longer', async () => {
  await add('/genome', paragraphs(`Sequence ${'gattaca'.repeat(200)} ends`));
  const [{ snippet }] = (await search('gatt*', 'snippets')).items;
  expect(snippet.html).toMatch(/^Sequence <mark>gattaca\w{153}<\/mark> …$/);
});

test('X3: facets count only what the caller may see', async () => {
  const more = 'facets=Subject&facets=portal_type&b_size=1';
  expect((await search('hedge', more)).facets).toEqual({
    Subject: [
      { value: 'wood', count: 2 },
      { value: 'dates', count: 1 },
    ],
    portal_type: [
      { value: 'Document', count: 1 },
      { value: 'News Item', count: 1 },
    ],
  });
  expect((await search('hedge', more, admin)).facets.Subject).toContainEqual({ value: 'secret', count: 1 });
  expect((await visitor.get('/@search?facets=Title')).body.message).toMatch(/'Title' is no facet.*Subject/);
});

test.each([
  ['hornbaems', 'hornbeams'],
  ['hornbaem', 'hornbeams'],
  ['two hornbaems*', 'two hornbeams*'],
  ['lehrstelenboerse', null],
  ['lehrstellenboerse', 'Lehrstellenbörse'],
  ['quinec', 'quince'],
  ['"quinec"', null],
  ['quinec hedge', null],
  ['quince', null],
])('for %s it suggests %s', async (text, suggestion) => {
  expect((await search(text, 'suggest')).suggestion).toBe(suggestion);
});

test('X3: a word that only a private item has is in no suggestion, snippet or count', async () => {
  expect((await search('meldars', 'suggest', admin)).suggestion).toBe('medlars');
  for (const text of ['meldars', 'hedge', 'hedge or meldars']) {
    const reply = await search(text, 'suggest&snippets&facets=Subject&facets=review_state');
    const page = await visitor.page(`/@@search?SearchableText=${text}`);
    expect(JSON.stringify(reply) + page.text).not.toMatch(/medlar|secret|private/);
  }
});

test('a plain search has none of them, and costs none of their statements', async () => {
  await search('hedge', 'b_size=2');
  site.statements.length = 0;
  const reply = await search('hedge', 'b_size=1');
  // The site, the context and the search. The items are known since the search before.
  expect(site.statements.length).toBe(3);
  expect(JSON.stringify(reply)).not.toMatch(/snippet|facets|suggestion/);
});

test("the search page counts each filter's results with the other filters in force, and mends spelling", async () => {
  const page = await visitor.page('/@@search?SearchableText=hedge&portal_type=News Item');
  expect(wordsOf(page)).toMatch(/News Item 1 Page 1 .*dates 1 wood 1/);
  expect(contentOf(page)).toMatch(/trees \(1\).*jobs \(0\).*Since yesterday \(1\)/);
  expect(contentOf(await visitor.page('/@@search?SearchableText=quinec'))).toMatch(
    /SearchableText=quince">Did you mean “quince”\?/,
  );
});
