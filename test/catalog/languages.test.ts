import { afterAll, expect, test } from 'vitest';
import { findItems } from '../../src/catalog/search.ts';
import { changeSettings } from '../../src/setup/change-settings.ts';
import { paragraphs, startSite } from '../harness.ts';

const PAGES = {
  plural: { language: 'en', ...paragraphs('Old walls stand') },
  singular: { ...paragraphs('Old wall stands') },
  corn: { language: 'en', title: 'Corn is new' },
  boerse: { language: 'de', title: 'Lehrstellenbörse' },
  street: { language: 'de', ...paragraphs('Die Häuser an der Hauptstraße, beim Einwohnermeldeamt') },
  french: { language: 'fr', title: 'Les haies étudiées' },
  russian: { language: 'ru', title: 'Новые дома' },
  japanese: { title: '東京都の古い地図', description: 'コーヒーshop' },
  chinese: { ...paragraphs(`${'很长的文章。'.repeat(4000)}北京大学图书馆`) },
};

const site = await startSite({
  keep: true,
  settings: { 'plone.available_languages': ['en', 'de', 'fr', 'ru'] },
});
await site.admin.add('/all', { title: 'Index' });
for (const [id, values] of Object.entries(PAGES))
  await site.admin.add(`/all/${id}`, { title: 'Page', ...values });
const scope = await site.scope('admin');
afterAll(() => site.close());

const ranked = async (query, within = scope) =>
  (await findItems(within, query)).map((item) => item.name).join(' ');

test.each([
  ['standing', 'plural singular'],
  ['standing*', 'plural singular'],
  ['"walls"', 'plural'],
  ['"standing"', ''],
  ['"old wall"', 'singular'],
  ['old -standing', ''],
  ['old -"stands"', 'plural'],
  ['news', ''],
  // German stems it to "corn", but that item is English.
  ['corner', ''],
  ['Haus', 'street'],
  ['haie étudier', 'french'],
  ['новый дом', 'russian'],
  ['Börse', 'boerse'],
  ['BORSEN', 'boerse'],
  ['Lehrstelle', 'boerse'],
  ['"Börse"', ''],
  ['Strasse Amt Einwohner', 'street'],
  ['Rasse', ''],
  ['東京の地図', 'japanese'],
  ['"東京の地図"', ''],
  ['"古い地図"', 'japanese'],
  ['ｺｰﾋｰ shop', 'japanese'],
  ['北京图书馆', 'chinese'],
  ['北京 -大学', ''],
  ['南京', ''],
])('%s finds "%s"', async (text, expected) => {
  expect(await ranked({ SearchableText: text, path: '/all', sort_on: 'id' })).toBe(expected);
});

test('the form that was typed ranks above its other forms', async () => {
  expect(await ranked({ SearchableText: 'wall', path: '/all' })).toBe('singular plural');
  expect(await ranked({ SearchableText: 'walls', path: '/all' })).toBe('plural singular');
  expect(await ranked({ SearchableText: 'old wall', path: '/all' })).toBe('singular plural');
});

test('a stem keeps to the index that its word is in', async () => {
  expect(await ranked({ Title: 'Börse' })).toBe('boerse');
  expect(await ranked({ Title: 'Haus' })).toBe('');
});

test("items with no language follow a change of the site's", async () => {
  const other = await startSite();
  await other.admin.add('/jobs', { title: 'Lehrstellenbörse', language: '' });
  const german = { 'plone.available_languages': ['de'], 'plone.default_language': 'de' };
  await changeSettings(await other.scope(), german);
  expect(await ranked({ SearchableText: 'Börse' }, await other.scope())).toBe('jobs');
});
