import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { findItems } from '../../src/catalog/search.ts';
import { asPrefixes } from '../../src/catalog/text-parser.ts';
import { paragraphs, startSite } from '../harness.ts';

const PAGES = {
  body: { title: 'Fences', ...paragraphs('A laid hedge lasts', 'longer than wire') },
  description: { title: 'Walls', description: 'Stone or hedge' },
  title: { title: 'Hedge laying', subjects: ['craft'] },
  company: { title: 'Company Limited (UK)' },
  cafe: { title: 'Café Straße', description: 'Ελλάδα и Москва' },
  tokyo: { title: '東京都の地図' },
  mail: { title: 'Not found: e-mail and post' },
};

const site = await startSite({ keep: true });
await site.admin.add('/all', { title: 'Index' });
for (const [id, values] of Object.entries(PAGES)) await site.admin.add(`/all/${id}`, values);
const scope = await site.scope('admin');
afterAll(() => site.close());

const ranked = async (query, within = scope) =>
  (await findItems(within, query)).map((item) => item.name).join(' ');
const found = (text, index = 'SearchableText') => ranked({ [index]: text, path: '/all', sort_on: 'id' });

test.each([
  ['hedge', 'body description title'],
  ['hed', ''],
  ['craft', 'title'],
  ['hedge wire', 'body'],
  ['hedge AND wire', 'body'],
  ['wire or stone', 'body description'],
  ['hedge wire OR company', 'body company'],
  ['hedge (wire OR company)', 'body'],
  ['hedge and not wire', 'description title'],
  ['hedge NOT (wire or stone)', 'title'],
  ['hedge -wire -stone', 'title'],
  ['-wire hedge', 'description title'],
  ['hedge (-wire)', 'description title'],
  ['hedge -"laid hedge"', 'description title'],
  ['hedge - wire', 'body'],
  ['hedge -! wire', 'body'],
  ['-wire', ''],
  ['"laid hedge"', 'body'],
  ['“laid hedge”', 'body'],
  ['"hedge laid"', ''],
  ['"stone or hedge"', 'description'],
  ['"walls stone"', ''],
  ['e-mail', 'mail'],
  ['mail-e', ''],
  ['la*', 'body title'],
  ['"laid hed"*', 'body'],
  ['lay?ng', 'title'],
  ['l*ger', 'body company title'],
  ['*wire*', 'body'],
  ['東京', 'tokyo'],
  ['京東', ''],
])('%s finds "%s"', async (text, expected) => {
  expect(await found(text)).toBe(expected);
});

test('Title and Description search only their own text, and can be combined', async () => {
  expect(await found('hedge', 'Title')).toBe('title');
  expect(await found('hed*', 'Description')).toBe('description');
  expect(await ranked({ Title: 'fences or walls', SearchableText: 'hedge -wire' })).toBe('description');
});

test('a word ranks higher in the title than in the description, and there than in the body', async () => {
  expect(await ranked({ SearchableText: 'hedge', path: '/all' })).toBe('title description body');
});

test.each([
  ['Company Limited (UK)', 'company'],
  ['Company Limited (UK)*', 'company'],
  ['Company Limited (UK', 'company'],
  ['Company) Limited', 'company'],
  ['"Company Limited', 'company'],
  ['company and', 'company'],
  ['company or', 'company'],
  ['Not found', 'mail'],
  ['and', 'mail'],
  ['or', 'description'],
  ['*', ''],
  ['()', ''],
  ['""', ''],
  [' ', ''],
  ["title:company' & !", ''],
  [`${'('.repeat(5000)}company`, 'company'],
  ['company '.repeat(5000), 'company'],
])('S1: odd text (%#) gives results and no error', async (text, expected) => {
  expect(await found(text)).toBe(expected);
});

test('S1: groups may nest as deeply as the text likes', async () => {
  expect(await found(`${'company or x y -z -('.repeat(12)}w`)).toBe('company');
  expect(await found(`${'x y -z (w or '.repeat(12)}w`)).toBe('');
});

test('S1: no text at all makes a search fail', async () => {
  const piece = fc.oneof(
    fc.constantFrom(...'( ) " * ? - \' \\ : ^ § & | ! \0 and or not NEAR hedge 東'.split(' '), ' '),
    fc.constantFrom(' ', ' or ', ' -('),
    fc.string({ unit: 'binary', maxLength: 4 }),
  );
  const texts = fc.array(piece, { maxLength: 60, size: 'max' }).map((pieces) => pieces.join(''));
  await fc.assert(
    fc.asyncProperty(texts, async (text) => {
      await expect(found(text)).resolves.toBeTypeOf('string');
      await expect(found(asPrefixes(text), 'Title')).resolves.toBeTypeOf('string');
    }),
    { numRuns: 300 },
  );
});

test.each(['cafe', 'CAFÉ', 'cafe\u0301', 'ｃａｆｅ', 'strasse', 'STRAß*', 'ελλαδα', 'МОСК*'])(
  'S2: %s is found whatever its case, accents and normal form',
  async (text) => {
    expect(await found(text)).toBe('cafe');
  },
);

test('S3: markup is not indexed, and adjacent paragraphs are not joined', async () => {
  expect(await found('lastslonger')).toBe('');
  expect(await found('slate or children')).toBe('');

  const classic = await startSite({ profile: 'classic' });
  const data = '<p class="callout">oak</p><p><strong>be</strong>ech &amp; yew</p>';
  await classic.admin.add('/trees', { text: { 'content-type': 'text/html', data } });
  const find = async (text) => ranked({ SearchableText: text, id: 'trees' }, await classic.scope());

  expect(await find('oak beech yew')).toBe('trees');
  expect(await find('oakbeech or callout or strong or amp')).toBe('');
});

test('an edit is found at once, and the old text no more', async () => {
  await site.admin.add('/changing', { title: 'Sapling' });
  await site.admin.patch('/changing', { title: 'Veteran' });
  expect(await ranked({ SearchableText: 'sapling' })).toBe('');
  expect(await ranked({ SearchableText: 'veteran' })).toBe('changing');

  await site.admin.delete('/changing');
  expect(await ranked({ SearchableText: 'veteran' })).toBe('');
});
