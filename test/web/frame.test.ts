import { describe, expect, test } from 'vitest';
import { htmlToText } from '../../src/schema/html.ts';
import { SITE_URL, startSite } from '../harness.ts';

const PUBLISH = { publish: true };
const menuOf = ({ text }) => htmlToText(/<ul id="portal-globalnav">.*?<\/nav>/.exec(text)[0]);

describe('the main menu', () => {
  test('T6: has as many levels as the site asks for, and nothing closed', async () => {
    const { admin, visitor } = await startSite();
    for (const path of ['/a', '/a/b', '/a/b/c', '/a/b/c/d']) await admin.add(path, {}, PUBLISH);
    await admin.add('/a/draft');
    await admin.add('/a/draft/open', {}, PUBLISH);
    expect(menuOf(await admin.page('/'))).toBe('Home a b c draft open');
    expect(menuOf(await visitor.page('/'))).toBe('Home a b c');

    expect((await visitor.page('/a/b')).text).toContain(`<a href="${SITE_URL}/a/b" aria-current="true">`);
    expect((await visitor.page('/')).text).not.toContain('/a/b" aria-current');

    await admin.patch('/@controlpanels/navigation', { navigation_depth: 1 });
    expect(menuOf(await visitor.page('/'))).toBe('Home a');
  });

  test('cuts a large section short, which costs its neighbours nothing', async () => {
    const { admin } = await startSite();
    for (const path of ['/big', '/small']) await admin.add(path);
    for (let index = 0; index < 50; index++) await admin.add(`/big/n${index}`);
    for (let index = 0; index < 30; index++) await admin.add(`/small/x${index}`, { exclude_from_nav: true });
    await admin.add('/small/last');

    expect(menuOf(await admin.page('/'))).toMatch(/^Home big (n\d+ ){12}All in “big” small last$/);
    expect((await admin.page('/big')).text).toContain(
      `n47</a></li><li><a href="${SITE_URL}/big/listing_view">`,
    );
  });
});

test('tags, the byline and the neighbours follow an item, and visitors see no author', async () => {
  const { admin, visitor } = await startSite({ profile: 'classic' });
  await admin.patch('/@users/admin', { fullname: 'The Administrator' });
  await admin.add('/f', { '@type': 'Folder', nextPreviousEnabled: true }, PUBLISH);
  await admin.add('/f/one', { subjects: ['Ash & oak'] }, PUBLISH);
  await admin.add('/f/draft');
  await admin.add('/f/two', {}, PUBLISH);

  await admin.patch('/f/one', { creators: ['admin', 'guest'] });
  const author = `${SITE_URL}/@@author/admin`;
  expect((await admin.page('/f/one')).text).toContain(
    `By <a href="${author}">The Administrator</a> and guest`,
  );
  expect((await admin.page(author)).text).toContain(`${SITE_URL}/f/one`);
  const { text } = await visitor.page('/f/one');
  expect(text).toContain('/@@search?Subject=Ash%20%26%20oak');
  expect(text).toContain(`<a rel="next" href="${SITE_URL}/f/two">`);
  expect(text).not.toMatch(/Administrator|draft/);
});

describe('languages', () => {
  const settings = { 'plone.available_languages': ['en', 'de'] };
  const switchTo = (client, path, language) =>
    client.page(`${path}/@@switch-language?set_language=${language}`);

  test('on a site with one tree, the switcher remembers the choice and stays on the page', async () => {
    const { admin, visitor } = await startSite({ settings });
    await admin.add('/page', {}, PUBLISH);
    expect((await visitor.page('/page')).text).toMatch(
      /page\/@@switch-language\?set_language=de"[^>]*>Deutsch/,
    );

    const { headers } = await switchTo(visitor, '/page', 'de');
    expect(headers.location).toBe(`${SITE_URL}/page`);
    expect(String(headers['set-cookie'])).toContain('I18N_LANGUAGE=de');
    expect((await switchTo(visitor, '/page', 'xx')).status).toBe(400);
  });

  test("T6: on a multilingual site it leads to the nearest open translation, and the root to the reader's", async () => {
    const { admin, visitor } = await startSite({ settings });
    await admin.post('/@addons/plone.app.multilingual/install');
    await admin.add('/en/trees', {}, PUBLISH);
    await admin.add('/de/baeume');
    await admin.post('/en/trees/@translations', { id: '/de/baeume' });

    expect((await switchTo(admin, '/en/trees', 'de')).headers.location).toBe(`${SITE_URL}/de/baeume`);
    expect((await switchTo(visitor, '/en/trees', 'de')).headers.location).toBe(`${SITE_URL}/de`);
    expect((await visitor.page('/')).headers.location).toBe(`${SITE_URL}/en`);
    expect((await visitor.page('/', { 'accept-language': 'de' })).headers.location).toBe(`${SITE_URL}/de`);
  });
});
